//go:build cgo && !android && !mobile

package ui

import (
	"fmt"
	"runtime"

	"github.com/go-gl/glfw/v3.3/glfw"

	"herds/app/internal/words"
)

// checkGraphics tries a hidden window like Fyne's, which would only log its failure and exit,
// or panic. So it must come before Fyne makes any window.
func checkGraphics() (err error) {
	defer func() {
		if cause := recover(); cause != nil { // GLFW panics if it could not reach the display
			err = words.Error("the window cannot be opened on this display ({detail})", fmt.Sprint(cause))
		}
	}()
	if err := glfw.Init(); err != nil {
		return err
	}
	defer glfw.Terminate() // Fyne starts it afresh
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 2)
	glfw.WindowHint(glfw.ContextVersionMinor, 1)
	window, err := glfw.CreateWindow(1, 1, "", nil, nil)
	switch {
	case err == nil && window != nil:
		window.Destroy()
		return nil
	case runtime.GOOS == "windows":
		return words.Error("this computer has no OpenGL 2.1, which the window needs: update its graphics driver, or put the 64-bit opengl32.dll of Mesa3D, with the files that come with it, beside herds.exe")
	}
	return words.Error("this computer has no OpenGL 2.1, which the window needs: install Mesa with `sudo apt install libgl1-mesa-dri libglx-mesa0`, and start it with `LIBGL_ALWAYS_SOFTWARE=1 herds`")
}
