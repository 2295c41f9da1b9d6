// Package standin tests the Android build of the app with no phone. It runs the app's
// library and its own Java on a JVM, against the stand-ins in the folders java and c.
//
// `make android-test` builds those and runs the tests, which need the standin tag.
package standin
