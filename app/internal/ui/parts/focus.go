package parts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// pathToFocus lists the objects from root down to the one that has the focus.
// It is nil if root does not hold that object.
func pathToFocus(on fyne.Canvas, root fyne.CanvasObject) []fyne.CanvasObject {
	if on == nil {
		return nil
	}
	focused, isObject := on.Focused().(fyne.CanvasObject)
	if !isObject {
		return nil
	}
	return pathTo(focused, root)
}

func pathTo(wanted, from fyne.CanvasObject) []fyne.CanvasObject {
	if from == wanted {
		return []fyne.CanvasObject{from}
	}
	for _, child := range childrenOf(from) {
		path := pathTo(wanted, child)
		if path != nil {
			return slices.Insert(path, 0, from)
		}
	}
	return nil
}

// childrenOf lists the objects inside a container or a widget. Fyne does not let an app look
// inside a widget, so every widget that can hold a box to type in must be listed here.
func childrenOf(object fyne.CanvasObject) []fyne.CanvasObject {
	switch o := object.(type) {
	case *fyne.Container:
		return o.Objects
	case *container.Scroll:
		return []fyne.CanvasObject{o.Content}
	case *Field:
		return []fyne.CanvasObject{o.Input}
	case *Target:
		return []fyne.CanvasObject{o.content}
	case *keyboardHider:
		return []fyne.CanvasObject{o.content}
	}
	return nil
}

// Replace gives a container new content, which may be nil. If the focused box
// leaves with the old content, it loses the focus. Fyne would let it keep the
// focus, and with that the keyboard and all that is typed.
func Replace(c *fyne.Container, content fyne.CanvasObject) {
	on := canvasOf(c)
	if pathToFocus(on, c) != nil && pathToFocus(on, content) == nil {
		on.Unfocus()
	}
	c.Objects = withoutNil([]fyne.CanvasObject{content})
	c.Refresh()
}
