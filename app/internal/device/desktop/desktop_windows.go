package desktop

import (
	"os"

	"golang.org/x/sys/windows"
)

// JoinConsole lets a program that is built to open no console print to that of
// the prompt from which it was started. What is redirected stays so.
func JoinConsole() {
	const parentProcess = ^uint32(0)
	var unconnected []**os.File
	for _, stream := range []**os.File{&os.Stdout, &os.Stderr} {
		if _, err := (*stream).Stat(); err != nil {
			unconnected = append(unconnected, stream)
		}
	}
	if len(unconnected) == 0 {
		return
	}
	_, _, _ = windows.NewLazySystemDLL("kernel32.dll").NewProc("AttachConsole").Call(uintptr(parentProcess)) // after a double click there is none
	for _, stream := range unconnected {
		if console, err := os.OpenFile("CONOUT$", os.O_RDWR, 0); err == nil {
			*stream = console
		}
	}
}

// Alert shows a message in a box of the system's own, which needs no OpenGL.
func Alert(text string) {
	if units, err := windows.UTF16PtrFromString(text); err == nil {
		_, _ = windows.MessageBox(0, units, windows.StringToUTF16Ptr("HERDS"), windows.MB_OK|windows.MB_ICONERROR) // the caller prints it too
	}
}
