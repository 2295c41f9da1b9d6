package ui

import (
	"slices"

	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/field"
	"herds/app/internal/ui/fieldmarks"
	"herds/app/internal/ui/office"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/today"
	"herds/app/internal/words"
	"herds/storage/record"
)

// newScreen makes the screen of a page. To add a screen, add a [desk.Page] and a case here.
func (f *frame) newScreen(page desk.Page) desk.Screen {
	switch page {
	case desk.TodayPage:
		return today.New(f.desk)
	case desk.RosterPage:
		return office.Roster(f.desk)
	case desk.ReportsPage:
		return office.Reports(f.desk)
	case desk.FieldsPage:
		return fieldmarks.New(f.desk)
	case desk.HistoryPage:
		return office.History(f.desk)
	case desk.RangePage:
		return office.Range(f.desk)
	case desk.SyncPage:
		return office.Sync(f.desk)
	case desk.SettingsPage:
		return office.Settings(f.desk)
	case desk.TonightPage:
		return field.Tonight(f.desk, f.kit)
	case desk.ReportPage:
		return field.Report(f.desk, f.kit)
	case desk.MapPage:
		return field.Map(f.desk, f.kit)
	case desk.MorePage:
		return field.More(f.desk)
	}
	panic("a page has no screen")
}

// firstPage is where a range opens, given the report that was left half written, or nil.
// A range that has no roster yet opens where its first will show.
func (f *frame) firstPage(draft *patrol.Draft) desk.Page {
	survey := f.desk.Survey()
	switch {
	case f.shell.Phone && draft != nil:
		return desk.ReportPage
	case f.shell.Phone:
		return f.homeTab()
	case !survey.Arrived():
		return desk.SyncPage
	case survey.Roster == nil:
		return desk.RosterPage
	}
	return desk.TodayPage
}

// homeTab is where a phone opens, and where Back leads. For an officer who is out with a team it is Tonight.
func (f *frame) homeTab() desk.Page {
	view := f.desk.View()
	if f.desk.HasTab(desk.TodayPage) && view.Roster != nil && view.OwnPost() == nil {
		return desk.TodayPage
	}
	return desk.TonightPage
}

func (f *frame) LastTab() desk.Page {
	if !f.desk.HasTab(f.lastTab) { // the device's role has changed
		return f.homeTab()
	}
	return f.lastTab
}

func (f *frame) Page() desk.Page { return f.page }
func (f *frame) Redraw()         { f.GoTo(f.page) }
func (f *frame) OpenOwnRange()   { f.app.openOwnRange() }
func (f *frame) OpenDemo()       { f.app.openDemo() }
func (f *frame) OpenTraining()   { f.app.openTraining() }
func (f *frame) AskForBackup()   { f.app.welcome.AskForBackup() }

func (f *frame) GoTo(page desk.Page) {
	f.desk.Range.RefreshSync(f.shell.Context())
	f.desk.TakeView()
	screen, built := f.screens[page]
	if !built {
		screen = f.newScreen(page)
		f.screens[page] = screen
	}
	if f.desk.HasTab(page) {
		f.lastTab = page
	}
	if f.page != page {
		f.page = page
		f.kit.GPS.Tend()
	}
	screen.Show(f.desk.Survey())
	if len(f.main.Objects) == 0 || f.main.Objects[0] != screen.Content() {
		f.main.Set(screen.Content())
	}
	f.showBanners()
	f.bar.show()
	f.noteRosterInSight()
	if f.shell.Phone {
		f.menu.Set(f.buildTabs())
	} else {
		f.menu.Set(f.buildSidebar())
	}
	parts.Relayout(f.root)
}

// goToTab follows a tap on a tab, which also wakes a GPS that is resting.
func (f *frame) goToTab(page desk.Page) {
	f.kit.PutAwayReceipt()
	f.GoTo(page)
	f.kit.GPS.Tend()
}

func (f *frame) GoBack() {
	if screen, hasSteps := f.screens[f.page].(desk.Stepper); hasSteps && screen.GoBack() {
		return
	}
	switch {
	case !f.shell.Phone:
	case !f.desk.HasTab(f.page):
		f.GoTo(f.LastTab())
	case f.page != f.homeTab():
		f.GoTo(f.homeTab())
	default:
		f.shell.LeaveApp()
	}
}

func (f *frame) OpenReport(id record.ID) {
	f.GoTo(desk.ReportsPage)
	f.screens[desk.ReportsPage].(desk.ReportOpener).OpenReport(id)
}

func (f *frame) FileReport(start typed.Form) {
	if err := patrol.MayFile(f.desk.Survey().Book); err != nil {
		f.shell.Tell(words.T("New report"), parts.Notice(words.Explanation(err)))
		return
	}
	page := desk.ReportsPage
	if f.shell.Phone {
		page = desk.ReportPage
	}
	f.GoTo(page)
	f.screens[page].(desk.ReportFiler).FileReport(start)
}

// Follow does as little as it can, since an idle window should not be drawn again.
func (f *frame) Follow() {
	if f.app.frame != f { // the call was queued when the range left the screen
		return
	}
	shown, newest := f.desk.View(), f.desk.Range.View()
	showsSync := f.page == desk.SyncPage || f.page == desk.MorePage
	switch {
	case newest.Survey != shown.Survey, newest.Base != shown.Base:
		f.Redraw()
	case newest.Sync.Unsent != shown.Sync.Unsent, newest.Sync.Awaited.All != shown.Sync.Awaited.All:
		f.Redraw()
	case newest.Sync.HistoryArriving != shown.Sync.HistoryArriving:
		f.Redraw()
	case showsSync && (newest.LastSync.Tries != shown.LastSync.Tries || newest.Office != shown.Office):
		f.Redraw()
	case !slices.Equal(newest.Notices(service.Damaged, service.Fault), f.faultsShown):
		f.showBanners()
	}
}

func (f *frame) Rebuild() {
	if !f.shell.Phone && f.page.IsTab() {
		f.page = desk.TodayPage
	}
	f.screens = map[desk.Page]desk.Screen{}
	f.menu = parts.NewSlot()
	f.banners = parts.NewSlot()
	f.main = parts.NewSlot()
	f.root = f.layout()
	f.shell.Present(f.root, f.Rebuild, f.GoBack)
	f.kit.GPS.Tend()
	f.Redraw()
}
