package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/look"
)

// Radius rounds every surface.
const Radius = 10

// On puts content on a rounded patch of colour.
func On(colour fyne.ThemeColorName, content fyne.CanvasObject) *fyne.Container {
	return container.NewStack(&canvas.Rectangle{FillColor: look.Colour(colour), CornerRadius: Radius}, content)
}

// Surface puts content on a raised background, which is outlined if chosen.
func Surface(chosen bool, content fyne.CanvasObject) *fyne.Container {
	background := &canvas.Rectangle{FillColor: look.Colour(look.Surface), CornerRadius: Radius, StrokeColor: look.Colour(theme.ColorNameSeparator), StrokeWidth: 1}
	if chosen {
		background.StrokeColor = look.Colour(theme.ColorNamePrimary)
		background.StrokeWidth = 2
	}
	return container.NewStack(background, content)
}

// Card stacks objects on a [Surface].
func Card(objects ...fyne.CanvasObject) *fyne.Container {
	margin := Apart
	if look.IsPhone() {
		margin = Near + 2
	}
	return Surface(false, Inset(margin, Column(Near, objects...)))
}

// Notice tells of something that needs attention, with buttons for it.
func Notice(text string, actions ...fyne.CanvasObject) fyne.CanvasObject {
	return banner(look.Notice, theme.InfoIcon(), text, actions)
}

// Alarm tells of something that went wrong.
func Alarm(text string, actions ...fyne.CanvasObject) fyne.CanvasObject {
	return banner(look.Alarm, theme.WarningIcon(), text, actions)
}

func banner(colour fyne.ThemeColorName, icon fyne.Resource, text string, actions []fyne.CanvasObject) fyne.CanvasObject {
	return On(colour, Inset(Near, Beside(widget.NewIcon(icon), Middle(Text(text)), If(len(actions) > 0, Middle(Row(actions...))))))
}

// Empty fills an area that has nothing to show, and says what to do next.
func Empty(heading, advice string, actions ...fyne.CanvasObject) fyne.CanvasObject {
	return Column(0, Card(Heading(heading), Muted(advice), If(len(actions) > 0, Row(actions...))))
}

// Header is a screen's title, with its actions at the far end.
func Header(title, subtitle string, actions ...fyne.CanvasObject) fyne.CanvasObject {
	return Beside(nil, Column(0, Title(title), If(subtitle != "", Muted(subtitle))), Middle(Row(actions...)))
}

// Figure is a number with what it counts.
func Figure(number, label string) fyne.CanvasObject {
	return Column(0, Word(number, theme.ColorNameForeground, 21, true), Caption(label))
}

// Badge is a number on a disc, as a team is shown on the map.
func Badge(text string, colour fyne.ThemeColorName) fyne.CanvasObject {
	number := Word(text, theme.ColorNameForegroundOnPrimary, 14, true)
	return container.NewCenter(container.New(layout.NewGridWrapLayout(fyne.NewSquareSize(30)),
		container.NewStack(canvas.NewCircle(look.Colour(colour)), container.NewCenter(number))))
}

// A Target makes any content answer a tap.
type Target struct {
	widget.BaseWidget
	content fyne.CanvasObject
	onTap   func()
}

// Tappable wraps content in a [Target].
func Tappable(content fyne.CanvasObject, onTap func()) *Target {
	t := &Target{content: content, onTap: onTap}
	t.ExtendBaseWidget(t)
	return t
}

// CreateRenderer implements [fyne.Widget].
func (t *Target) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(t.content) }

// Tapped implements [fyne.Tappable].
func (t *Target) Tapped(*fyne.PointEvent) { t.onTap() }

// TappedSecondary implements [fyne.SecondaryTappable].
func (t *Target) TappedSecondary(event *fyne.PointEvent) { SlowPress(t, event) }

// Cursor implements [desktop.Cursorable].
func (*Target) Cursor() desktop.Cursor { return desktop.PointerCursor }
