package office

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/advice"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/importer"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
	"herds/learner/boundary"
	"herds/storage/record"
)

// A reportsScreen is a map of reports, beside their list, one report or the
// form for one.
type reportsScreen struct {
	shell  *shell.Shell
	desk   *desk.Desk
	filter reportFilter
	// listed holds the reports that pass the filter, newest first.
	listed []*report.Report
	twins  map[*report.Report]*report.Report
	// opened is the report in the panel, or zero; form is nil unless one is open.
	opened record.ID
	form   *reportForm

	view                         *mapview.Map
	list                         *widget.List
	head, notice, panel, results parts.Slot
	filters, browser, root       fyne.CanvasObject
}

// Reports is the screen on which reports are searched, filed, corrected, imported and exported.
func Reports(d *desk.Desk) desk.Screen {
	s := &reportsScreen{
		shell:   d.Shell,
		desk:    d,
		view:    mapview.New(d.Underlay()),
		head:    parts.NewSlot(),
		notice:  parts.NewSlot(),
		panel:   parts.NewSlot(),
		results: parts.NewSlot(),
	}
	s.view.OnTap = s.onMapTap
	s.list = parts.List(func() int { return len(s.listed) }, func(i int) parts.Item { return s.item(s.listed[i]) }, func(i int) { s.open(s.listed[i]) })
	s.filters = s.filter.controls(func() {
		s.Show(s.desk.Survey())
		if len(s.listed) > 0 { // Fyne panics on scrolling a list that has never been shown
			s.list.ScrollToTop()
		}
	})
	s.browser = parts.Under(parts.If(!d.Shell.Phone, s.filters), s.results.Container)
	s.root = parts.Under(parts.Column(parts.Near, s.head.Container, s.notice.Container), parts.Panes(s.view, s.panel.Container, 440))
	return s
}

func (s *reportsScreen) Content() fyne.CanvasObject { return s.root }

func (s *reportsScreen) Show(survey *advice.Survey) {
	isOfficer := survey.IsOfficer()
	untied := survey.Untied()
	s.notice.Set(parts.If(isOfficer && len(untied) > 0 && !s.shell.Phone, importer.UntiedNotice(untied, func() { importer.TieVillages(s.desk) })))
	s.twins = report.LikelyDuplicates(survey.Reports)
	s.listed = s.filter.apply(survey, s.twins)
	subtitle := words.N(len(survey.Reports), "{shown} shown of {n} report", "{shown} shown of {n} reports", words.Int(len(s.listed)))
	filter := parts.Button(words.T("Search and filter"), theme.SearchIcon(), func() { s.shell.Tell(words.T("Search and filter"), s.filters) })
	villages := parts.Button(words.T("Village names"), theme.HomeIcon(), func() { importer.TieVillages(s.desk) })
	importButton := parts.Button(words.T("Import"), theme.DownloadIcon(), func() { importer.ImportRegister(s.desk) })
	exportButton := parts.Button(words.T("Export"), theme.UploadIcon(), func() { askToExport(s.desk) })
	newReport := parts.Primary(words.T("New report"), theme.ContentAddIcon(), func() { s.desk.Nav.FileReport(typed.Form{}) })
	s.head.Set(s.desk.Header(words.T("Reports"), subtitle,
		parts.If(s.shell.Phone, filter),
		parts.If(isOfficer && len(survey.PlaceNames()) > 0, villages),
		parts.If(isOfficer, importButton),
		exportButton,
		newReport))
	switch {
	case len(s.listed) > 0:
		s.results.Set(parts.ListCard(s.list))
	case len(survey.Reports)+len(survey.Withdrawn) == 0:
		s.results.Set(parts.Empty(words.T("No reports yet"), words.T("File each raid, sighting and elephant turned back with New report, or bring in your register with Import.")))
	default:
		s.results.Set(parts.Empty(words.T("Nothing matches"), words.T("Change the filters above, or clear the search.")))
	}
	s.showPanel()
}

