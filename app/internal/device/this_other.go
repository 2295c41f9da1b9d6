//go:build !android

package device

// This is the device on which the app is running. It may keep notes in the folder.
func This(string) Device { return Laptop{} }
