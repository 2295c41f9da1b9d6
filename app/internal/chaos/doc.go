// Package chaos holds the seeded simulation of a range whose every part misbehaves.
//
// Real devices and servers, on real databases, take random steps. Then everything is put
// right that their users could put right, and nothing may be missing that survived anywhere.
// A seed fixes the steps, the keys, every byte on the network and the moment of each crash.
package chaos
