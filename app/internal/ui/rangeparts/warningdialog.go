package rangeparts

import (
	"context"
	"math"
	"slices"

	"fyne.io/fyne/v2"

	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/service"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/villages"
	"herds/app/internal/words"
	"herds/storage/record"
)

// A warningDialog holds what a user has chosen for one warning.
type warningDialog struct {
	desk     *desk.Desk
	dialog   *shell.Dialog
	report   record.ID
	warning  villages.Warning
	language *words.Language
	short    bool
	// ticks holds the places that the user has ticked or unticked. Any other is ticked unless it has been warned.
	ticks map[earth.Place]bool

	places, message parts.Slot
	send, markSent  *parts.Action
}

// WarnVillages lists the places near a report with a warning for them, or says why there is none.
func WarnVillages(d *desk.Desk, filed *report.Report) {
	title := words.T("Warn the villages")
	w := &warningDialog{desk: d, report: filed.ID, ticks: map[earth.Place]bool{}, places: parts.NewSlot(), message: parts.NewSlot()}
	if err := w.read(villages.UsualRadius); err != nil {
		d.Shell.Tell(title, parts.Notice(words.Explanation(err)))
		return
	}
	survey := d.Survey()
	if len(survey.Places()) == 0 {
		d.Shell.Tell(title, parts.Notice(words.Explanation(w.warning.WhyNobody())))
		return
	}
	var err error
	w.language, err = service.VillagersLanguage(d.Shell.Context(), d.Range, survey.Book)
	if err != nil {
		d.Shell.Complain(err)
		return
	}
	d.Range.Prompt() // a sync may bring word that someone else has warned them
	w.send = d.Shell.SendButton(w.passOn)
	w.markSent = parts.Button(words.T("Mark as sent"), nil, func() { w.record(w.warning.Record(w.language, w.ticked()), w.dialog) })
	content := parts.Column(parts.Near,
		parts.Even(languageChoice(d, w.language, w.chooseLanguage), w.radiusChoice()),
		w.places.Container,
		w.message.Container,
		parts.Tick(words.T("Short, for SMS"), false, func(ticked bool) {
			w.short = ticked
			w.showMessage()
		}),
		parts.If(mayRecord(d), w.markSent))
	w.dialog = d.Shell.NewDialog(title, content, parts.Button(words.T("Close"), nil, func() { w.dialog.Close() }), w.send)
	w.show()
}

func mayRecord(d *desk.Desk) bool { return patrol.MayFile(d.Survey().Book) == nil }

// read works from the range's newest view, which may be ahead of the screen's.
func (w *warningDialog) read(radius float64) error {
	warning, err := villages.About(w.desk.Range.View().Survey, w.report, radius, w.desk.Range.Now())
	if err == nil {
		w.warning = warning
	}
	return err
}

func (w *warningDialog) radiusChoice() fyne.CanvasObject {
	radii := []float64{1000, 2000, villages.UsualRadius, 5000, 10_000}
	names := make([]string, len(radii))
	for i, radius := range radii {
		names[i] = words.Distance(radius)
	}
	return parts.Labelled(words.T("Radius"), parts.Choice(names, slices.Index(radii, w.warning.Radius), func(i int) {
		if err := w.read(radii[i]); err != nil {
			w.dialog.Finish(err)
			return
		}
		w.show()
	}))
}

func (w *warningDialog) chooseLanguage(language *words.Language) {
	w.language = language
	w.showMessage()
	var err error
	sh := w.desk.Shell
	sh.Background(func() { err = service.ChooseVillagersLanguage(sh.Context(), w.desk.Range, language) }, func() { sh.Complain(err) })
}

func (w *warningDialog) isTicked(place villages.Place) bool {
	if ticked, chosen := w.ticks[place.Place]; chosen {
		return ticked
	}
	return !place.Warned
}

func (w *warningDialog) ticked() []villages.Place {
	return slices.DeleteFunc(slices.Clone(w.warning.Places), func(place villages.Place) bool { return !w.isTicked(place) })
}

