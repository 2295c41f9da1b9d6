package ui

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/folders"
	"herds/app/internal/service"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A rangeBar says which of several ranges is on the screen, leads to the others, and tells of
// what cannot wait in them. On a device with one range it shows nothing.
type rangeBar struct {
	frame *frame
	// button is at the top of a phone, or of the side bar.
	button, banners parts.Slot
	shown           rangeNews
}

// rangeNews is all that a [rangeBar] shows.
type rangeNews struct {
	label string
	// trouble names the first of the other ranges that need attention, and troubled counts them.
	trouble  string
	troubled int
	// casualty is the first that waits in another range, which is in casualtyIn.
	casualty   string
	casualtyIn folders.Range
}

func newRangeBar(f *frame) *rangeBar {
	return &rangeBar{frame: f, button: parts.NewSlot(), banners: parts.NewSlot()}
}

func (b *rangeBar) news() rangeNews {
	d := b.frame.desk
	news := rangeNews{label: d.Label()}
	others := slices.DeleteFunc(d.Ranges.Known(), func(held service.Held) bool { return held.Range == d.Range })
	for _, held := range slices.Backward(others) {
		if held.NeedsAttention() {
			news.trouble = held.Label + ": " + words.Sentence(held.State())
			news.troubled++
		}
		if held.View == nil {
			continue
		}
		if waiting := held.View.Casualties(); len(waiting) > 0 {
			news.casualty = held.Label + ": " + words.Sentence(service.CasualtyNews(waiting))
			news.casualtyIn = held.Folder
		}
	}
	return news
}

// follow draws nothing unless the news has changed.
func (b *rangeBar) follow() {
	news := b.news()
	switch {
	case news == b.shown || !b.frame.isOnStage():
	case news.label != b.shown.label:
		b.frame.Redraw()
	default:
		b.show()
		parts.Relayout(b.frame.root)
	}
}

func (b *rangeBar) show() {
	b.shown = b.news()
	b.button.Set(parts.If(b.shown.label != "", b.buildButton()))
	b.banners.Set(b.buildBanners())
	b.frame.shell.Window.SetTitle(words.Dotted("HERDS", b.frame.desk.Name()))
}

func (b *rangeBar) buildButton() fyne.CanvasObject {
	icon := func(sign fyne.Resource) fyne.CanvasObject {
		return parts.Icon(theme.NewColoredResource(sign, look.Amber), 22)
	}
	name := parts.ColouredText(b.shown.label, look.OnSidebar, theme.SizeNameText, true)
	signs := container.NewHBox(icon(theme.MenuDropDownIcon()))
	if b.shown.troubled > 0 {
		signs.Add(icon(theme.WarningIcon()))
	}
	row := parts.Beside(signs, parts.Middle(name), nil)
	patch := &canvas.Rectangle{FillColor: color.NRGBA{R: 255, G: 255, B: 255, A: 18}, StrokeColor: color.NRGBA{R: 255, G: 255, B: 255, A: 70}, StrokeWidth: 1, CornerRadius: parts.Radius}
	if b.frame.shell.Phone {
		patch = canvas.NewRectangle(look.Colour(look.Sidebar))
	}
	return parts.Tappable(container.NewStack(patch, parts.Sized(0, theme.Size(look.Target), parts.Inset(parts.Near, row))), b.frame.ShowRanges)
}

// buildBanners tells of trouble only on the page that the range opens on, since the button's sign is on every page.
func (b *rangeBar) buildBanners() fyne.CanvasObject {
	f, news := b.frame, b.shown
	if f.page == desk.ReportPage { // nothing may come between a guard and a report
		return nil
	}
	var banners []fyne.CanvasObject
	if news.casualty != "" {
		banners = append(banners, parts.Alarm(news.casualty, parts.Button(words.T("See it"), nil, func() { f.app.openRange(news.casualtyIn) })))
	}
	if news.troubled > 0 && f.page == f.firstPage(nil) {
		text := news.trouble
		if more := news.troubled - 1; more > 0 {
			text += " " + words.N(more, "{n} more range needs attention.", "{n} more ranges need attention.")
		}
		banners = append(banners, parts.Notice(text, parts.Button(words.T("See it"), nil, f.ShowRanges)))
	}
	return parts.If(len(banners) > 0, parts.Column(parts.Near, banners...))
}
