package desk

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/look"
	"herds/app/internal/words"
	"herds/sync/member"
)

// A Page names a screen: one that the side bar leads to, or one of a phone's tabs.
type Page int

// The pages, in the order in which they are offered.
const (
	TodayPage Page = iota
	RosterPage
	ReportsPage
	FieldsPage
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
func OfficePages() []Page { return between(TodayPage, TonightPage) }

// Tabs are the pages at the foot of a phone. An officer and a viewer have Today before a guard's four.
func (d *Desk) Tabs() []Page {
	tabs := between(TonightPage, pages)
	if survey := d.Survey(); survey.Arrived() && survey.Self.Role != member.Field {
		return slices.Insert(tabs, 0, TodayPage)
	}
	return tabs
}

// HasTab reports whether a page is one of [Desk.Tabs].
func (d *Desk) HasTab(page Page) bool { return slices.Contains(d.Tabs(), page) }

func between(first, end Page) (list []Page) {
	for page := first; page < end; page++ {
		list = append(list, page)
	}
	return list
}

// IsTab reports whether the page is one of the tabs that every phone has, and no laptop.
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
		TodayPage:    {words.T("Today"), look.Sun},
		RosterPage:   {words.T("Roster"), theme.CalendarIcon()},
		ReportsPage:  {words.T("Reports"), theme.DocumentIcon()},
		FieldsPage:   {words.T("Fields"), look.Sprout},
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