func (s *reportsScreen) showPanel() {
	filed, withdrawn := s.find(s.opened)
	switch {
	case s.form != nil:
		s.panel.Set(s.form.root)
	case filed != nil:
		s.panel.Set(s.detail(filed, withdrawn))
	default:
		s.panel.Set(s.browser)
	}
	s.view.Hidden = s.shell.Phone && s.form == nil && filed == nil // a phone's list needs the height
	s.root.Refresh()
	s.showMap()
}

func (s *reportsScreen) GoBack() bool {
	went := s.form != nil || !s.opened.IsZero()
	if s.form != nil {
		s.open(s.form.amending)
	} else {
		s.open(nil)
	}
	cameFrom := s.desk.Nav.LastTab() // these two tabs open a report with no list before it
	return went && cameFrom != desk.ReportPage && cameFrom != desk.TodayPage
}

func (s *reportsScreen) showMap() {
	survey := s.desk.Survey()
	scene := scenes.Edge(survey.Book, 0)
	if s.form != nil {
		if at, placed := report.PlaceOf(s.form.text, survey.Book); placed {
			scene.Focus = &at
		}
	} else if filed, _ := s.find(s.opened); filed != nil {
		if at, placed := filed.Place(); placed {
			scene.Focus = &at
		}
	}
	scenes.AddReports(&scene, s.listed)
	s.view.SetScene(scene)
}

func (s *reportsScreen) find(id record.ID) (filed *report.Report, withdrawn bool) {
	survey := s.desk.Survey()
	if id.IsZero() {
		return nil, false
	}
	for n, list := range [][]*report.Report{survey.Reports, survey.Withdrawn} {
		if i := slices.IndexFunc(list, func(other *report.Report) bool { return other.ID == id }); i >= 0 {
			return list[i], n == 1
		}
	}
	return nil, false
}

func (s *reportsScreen) item(filed *report.Report) parts.Item {
	state := s.desk.View().Sync
	var details []string
	if filed.Doubtful {
		details = append(details, words.T("Doubtful time"))
	}
	if s.twins[filed] != nil {
		details = append(details, words.T("Likely duplicate"))
	}
	whereabouts := state.Whereabouts(filed)
	if (whereabouts == patrol.OnlyHere || whereabouts == patrol.InBundle) && (s.shell.Phone || state.Server != "") {
		details = append(details, whereabouts.String())
	}
	details = append(details, filed.Summary(), words.Shorten(filed.Note, 80))
	return parts.Item{
		Icon: scenes.SymbolOf(filed.Kind).Icon(), Title: naming.Kind(filed.Kind) + " · " + filed.BriefWhere(),
		Aside: filed.When(), Detail: words.Dotted(details...),
	}
}

// open shows a report in the panel or, given nil, the list.
func (s *reportsScreen) open(filed *report.Report) {
	s.opened = record.ID{}
	s.form = nil
	if filed != nil {
		s.opened = filed.ID
		if at, placed := filed.Place(); placed {
			s.view.Reveal(at)
		}
	}
	s.showPanel()
}

func (s *reportsScreen) onMapTap(tap mapview.Tap) {
	if s.form != nil {
		s.form.placeAt(tap.At)
		return
	}
	var nearest *report.Report
	for _, filed := range s.listed {
		if at, placed := filed.Place(); placed {
			if metres := boundary.Distance(at, tap.At); metres < tap.Reach {
				nearest = filed
				tap.Reach = metres
			}
		}
	}
	s.open(nearest)
}

// OpenReport shows a report in the panel.
func (s *reportsScreen) OpenReport(id record.ID) {
	filed, _ := s.find(id)
	s.open(filed)
}

// FileReport opens the form for a new report, unless one is being written.
func (s *reportsScreen) FileReport(start typed.Form) {
	if s.form != nil {
		return
	}
	rangeparts.Stamp(s.desk, &start)
	s.opened = record.ID{}
	s.form = newReportForm(s, nil, start)
	s.showPanel()
}
