// Package parts holds the pieces from which screens are built. They know
// nothing of ranges, and fit any width from a phone's up.
package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/look"
)

// Unpadded takes away a label's own padding, so that layouts alone set the spacing.
func Unpadded(label fyne.CanvasObject) fyne.CanvasObject {
	pad := -theme.InnerPadding()
	return container.New(layout.NewCustomPaddedLayout(pad, pad, pad, pad), label)
}

// Title heads a screen.
func Title(text string) fyne.CanvasObject {
	return Unpadded(&widget.Label{Text: text, SizeName: theme.SizeNameHeadingText, TextStyle: bold, Wrapping: fyne.TextWrapWord})
}

// Heading heads a card.
func Heading(text string) fyne.CanvasObject {
	return Unpadded(&widget.Label{Text: text, SizeName: theme.SizeNameSubHeadingText, TextStyle: bold, Wrapping: fyne.TextWrapWord})
}

// Strong is bold running text.
func Strong(text string) fyne.CanvasObject {
	return Unpadded(&widget.Label{Text: text, TextStyle: bold, Wrapping: fyne.TextWrapWord})
}

// Text is running text.
func Text(text string) fyne.CanvasObject {
	return Unpadded(&widget.Label{Text: text, Wrapping: fyne.TextWrapWord})
}

// Muted is running text of second rank.
func Muted(text string) fyne.CanvasObject {
	return Unpadded(&widget.Label{Text: text, Wrapping: fyne.TextWrapWord, Importance: widget.LowImportance})
}

// Caption is small print.
func Caption(text string) fyne.CanvasObject {
	return Unpadded(&widget.Label{Text: text, Wrapping: fyne.TextWrapWord, Importance: widget.LowImportance, SizeName: theme.SizeNameCaptionText})
}

// Code is text to be copied exactly.
func Code(text string) fyne.CanvasObject {
	return Unpadded(&widget.Label{Text: text, Wrapping: fyne.TextWrapWord, Selectable: true, SizeName: theme.SizeNameSubHeadingText, TextStyle: fyne.TextStyle{Monospace: true}})
}

// Word is a short text that never wraps, in any colour.
func Word(text string, colour fyne.ThemeColorName, size float32, isBold bool) *canvas.Text {
	return &canvas.Text{Text: text, Color: look.Colour(colour), TextSize: size, TextStyle: fyne.TextStyle{Bold: isBold}}
}

var bold = fyne.TextStyle{Bold: true}

// ColouredText is running text in any colour.
func ColouredText(text string, colour fyne.ThemeColorName, size fyne.ThemeSizeName, isBold bool) fyne.CanvasObject {
	style := widget.RichTextStyle{ColorName: colour, SizeName: size, Inline: true, TextStyle: fyne.TextStyle{Bold: isBold}}
	rich := widget.NewRichText(&widget.TextSegment{Text: text, Style: style})
	rich.Wrapping = fyne.TextWrapWord
	return Unpadded(rich)
}

// Icon is a picture of a given size, in the middle of its area.
func Icon(icon fyne.Resource, side float32) fyne.CanvasObject {
	return container.NewCenter(container.NewGridWrap(fyne.NewSquareSize(side), widget.NewIcon(icon)))
}
