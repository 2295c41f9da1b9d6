package ui

import (
	"os"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/field"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
)

// A frame is what stands round a range's screens: the side bar or the tabs, and
// the banners. It is their [desk.Navigator].
type frame struct {
	app   *App
	shell *shell.Shell
	desk  *desk.Desk
	kit   *field.Kit

	page, lastTab desk.Page
	screens       map[desk.Page]desk.Screen
	faultsShown   []string
	// menu is the side bar or the tabs.
	menu, banners, main parts.Slot
	bar                 *rangeBar
	root                *fyne.Container
}

// newFrame is given a loaded range, and the report that was left half written, or nil.
func newFrame(a *App, r *service.Range, draft *patrol.Draft) *frame {
	f := &frame{app: a, shell: a.shell}
	f.desk = desk.New(a.shell, r, a.service.Ranges, f)
	f.kit = field.NewKit(f.desk, draft)
	f.page = f.firstPage(draft)
	f.lastTab = f.homeTab()
	return f
}

// open shows the range, and sets it running if it is not.
func (f *frame) open() {
	r := f.desk.Range
	ctx := f.shell.Context()
	f.Rebuild()
	f.takeUpUnsaved()
	if f.shell.Inline { // a test moves the range on by hand
		f.shell.Complain(r.ResumeOffice(ctx))
		f.desk.CatchUp()
		return
	}
	r.Watch(f.app.watch)
	var err error
	f.shell.Background(func() { err = r.Start(ctx) }, func() {
		f.Follow()
		f.shell.Complain(err)
	})
}

// close takes the range off the screen, and leaves it running.
func (f *frame) close() {
	f.kit.GPS.Rest()
	if form, isBegun := f.unsavedReport(); isBegun {
		f.app.unsaved[f.desk.Survey().Range] = form
	}
	f.desk.Range.SetRosterInSight(false)
}

// unsavedReport is the one that is half typed on the Reports screen. A phone's draft is in the store instead.
func (f *frame) unsavedReport() (form typed.Form, isBegun bool) {
	if screen, isBuilt := f.screens[desk.ReportsPage].(desk.ReportKeeper); isBuilt {
		return screen.Unsaved()
	}
	return form, false
}

func (f *frame) takeUpUnsaved() {
	id := f.desk.Survey().Range
	form, isKept := f.app.unsaved[id]
	if !isKept {
		return
	}
	delete(f.app.unsaved, id)
	f.GoTo(desk.ReportsPage)
	f.screens[desk.ReportsPage].(desk.ReportKeeper).TakeUp(form)
}

func (f *frame) ShowRanges() { f.app.showRanges() }

func (f *frame) OpenRange(folder folders.Range, then func()) { f.app.openRangeThen(folder, then) }

func (f *frame) ReadBundle(open func() (*os.File, error), then func(error)) { f.app.takeIn(open, then) }

func (f *frame) isOnStage() bool {
	return slices.Contains(f.shell.Stage.Objects, fyne.CanvasObject(f.root))
}

func (f *frame) layout() *fyne.Container {
	f.bar = newRangeBar(f)
	body := parts.Under(f.bar.banners.Container, parts.Under(f.banners.Container, f.main.Container))
	if f.shell.Phone {
		return container.NewBorder(parts.HideForKeyboard(f.bar.button.Container), parts.HideForKeyboard(f.menu.Container), nil, nil, parts.Inset(parts.Near, body))
	}
	return container.NewBorder(nil, nil, f.menu.Container, nil, parts.Inset(parts.Apart, body))
}
