package office

import (
	"cmp"
	"context"
	"slices"

	"fyne.io/fyne/v2"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/print/export"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

type exportFormat struct {
	name, ending string
	segments     bool
}

func exportFormats() []exportFormat {
	return []exportFormat{
		{name: "Excel", ending: ".xlsx"},
		{name: words.T("PDF with map and charts"), ending: ".pdf"},
		{name: "CSV", ending: ".csv"},
		{name: "GeoJSON", ending: ".geojson"},
		{name: "KML (Google Earth)", ending: ".kml"},
		{name: "GPX (GPS)", ending: ".gpx"},
		{name: words.T("Segments") + " (GeoJSON)", ending: ".geojson", segments: true},
	}
}

// An exportForm holds the choices for one export.
type exportForm struct {
	shell *shell.Shell
	desk  *desk.Desk
	// survey is the one that was in view, since the desk's may change during the work.
	survey *advice.Survey
	format exportFormat
	// from and to are as typed. An empty one leaves that end of the period open.
	from, to  string
	language  string
	claimants bool

	dates, extras parts.Slot
	rename        func()
}

func askToExport(d *desk.Desk) {
	formats := exportFormats()
	f := &exportForm{
		shell:    d.Shell,
		desk:     d,
		survey:   d.Survey(),
		format:   formats[0],
		language: words.InUse().Tag,
		dates:    parts.NewSlot(),
		extras:   parts.NewSlot(),
	}
	var names []string
	for _, format := range formats {
		names = append(names, format.name)
	}
	formatChoice := parts.Choice(names, 0, func(i int) {
		f.format = formats[i]
		f.showExtras()
		f.changed()
	})
	f.showExtras()
	choices := parts.Even(parts.Labelled(words.T("Format"), formatChoice), parts.Labelled(words.T("Period"), f.periodChoice()))
	caution := parts.Muted(words.T("This shows where elephants are, so share it with care."))
	f.rename = d.SaveChosenFile(words.T("Export the reports"), parts.Column(parts.Near,
		choices,
		f.dates.Container, f.extras.Container, caution), f.fileName, f.write)
}

// changed suggests a name for the new choices, and makes room for their fields.
func (f *exportForm) changed() {
	f.rename()
	f.shell.TopDialog().Fit()
}

func (f *exportForm) periodChoice() fyne.CanvasObject {
	type span struct{ from, to string }
	between := func(first, last calendar.Date) span {
		return span{first.Time().Format(rangeparts.TypedDate), last.Time().Format(rangeparts.TypedDate)}
	}
	cycle := func(number int) span { return between(f.survey.Calendar.Evenings(number)) }
	tonight := f.survey.Calendar.EveningOf(f.survey.Now)
	names := []string{words.T("All dates"), words.T("This cycle"), words.T("Previous cycle"), words.T("Other dates")}
	spans := []span{{}, cycle(f.survey.Cycle), cycle(f.survey.Cycle - 1), between(min(f.survey.Calendar.Start, tonight), tonight)}
	return parts.Choice(names, 0, func(i int) {
		f.from = spans[i].from
		f.to = spans[i].to
		dates := parts.Even(f.dateField(words.T("First date"), &f.from), f.dateField(words.T("Last date"), &f.to))
		f.dates.Set(parts.If(i == len(spans)-1, dates))
		f.changed()
	})
}

func (f *exportForm) dateField(label string, text *string) fyne.CanvasObject {
	entry := parts.Entry(*text, words.T("day/month/year"))
	entry.OnChanged = func(changed string) {
		*text = changed
		f.rename()
	}
	return parts.Labelled(label, entry)
}

// showExtras offers only what the format has a use for.
func (f *exportForm) showExtras() {
	names, _ := shell.LanguageNames()
	languages := words.Languages()
	current := slices.IndexFunc(languages, func(l words.Language) bool { return l.Tag == f.language })
	language := parts.Choice(names, current, func(i int) { f.language = languages[i].Tag })
	f.extras.Set(parts.If(!f.format.segments, parts.Column(parts.Near,
		parts.If(f.format.ending == ".pdf", parts.Labelled(words.T("Language"), language)),
		parts.Tick(words.T("Include claimants' details"), f.claimants, func(ticked bool) { f.claimants = ticked }))))
}

func (f *exportForm) asked() (service.Export, error) {
	asked := service.Export{Survey: f.survey, Segments: f.format.segments, Claimants: f.claimants}
	if f.format.ending == ".pdf" {
		asked.Language = f.language
	}
	from, fromErr := typed.Optional(f.from, typed.Date)
	to, toErr := typed.Optional(f.to, typed.Date)
	if err := cmp.Or(fromErr, toErr); err != nil {
		return asked, err
	}
	asked.Period = export.Period{From: from, To: to}
	return asked, nil
}

func (f *exportForm) fileName() string {
	asked, _ := f.asked() // a date that is half typed stays out of the name
	return asked.FileName(f.format.ending)
}

func (f *exportForm) write(ctx context.Context, path string) (string, error) {
	asked, err := f.asked()
	if err != nil {
		return "", err
	}
	written, err := f.desk.Range.Export(ctx, asked, path)
	return words.WithWarnings(written.Summary, written.Warnings), err
}