func (w *warningDialog) text() string {
	if w.short {
		return w.warning.ShortText(w.language, w.ticked())
	}
	return w.warning.Text(w.language, w.ticked())
}

func (w *warningDialog) show() {
	var rows []fyne.CanvasObject
	for _, place := range villages.WayFirst(w.warning.Places) {
		rows = append(rows, parts.Tick(w.describe(place), w.isTicked(place), func(ticked bool) {
			w.ticks[place.Place] = ticked
			w.showMessage()
		}))
	}
	w.places.Set(parts.Column(0, rows...))
	w.showMessage()
}

func (w *warningDialog) describe(place villages.Place) string {
	const step = 100 // metres, since a village is no point
	label := words.Dotted(w.warning.NameIn(words.InUse(), place), words.Distance(max(step*math.Round(place.Metres/step), step)))
	if place.InTheWay {
		label = words.Dotted(label, words.T("in their way"))
	}
	if place.Warned {
		label += "\n" + place.Last.Text()
	}
	return label
}

func (w *warningDialog) showMessage() {
	isForAnyone := len(w.ticked()) > 0
	parts.Enable(w.send, isForAnyone)
	parts.Enable(w.markSent, isForAnyone)
	switch {
	case isForAnyone:
		text := w.text()
		machineMade := parts.If(w.language.Tag != "en", parts.Caption(words.T("This translation is machine-made.")))
		w.message.Set(parts.Column(parts.Tight, messageCard(text), parts.Caption(words.SMSCost(text)), machineMade))
	case len(w.warning.Places) == 0:
		w.message.Set(parts.Notice(words.Explanation(w.warning.WhyNobody())))
	case len(w.warning.Unwarned()) == 0:
		w.message.Set(parts.Notice(words.T("All these places have been warned. Tick one to warn it again.")))
	default:
		w.message.Set(parts.Notice(words.T("Tick the places to warn.")))
	}
	w.dialog.Fit()
}

// passOn hands the text to another app, unless things have changed while the dialog was open.
// Nothing is recorded until the user says that it went out.
func (w *warningDialog) passOn() {
	shown := w.text()
	if err := w.read(w.warning.Radius); err != nil {
		w.dialog.Finish(err)
		return
	}
	if w.text() != shown {
		w.show()
		w.dialog.Finish(words.Error("news has just come in, and the warning has changed: look at it again"))
		return
	}
	w.dialog.Problem.Set(nil)
	copied, err := w.desk.Shell.PassOn(shown)
	if err != nil {
		w.dialog.Finish(err)
		return
	}
	w.askIfSent(copied)
}

func (w *warningDialog) askIfSent(copied bool) {
	paste := parts.If(copied, parts.Text(words.T("Paste it into WhatsApp, or any message.")))
	if !mayRecord(w.desk) {
		w.desk.Shell.Tell(words.T("Warn the villages"), paste, parts.Notice(words.T("This device may only read, so tell the range yourself that the warning went out.")))
		return
	}
	sent := w.warning.Record(w.language, w.ticked())
	var question *shell.Dialog
	question = w.desk.Shell.NewDialog(words.T("Has the warning gone out?"),
		parts.Column(parts.Near, paste, parts.Text(words.T("Once it has, mark it as sent, so that nobody warns these places twice."))),
		parts.Button(words.T("Not yet"), nil, func() { question.Close() }),
		parts.Primary(words.T("Mark as sent"), nil, func() { w.record(sent, question) }))
}

// record closes the dialog that asked for it, and the warning's own.
func (w *warningDialog) record(sent ledger.VillageWarning, asking *shell.Dialog) {
	w.desk.SaveThen(func(ctx context.Context) error { return w.desk.Range.Reports.RecordWarning(ctx, sent) }, func(err error) {
		if asking.Finish(err) {
			w.dialog.Close()
			w.desk.WarnOfStorage()
		}
	})
}
