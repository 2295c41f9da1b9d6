package villages

import (
	"slices"
	"strings"

	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// NameIn is what a place is called in the warning. A name that is shared says which place is meant.
func (w Warning) NameIn(l *words.Language, place Place) string {
	return w.namesakes.NameIn(l, place.Place)
}

// Text is the warning to some places, to be sent as a message or read out. Anyone may see
// it, so it has no coordinates, and no word that was typed into the report.
func (w Warning) Text(l *words.Language, to []Place) string {
	var heading string
	if name := report.HeadingNameIn(l, w.Report.Details().Heading); name != "" {
		heading = l.T("heading {direction}", name)
	}
	news := w.whatAndWhen(l)
	if where := joined(", ", naming.PositionIn(l, w.book.Atlas, w.centre), heading); where != "" {
		news += ": " + where
	}
	return joined("\n",
		w.demoMark(l),
		l.T("Elephant warning: {range}", words.OneLine(w.book.Settings().Name)),
		l.T("{sentence}.", news),
		w.takeCare(l, to),
		l.T("Do not go near them. Stay indoors after dark."))
}

// ShortText is [Warning.Text] in as few letters as will do, for SMS.
func (w Warning) ShortText(l *words.Language, to []Place) string {
	whereAndWhen := joined(", ", naming.ShortPositionIn(l, w.book.Atlas, w.centre), w.Report.Time.Format("15:04"))
	return joined(" ", w.demoMark(l), l.T("Elephants: {where}.", whereAndWhen), w.takeCare(l, to))
}

func (w Warning) whatAndWhen(l *words.Language) string {
	clock, date := w.Report.Time.Format("15:04"), l.Day(w.Report.Time)
	count := w.Report.Elephants.Or(0)
	switch {
	case w.Report.Details().Signs:
		return l.T("Signs of elephants found at {time} on {date}", clock, date)
	case count == 0:
		return l.T("Elephants reported at {time} on {date}", clock, date)
	}
	return l.N(count, "{n} elephant reported at {time} on {date}", "{n} elephants reported at {time} on {date}", clock, date)
}

func (w Warning) takeCare(l *words.Language, to []Place) string {
	var names []string
	for _, place := range WayFirst(to) {
		names = append(names, w.NameIn(l, place))
	}
	return l.T("Take care in {places}.", strings.Join(names, ", "))
}

// demoMark keeps a warning that was sent while trying the demo from alarming anyone.
func (w Warning) demoMark(l *words.Language) string {
	if !w.book.Founding.Value.Demo {
		return ""
	}
	return l.T("This is a demo, and no real warning.")
}

func joined(between string, phrases ...string) string {
	return strings.Join(slices.DeleteFunc(phrases, func(phrase string) bool { return phrase == "" }), between)
}
