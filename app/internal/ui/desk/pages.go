package desk

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/look"
	"herds/app/internal/words"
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
