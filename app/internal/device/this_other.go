//go:build !android

package device

// This is the device on which the app is running.
func This() Device { return Laptop{} }
