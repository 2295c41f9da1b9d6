package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// Counter is a count beside its picture, which can be stepped or typed. It keeps a
// string up to date. Stepping below 0 empties it, since "none" is not "not known".
func Counter(label string, picture fyne.Resource, text *string) *Field {
	box := Bound(text, words.T("not known"), nil)
	step := func(icon fyne.Resource, by int) fyne.CanvasObject {
		return Sized(56, 0, Button("", icon, func() {
			count, _ := typed.Whole(*text) // 0 if it is not known
			if count+by < 0 {
				box.SetText("")
			} else {
				box.SetText(words.ID(count + by))
			}
		}))
	}
	left := container.NewHBox(Icon(picture, 40), step(theme.ContentRemoveIcon(), -1))
	return Labelled(label, container.NewBorder(nil, nil, left, step(theme.ContentAddIcon(), 1), box))
}
