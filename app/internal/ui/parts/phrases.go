package parts

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Phrases is a [Caption] of several phrases. They share a line, with dots
// between them, if they all fit on it. Otherwise each starts a line of its own.
func Phrases(phrases ...string) fyne.CanvasObject {
	label := &widget.Label{Wrapping: fyne.TextWrapWord, Importance: widget.LowImportance, SizeName: theme.SizeNameCaptionText}
	label.Text = strings.Join(phrases, "\n")
	return Unpadded(container.New(phrasesLayout{label, phrases}, label))
}

type phrasesLayout struct {
	label   *widget.Label
	phrases []string
}

func (p phrasesLayout) MinSize([]fyne.CanvasObject) fyne.Size { return p.label.MinSize() }

func (p phrasesLayout) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	text := strings.Join(p.phrases, " · ")
	if widest([]string{text}, theme.CaptionTextSize(), false) > size.Width-2*theme.InnerPadding() {
		text = strings.Join(p.phrases, "\n")
	}
	p.label.Resize(size)
	if text != p.label.Text {
		p.label.SetText(text)
	}
}
