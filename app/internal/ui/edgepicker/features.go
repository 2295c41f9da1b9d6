package edgepicker

import (
	"slices"

	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/formats/gis"
	"herds/app/internal/sketch"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A featureTool picks a file's features by tap, or by name or attribute.
type featureTool struct {
	picker *Picker
	bench  *bench
	clear  *parts.Action
}

func (p *Picker) pickFeatures() {
	t := &featureTool{picker: p}
	before := slices.Sorted(slices.Values(p.sketch.Picked))
	t.clear = parts.Button(words.T("Clear"), theme.ContentClearIcon(), func() {
		p.sketch.Picked = nil
		t.show()
	})
	onDone := func() {
		if !slices.Equal(before, slices.Sorted(slices.Values(p.sketch.Picked))) {
			p.trace()
		}
	}
	t.bench = p.openBench(words.T("Pick features"), words.T("Tap each part of the forest. Tap again to leave it out."), onDone, parts.Button(words.T("Find by name"), theme.SearchIcon(), t.search), t.clear)
	t.bench.view.OnTap = func(tap mapview.Tap) {
		if figure, found := p.sketch.Layer.At(tap.At, tap.Reach); found {
			p.sketch.Toggle(figure)
			t.show()
		}
	}
	t.show()
}

func (t *featureTool) show() {
	scene := t.picker.backdrop(t.picker.sketch.Picked)
	status := words.T("Nothing is picked yet.")
	scene.Ground = t.picker.widestGround()
	if count := len(t.picker.sketch.Picked); count > 0 {
		status = words.T("Picked: {count} of {all}", words.Int(count), words.Int(len(t.picker.sketch.Layer.Figures)))
		if name := t.picker.sketch.Layer.Figures[t.picker.sketch.Picked[count-1]].Name; name != "" {
			status += " · " + words.Shorten(name, 24)
		}
	}
	parts.Enable(t.clear, len(t.picker.sketch.Picked) > 0)
	t.bench.show(scene, status, nil)
}

func (t *featureTool) search() {
	const mostListed = 200
	entry := parts.Entry("", "")
	found := t.picker.sketch.Layer.Find("", mostListed)
	var dialog *shell.Dialog
	choose := func(i int) {
		dialog.Close()
		t.take(found[i])
	}
	list := parts.List(func() int { return len(found) }, func(i int) parts.Item { return t.itemOf(found[i]) }, choose)
	entry.OnSubmitted = func(string) {
		if len(found) == 1 {
			choose(0)
		}
	}
	none := parts.NewSlot()
	entry.OnChanged = func(text string) {
		found = t.picker.sketch.Layer.Find(text, mostListed)
		none.Set(parts.If(len(found) == 0, parts.Muted(words.T("Nothing matches."))))
		list.ScrollToTop()
		list.Refresh()
		dialog.Fit()
	}
	content := parts.Column(parts.Near, parts.Labelled(words.T("Name or attribute"), entry), none.Container, parts.Sized(0, 320, list))
	dialog = t.picker.shell.Offer(words.T("Find by name"), content)
	t.picker.shell.Focus(entry)
}

func (t *featureTool) itemOf(group sketch.Group) parts.Item {
	item := parts.Item{Title: words.OneLine(group.Value), Detail: words.N(len(group.Figures), "{n} feature", "{n} features")}
	if group.Attribute != "" {
		item.Detail = words.OneLine(group.Attribute) + " · " + item.Detail
	}
	if t.picker.sketch.HasPicked(group.Figures...) {
		item.Icon = theme.ConfirmIcon()
	}
	return item
}

// take picks a group, or leaves it out, and shows where it lies.
func (t *featureTool) take(group sketch.Group) {
	t.picker.sketch.Toggle(group.Figures...)
	t.show()
	t.warnIfFarApart(group)
	ground := t.picker.sketch.Layer.Figures[group.Figures[0]].Bound
	for _, i := range slices.Concat(group.Figures, t.picker.sketch.Picked) {
		ground = ground.Union(t.picker.sketch.Layer.Figures[i].Bound)
	}
	t.bench.view.LookAt(ground.Pad(max(ground.Right()-ground.Left(), ground.Top()-ground.Bottom()) / 4))
}

// warnIfFarApart speaks up when a name has picked forests that have only the name in common.
func (t *featureTool) warnIfFarApart(group sketch.Group) {
	var bounds []orb.Bound
	for _, i := range group.Figures {
		bounds = append(bounds, t.picker.sketch.Layer.Figures[i].Bound)
	}
	warning := gis.FarApartWarning(group.Value, bounds)
	if warning != "" && t.picker.sketch.HasPicked(group.Figures...) {
		t.picker.shell.Tell(words.T("Pick features"), parts.Notice(words.Sentence(warning)))
	}
}
