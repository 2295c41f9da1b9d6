// Package java is the bridge to the app's own Java, which is in app/android.
//
// Go calls the methods of one object, an org.herds.app.Phone, by name. The
// compiler cannot check those names, so `make android-test` calls every one.
package java
