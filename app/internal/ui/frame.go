package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"herds/app/internal/patrol"
	"herds/app/internal/service"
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
	root                *fyne.Container
}

// newFrame is given a loaded range, and the report that was left half written, or nil.
func newFrame(a *App, r *service.Range, draft *patrol.Draft) *frame {
	f := &frame{app: a, shell: a.shell, lastTab: desk.TonightPage}
	f.desk = desk.New(a.shell, r, f)
	f.kit = field.NewKit(f.desk, draft)
	switch {
	case a.shell.Phone && draft != nil:
		f.page = desk.ReportPage
	case a.shell.Phone:
		f.page = desk.TonightPage
	case !r.View().Arrived():
		f.page = desk.SyncPage
	}
	return f
}

// open shows the range, and sets it running if it is not.
func (f *frame) open() {
	r := f.desk.Range
	ctx := f.shell.Context()
	f.Rebuild()
	if f.shell.Inline { // a test moves the range on by hand
		f.shell.Complain(r.ResumeOffice(ctx))
		f.desk.CatchUp()
		return
	}
	r.Watch(func() { fyne.Do(f.Follow) })
	var err error
	f.shell.Background(func() { err = r.Start(ctx) }, func() {
		f.Follow()
		f.shell.Complain(err)
	})
}

// close takes the range off the screen, and leaves it running.
func (f *frame) close() {
	f.kit.GPS.Rest()
	f.desk.Range.Watch(nil)
	f.desk.Range.SetRosterInSight(false)
}

func (f *frame) isOnStage() bool {
	return slices.Contains(f.shell.Stage.Objects, fyne.CanvasObject(f.root))
}

func (f *frame) layout() *fyne.Container {
	body := parts.Under(f.banners.Container, f.main.Container)
	if f.shell.Phone {
		return container.NewBorder(nil, parts.HideForKeyboard(f.menu.Container), nil, nil, parts.Inset(parts.Near, body))
	}
	return container.NewBorder(nil, nil, f.menu.Container, nil, parts.Inset(parts.Apart, body))
}
