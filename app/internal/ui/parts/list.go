package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/look"
)

// An Item is one row of a [List].
type Item struct {
	Icon          fyne.Resource
	Title, Detail string
	// Aside stands at the far end of the title's line.
	Aside string
}

// List builds only the rows that are in view, so it may be of any length.
func List(length func() int, item func(int) Item, onTap func(int)) *widget.List {
	list := widget.NewList(length, func() fyne.CanvasObject { return newItemView() }, func(i int, view fyne.CanvasObject) {
		view.(*itemView).show(item(i), func() { onTap(i) })
	})
	list.OnSelected = func(i int) {
		list.UnselectAll()
		onTap(i)
	}
	return list
}

type itemView struct {
	widget.BaseWidget
	icon                 *widget.Icon
	title, detail, aside *widget.Label
	onTap                func()
}

func newItemView() *itemView {
	v := &itemView{
		icon:   widget.NewIcon(nil),
		title:  &widget.Label{TextStyle: bold, Truncation: fyne.TextTruncateEllipsis},
		detail: &widget.Label{Importance: widget.LowImportance, Truncation: fyne.TextTruncateEllipsis},
		aside:  &widget.Label{Importance: widget.LowImportance, SizeName: theme.SizeNameCaptionText},
	}
	v.ExtendBaseWidget(v)
	return v
}

func (v *itemView) CreateRenderer() fyne.WidgetRenderer {
	text := Column(0, container.NewBorder(nil, nil, nil, container.NewCenter(Unpadded(v.aside)), Unpadded(v.title)), Unpadded(v.detail))
	if look.IsPhone() {
		v.aside.Truncation = fyne.TextTruncateEllipsis
		text = Column(0, Unpadded(v.title), Unpadded(v.aside), Unpadded(v.detail))
	}
	row := Inset(Near, container.NewBorder(nil, nil, v.icon, nil, text))
	if isTouched() { // the list's own row ignores a slow press
		return widget.NewSimpleRenderer(Tappable(row, func() { v.onTap() }))
	}
	return widget.NewSimpleRenderer(row)
}

func (v *itemView) show(item Item, onTap func()) {
	v.onTap = onTap
	v.icon.Resource = item.Icon
	v.icon.Hidden = item.Icon == nil
	v.title.Text = item.Title
	v.detail.Text = item.Detail
	v.aside.Text = item.Aside
	v.Refresh()
}

// ListCard sets a [List] on a card, with a narrow margin that leaves the room to its rows.
func ListCard(list fyne.CanvasObject) fyne.CanvasObject {
	return Surface(false, Inset(Tight, list))
}
