package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/words"
)

// Enable switches a button on or off, so that the caller needs no branch.
func Enable(button *Action, on bool) {
	if on {
		button.Enable()
	} else {
		button.Disable()
	}
}

// Fact is a labelled value, or nil if there is no value.
func Fact(label, value string) fyne.CanvasObject {
	return If(value != "", Column(0, Caption(label), Text(value)))
}

// Bound is a box that keeps a string up to date.
func Bound(text *string, hint string, changed func()) *widget.Entry {
	entry := Entry(*text, hint)
	entry.OnChanged = func(now string) {
		*text = now
		if changed != nil {
			changed()
		}
	}
	return entry
}

// NoteBox is [Bound] for a text of several lines.
func NoteBox(text *string, changed func()) *widget.Entry {
	note := Bound(text, "", changed)
	// If it wrapped by words, Fyne would lose a space that is typed at the end of a line, and make 3 40 into 340.
	note.MultiLine = true
	note.Wrapping = fyne.TextWrapBreak
	note.SetMinRowsVisible(2)
	return note
}

// Notices makes a [Notice] of each warning.
func Notices(warnings []string) (list []fyne.CanvasObject) {
	for _, warning := range warnings {
		list = append(list, Notice(words.Sentence(warning)))
	}
	return list
}
