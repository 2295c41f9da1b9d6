package desk

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/typed"
	"herds/app/internal/ui/look"
	"herds/app/internal/words"
	"herds/storage/record"
)

// A Page names a screen: one that the side bar leads to, or one of a phone's tabs.
type Page int

// The pages, in the order in which they are offered.
const (
	RosterPage Page = iota
	ReportsPage
	HistoryPage
	RangePage
	SyncPage
	SettingsPage

	TonightPage
	ReportPage
	MapPage
	MorePage

	pages
)

// OfficePages are those of the side bar. A phone reaches them through More.
func OfficePages() []Page { return between(RosterPage, TonightPage) }

// Tabs are the pages at the foot of a phone.
func Tabs() []Page { return between(TonightPage, pages) }

func between(first, end Page) (list []Page) {
	for page := first; page < end; page++ {
		list = append(list, page)
	}
	return list
}

// IsTab reports whether the page is one of [Tabs].
func (p Page) IsTab() bool { return p >= TonightPage }

// ShowsRoster reports whether a user who sees the page has seen the roster.
func (p Page) ShowsRoster() bool { return p == RosterPage || p == TonightPage }

// A Sign is what leads to a page.
type Sign struct {
	Name string
	Icon fyne.Resource
}

// Sign is in the language in use.
func (p Page) Sign() Sign {
	return [pages]Sign{
		RosterPage:   {words.T("Roster"), theme.CalendarIcon()},
		ReportsPage:  {words.T("Reports"), theme.DocumentIcon()},
		HistoryPage:  {words.T("History"), theme.HistoryIcon()},
		RangePage:    {words.T("Range"), theme.HomeIcon()},
		SyncPage:     {words.T("Sync"), theme.ViewRefreshIcon()},
		SettingsPage: {words.T("Settings"), theme.SettingsIcon()},
		TonightPage:  {words.T("Tonight"), look.Moon},
		ReportPage:   {words.T("Report"), theme.ContentAddIcon()},
		MapPage:      {words.T("Map"), look.FoldedMap},
		MorePage:     {words.T("More"), theme.MenuIcon()},
	}[p]
}

// A Navigator moves between screens, so that none of them need know another.
type Navigator interface {
	// Page is the one in sight, and LastTab the one to which a phone goes back.
	Page() Page
	LastTab() Page
	GoTo(Page)
	GoBack()

	// Redraw shows the range's newest view on the page in sight.
	Redraw()
	// Follow is Redraw, but only as far as the view has changed.
	Follow()
	// Rebuild makes every widget anew, and takes the window back from any other view.
	Rebuild()

	OpenReport(record.ID)
	// FileReport opens the form for a new report, unless one is being written.
	FileReport(start typed.Form)

	OpenOwnRange()
	OpenDemo()
	OpenTraining()
	AskForBackup()
}
