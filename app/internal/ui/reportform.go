package ui

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"herds/app/internal/crops"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A reportForm files a report, or corrects one.
type reportForm struct {
	screen *reportsScreen
	// amending is nil for a new report.
	amending *report.Report
	text     typed.Form

	latitude, longitude, segment *widget.Entry
	problem                      parts.Slot
	root                         fyne.CanvasObject
}

// bound is a box that keeps a string up to date.
func bound(text *string, hint string, changed func()) *widget.Entry {
	entry := parts.Entry(*text, hint)
	entry.OnChanged = func(now string) {
		if *text = now; changed != nil {
			changed()
		}
	}
	return entry
}

// suggesting shows a crop or a unit in the user's language, and keeps its name.
func suggesting(name *string, labels []string, changed func()) *widget.SelectEntry {
	entry := parts.Suggesting(crops.Label(*name), labels)
	entry.OnChanged = func(now string) {
		*name = crops.NameOf(now)
		if changed != nil {
			changed()
		}
	}
	return entry
}

// cropsOf is the usual table until the range's own has arrived.
func cropsOf(book *ledger.Book) crops.Table {
	if !book.Arrived() {
		return crops.Default()
	}
	return book.Crops()
}

func damageFields(book *ledger.Book, text *typed.Form, changed func()) fyne.CanvasObject {
	cropLabels, unitLabels := cropsOf(book).Labels()
	return parts.Column(parts.Near, parts.Labelled(words.T("Crop"), suggesting(&text.Crop, cropLabels, changed)), parts.Even(
		parts.Labelled(words.T("Quantity"), bound(&text.Quantity, words.T("not checked"), changed)),
		parts.Labelled(words.T("Unit"), suggesting(&text.Unit, unitLabels, changed))))
}

func noteBox(text *string, changed func()) *widget.Entry {
	note := bound(text, "", changed)
	// If it wrapped by words, Fyne would lose a space that is typed at the end of a line, and make 3 40 into 340.
	note.MultiLine, note.Wrapping = true, fyne.TextWrapBreak
	note.SetMinRowsVisible(2)
	return note
}

func newReportForm(s *reportsScreen, amending *report.Report, start typed.Form) *reportForm {
	f := &reportForm{screen: s, amending: amending, text: start, problem: parts.NewSlot()}
	title := words.T("New report")
	if amending != nil {
		title, f.text.Date = words.T("Correct the report"), amending.Time.Format(typedDate)
	}
	f.segment = bound(&f.text.Segment, "", s.showMap)
	moved := func() { // the segment follows from a new position
		f.segment.SetText("")
		s.showMap()
	}
	f.latitude, f.longitude = bound(&f.text.Latitude, "", moved), bound(&f.text.Longitude, "", moved)
	fields := parts.Card(
		parts.Heading(title),
		parts.Switches(kindNames(), max(slices.Index(ledger.Kinds(), ledger.Kind(start.Kind)), 0), func(i int) { f.text.Kind = string(ledger.Kinds()[i]) }),
		parts.Even(
			parts.Labelled(words.T("Date"), bound(&f.text.Date, words.T("day/month/year"), nil)),
			parts.Labelled(words.T("Time"), bound(&f.text.Time, words.T("not known"), nil)),
			parts.Labelled(words.T("Elephants"), bound(&f.text.Elephants, words.T("not known"), nil))),
		parts.Muted(words.T("Pick the place on the map, or give a segment.")),
		parts.Even(parts.Labelled(words.T("Latitude"), f.latitude), parts.Labelled(words.T("Longitude"), f.longitude), parts.Labelled(words.T("Segment"), f.segment)),
		damageFields(s.survey.Book, &f.text, nil),
		parts.Labelled(words.T("Note"), noteBox(&f.text.Note, nil)),
	)
	buttons := parts.Even(parts.Button(words.T("Cancel"), nil, func() { s.open(amending) }), parts.Primary(words.T("Save the report"), theme.ConfirmIcon(), f.save))
	f.root = parts.Above(parts.Column(parts.Near, f.problem.Container, buttons), parts.Scroll(parts.Column(0, fields)))
	return f
}

func (f *reportForm) placeAt(p orb.Point) {
	var placed typed.Form
	placed.SetPosition(p)
	f.latitude.SetText(placed.Latitude)
	f.longitude.SetText(placed.Longitude)
}

func (f *reportForm) save() {
	s, text := f.screen, f.text
	var saved patrol.Saved
	s.saveThen(func(ctx context.Context) (err error) {
		if f.amending == nil {
			saved, err = s.r.Reports.Save(ctx, text)
		} else {
			saved, err = s.r.Reports.Amend(ctx, f.amending.ID.String(), func(form *typed.Form) { *form = text })
		}
		return err
	}, func(err error) {
		if err != nil {
			f.problem.Set(parts.Alarm(words.T("Not saved yet. {why}", explanation(err))))
			f.root.Refresh()
			return
		}
		s.open(&saved.Report)
		if len(saved.Warnings) > 0 {
			s.tell(words.T("The report is saved"), notices(saved.Warnings)...)
		}
	})
}

func notices(warnings []string) (list []fyne.CanvasObject) {
	for _, warning := range warnings {
		list = append(list, parts.Notice(words.Sentence(warning)))
	}
	return list
}
