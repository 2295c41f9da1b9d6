package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/learner/boundary"
	"herds/storage/record"
)

// A reportsScreen is a map of reports, beside their list, one report or the
// form for one.
type reportsScreen struct {
	*desk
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

func newReportsScreen(d *desk) screen {
	s := &reportsScreen{desk: d, view: mapview.New(), head: parts.NewSlot(), notice: parts.NewSlot(), panel: parts.NewSlot(), results: parts.NewSlot()}
	s.view.OnTap = s.onMapTap
	s.list = parts.List(func() int { return len(s.listed) }, func(i int) parts.Item { return s.item(s.listed[i]) }, func(i int) { s.open(s.listed[i]) })
	s.filters = s.filter.controls(func() {
		s.show(s.survey)
		if len(s.listed) > 0 { // Fyne panics on scrolling a list that has never been shown
			s.list.ScrollToTop()
		}
	})
	s.browser = parts.Under(parts.If(!d.phone, s.filters), s.results.Container)
	s.root = parts.Under(parts.Column(parts.Near, s.head.Container, s.notice.Container), parts.Panes(s.view, s.panel.Container, 440))
	return s
}

func (s *reportsScreen) content() fyne.CanvasObject { return s.root }

func (s *reportsScreen) show(survey *advice.Survey) {
	isOfficer, untied := survey.IsOfficer(), survey.Untied()
	s.notice.Set(parts.If(isOfficer && len(untied) > 0 && !s.phone, untiedNotice(untied, s.tieVillages)))
	s.twins = report.LikelyDuplicates(survey.Reports)
	s.listed = s.filter.apply(survey, s.twins)
	s.head.Set(s.header(words.T("Reports"), words.N(len(survey.Reports), "{shown} shown of {n} report", "{shown} shown of {n} reports", words.Int(len(s.listed))),
		parts.If(s.phone, parts.Button(words.T("Search and filter"), theme.SearchIcon(), func() { s.tell(words.T("Search and filter"), s.filters) })),
		parts.If(isOfficer && len(survey.PlaceNames()) > 0, parts.Button(words.T("Village names"), theme.HomeIcon(), s.tieVillages)),
		parts.If(isOfficer, parts.Button(words.T("Import"), theme.DownloadIcon(), s.importRegister)),
		parts.Button(words.T("Export"), theme.UploadIcon(), s.exportRegister),
		parts.Primary(words.T("New report"), theme.ContentAddIcon(), func() { s.fileReport(typed.Form{}) })))
	switch {
	case len(s.listed) > 0:
		s.results.Set(parts.Surface(false, parts.Inset(parts.Tight, s.list)))
	case len(survey.Reports)+len(survey.Withdrawn) == 0:
		s.results.Set(parts.Empty(words.T("No reports yet"), words.T("File each raid, sighting and elephant turned back with New report, or bring in your register with Import.")))
	default:
		s.results.Set(parts.Empty(words.T("Nothing matches"), words.T("Change the filters above, or clear the search.")))
	}
	s.showPanel()
}

func (s *reportsScreen) showPanel() {
	incident, withdrawn := s.find(s.opened)
	switch {
	case s.form != nil:
		s.panel.Set(s.form.root)
	case incident != nil:
		s.panel.Set(s.detail(incident, withdrawn))
	default:
		s.panel.Set(s.browser)
	}
	s.view.Hidden = s.phone && s.form == nil && incident == nil // a phone's list needs the height
	s.root.Refresh()
	s.showMap()
}

func (s *reportsScreen) goBack() bool {
	went := s.form != nil || !s.opened.IsZero()
	if s.form != nil {
		s.open(s.form.amending)
	} else {
		s.open(nil)
	}
	return went && s.lastTab != filePlace
}

func (s *reportsScreen) showMap() {
	scene := edgeScene(s.survey.Book, 0)
	if s.form != nil {
		if at, placed := report.PlaceOf(s.form.text, s.survey.Book); placed {
			scene.Focus = &at
		}
	} else if incident, _ := s.find(s.opened); incident != nil {
		if at, placed := incident.Place(); placed {
			scene.Focus = &at
		}
	}
	addReports(&scene, s.listed)
	s.view.SetScene(scene)
}

func (s *reportsScreen) find(id record.ID) (incident *report.Report, withdrawn bool) {
	if id.IsZero() {
		return nil, false
	}
	for n, list := range [][]*report.Report{s.survey.Reports, s.survey.Withdrawn} {
		if i := slices.IndexFunc(list, func(i *report.Report) bool { return i.ID == id }); i >= 0 {
			return list[i], n == 1
		}
	}
	return nil, false
}

func (s *reportsScreen) item(incident *report.Report) parts.Item {
	var details []string
	if incident.Doubtful {
		details = append(details, words.T("Doubtful time"))
	}
	if s.twins[incident] != nil {
		details = append(details, words.T("Likely duplicate"))
	}
	whereabouts := s.syncState.Whereabouts(incident)
	if (whereabouts == patrol.OnlyHere || whereabouts == patrol.InBundle) && (s.phone || s.syncState.Server != "") {
		details = append(details, whereabouts.String())
	}
	details = append(details, incident.Details(), words.Shorten(incident.Note, 80))
	return parts.Item{
		Icon: symbolOf(incident.Kind).Icon(), Title: naming.Kind(incident.Kind) + " · " + incident.Where(),
		Aside: incident.When(), Detail: dotted(details...),
	}
}

// open shows a report in the panel or, given nil, the list.
func (s *reportsScreen) open(incident *report.Report) {
	s.opened, s.form = record.ID{}, nil
	if incident != nil {
		s.opened = incident.ID
		if at, placed := incident.Place(); placed {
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
	for _, incident := range s.listed {
		if at, placed := incident.Place(); placed {
			if metres := boundary.Distance(at, tap.At); metres < tap.Reach {
				nearest, tap.Reach = incident, metres
			}
		}
	}
	s.open(nearest)
}

// openReport goes to a report from another screen.
func (d *desk) openReport(id record.ID) {
	d.goTo(reportsPlace)
	s := d.screens[reportsPlace].(*reportsScreen)
	incident, _ := s.find(id)
	s.open(incident)
}

// fileReport opens the form for a new report, unless one is being written.
func (d *desk) fileReport(start typed.Form) {
	if err := patrol.MayFile(d.survey.Book); err != nil {
		d.tell(words.T("New report"), parts.Notice(explanation(err)))
		return
	}
	if d.phone {
		d.goTo(filePlace)
		if s := d.screens[filePlace].(*quickReport); s.form == nil && start.Segment != "" {
			s.begin(ledger.Raid, start)
		}
		return
	}
	d.goTo(reportsPlace)
	if s := d.screens[reportsPlace].(*reportsScreen); s.form == nil {
		d.stamp(&start)
		s.opened, s.form = record.ID{}, newReportForm(s, nil, start)
		s.showPanel()
	}
}

// stamp gives a form the time now.
func (d *desk) stamp(form *typed.Form) {
	now := d.r.Now().In(d.survey.Calendar.Zone)
	form.Date, form.Time = now.Format(typedDate), now.Format("15:04")
}

// typedDate is how a date is put in a box for the user to change.
const typedDate = "02/01/2006"
