//go:build cgo && (android || mobile)

package ui

// checkGraphics has nothing to check: every phone has OpenGL ES 2.
func checkGraphics() error { return nil }
