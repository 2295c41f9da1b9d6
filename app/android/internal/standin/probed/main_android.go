// Command probed is the app as `make android-test` loads it. It is the real program
// with one more function, by which the test reads the screen. That changes nothing:
// every touch and key still comes the way that Android's would.
package main

// #include <stdlib.h>
import "C"

import (
	"encoding/base64"
	"encoding/json"
	"os"
	_ "unsafe" // for go:linkname

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"herds/app/android/internal/standin/screen"
	"herds/app/cli"
	"herds/app/internal/ui/parts"
)

func main() { os.Exit(cli.Main()) }

// Fyne exports this only from its test package, which would replace the driver.
//
//go:linkname rendererOf fyne.io/fyne/v2/internal/cache.Renderer
func rendererOf(fyne.Widget) fyne.WidgetRenderer

//export standin_read_screen
func standin_read_screen() *C.char {
	var things []screen.Thing
	fyne.DoAndWait(func() {
		window := fyne.CurrentApp().Driver().AllWindows()[0].Canvas()
		top := window.Overlays().Top()
		if top == nil {
			top = window.Content()
		}
		things = thingsIn(top, fyne.Position{}, boxAt(window.InteractiveArea()))
	})
	encoded, err := json.Marshal(things)
	if err != nil {
		panic(err)
	}
	return C.CString(base64.StdEncoding.EncodeToString(encoded))
}

func boxAt(at fyne.Position, size fyne.Size) screen.Box {
	return screen.Box{Left: at.X, Top: at.Y, Right: at.X + size.Width, Bottom: at.Y + size.Height}
}

func thingsIn(object fyne.CanvasObject, origin fyne.Position, clip screen.Box) (things []screen.Thing) {
	if !object.Visible() {
		return nil
	}
	at := origin.Add(object.Position())
	box := boxAt(at, object.Size())
	thing := func(kind screen.Kind, text string) []screen.Thing {
		return []screen.Thing{{Kind: kind, Text: text, Box: box, Clip: clip}}
	}
	switch o := object.(type) {
	case *canvas.Text:
		return thing(screen.Text, o.Text)
	case *widget.RichText:
		return thing(screen.Text, o.String())
	case *parts.Action:
		if o.Label == "" && o.Picture != nil {
			return thing(screen.Button, o.Picture.Name())
		}
		return thing(screen.Button, o.Label)
	case *canvas.Image:
		if o.Image != nil {
			return thing(screen.Picture, "")
		}
	case *parts.Field:
		things = thing(screen.Field, o.Label)
	case *container.Scroll:
		clip = clip.Within(box)
	}
	for _, child := range childrenOf(object) {
		things = append(things, thingsIn(child, at, clip)...)
	}
	return things
}

func childrenOf(object fyne.CanvasObject) []fyne.CanvasObject {
	switch parent := object.(type) {
	case *fyne.Container:
		return parent.Objects
	case fyne.Widget:
		return rendererOf(parent).Objects()
	}
	return nil
}
