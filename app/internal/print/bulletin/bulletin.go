package bulletin

import (
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/files"
	"herds/app/internal/maybe"
	"herds/app/internal/print/paper"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// A Bulletin is a day, ready to be written in the language that the day was summed up in.
type Bulletin struct {
	Day      Day
	Language *words.Language
	Made     time.Time
}

// Of makes one range's bulletin, for the hours that [DayOf] gives.
func Of(s *advice.Survey, date maybe.Value[calendar.Date], l *words.Language, now time.Time) (Bulletin, error) {
	day, err := DayOf(s, date, l, now)
	return Bulletin{Day: day, Language: l, Made: now}, err
}

// Write saves the bulletin in the format that the path's ending names.
func (b Bulletin) Write(path string) (warnings []string, err error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".txt":
		return nil, files.WriteBytes(path, []byte(b.Text()))
	case ".pdf":
		err = files.WriteFile(path, func(out io.Writer) (err error) {
			warnings, err = b.writePDF(out)
			return err
		})
		return warnings, err
	}
	return nil, words.Error("{file} names no format of bulletin: end it with .pdf or .txt", words.Quote(filepath.Base(path)))
}

// Summary tells the user that a bulletin has been written.
func Summary(path string) string { return words.T("The bulletin was written to {path}.", path) }

// FileName suggests a name.
func (b Bulletin) FileName(ending string) string {
	return "herds-bulletin-" + b.Day.Date.String() + ending
}

// Text is the bulletin as a message. Unlike the page, it lists every spot.
func (b Bulletin) Text() string {
	var demo, figures, spots, lists []string
	if b.Day.Demo {
		demo = append(demo, b.Language.T("The edge and all reports are invented."))
	}
	if b.Day.Reports == 0 {
		figures = append(figures, b.silence())
	}
	for _, figure := range slices.Concat(b.figures(), b.harmFigures()) {
		line := figure.Label + ": " + figure.Value
		if figure.Remark != "" {
			line += " (" + figure.Remark + ")"
		}
		figures = append(figures, line)
	}
	for _, spot := range b.Day.Spots {
		spots = append(spots, "- "+spot.Where+": "+commas(b.herd(spot), b.events(spot), b.when(spot)))
	}
	for _, list := range b.lists() {
		lists = append(lists, list.label+":\n"+strings.Join(list.items, list.between("\n")))
	}
	var paragraphs []string
	for _, lines := range [][]string{append(demo, b.title(), b.hours()), figures, spots, lists, append(b.cautions(), b.readers())} {
		if len(lines) > 0 {
			paragraphs = append(paragraphs, strings.Join(lines, "\n"))
		}
	}
	return strings.Join(paragraphs, "\n\n") + "\n"
}

func (b Bulletin) title() string { return b.Language.T("Elephant bulletin: {range}", b.Day.Range) }

func (b Bulletin) hours() string {
	return b.Language.T("From {first} to {last}", b.Language.Time(b.Day.From), b.Language.Time(b.Day.To))
}

func (b Bulletin) readers() string {
	return b.Language.T("This shows where elephants are, so share it with care.")
}

func (b Bulletin) silence() string {
	return b.Language.T("No reports have come in for these hours. That does not mean that there were no elephants.")
}

// figures are left out of a day with no reports, where a row of noughts would read as peace.
func (b Bulletin) figures() []paper.Figure {
	if b.Day.Reports == 0 {
		return nil
	}
	l, totals, count := b.Language, b.Day.Totals, Count(b.Day.Spots)
	elephants := paper.Figure{Label: l.T("Elephants"), Value: count.figure(), Colour: paper.Green}
	if count.Uncounted > 0 {
		elephants.Remark = l.N(count.Uncounted, "not counted at {n} place", "not counted at {n} places")
	}
	raids := paper.Figure{Label: l.T("Raids"), Value: words.Int(totals.Raids), Colour: paper.Red}
	if totals.Kg > 0 {
		raids.Remark = l.T("about {kg} kg lost", words.Rounded(totals.Kg))
		if totals.Unweighed > 0 {
			raids.Remark = commas(raids.Remark, l.T("{count} with no estimate", words.Int(totals.Unweighed)))
		}
	}
	return []paper.Figure{
		elephants,
		raids,
		{Label: l.T("Elephants turned back"), Value: words.Int(totals.TurnedBack), Colour: paper.Blue},
		{Label: l.T("Reports"), Value: words.Int(b.Day.Reports), Remark: l.N(totals.Sightings, "{n} sighting", "{n} sightings")},
	}
}

func (b Bulletin) harmFigures() []paper.Figure {
	l, totals := b.Language, b.Day.Totals
	if totals.Killed+totals.Injured+totals.Houses == 0 {
		return nil
	}
	return []paper.Figure{
		{Label: l.T("People killed"), Value: words.Int(totals.Killed), Colour: paper.Red},
		{Label: l.T("People injured"), Value: words.Int(totals.Injured), Colour: paper.Red},
		{Label: l.T("Houses damaged"), Value: words.Int(totals.Houses), Colour: paper.Orange},
	}
}

func (b Bulletin) herd(spot Spot) string {
	if spot.Elephants == 0 {
		return b.Language.T("not counted")
	}
	return b.Language.N(spot.Elephants, "{n} elephant", "{n} elephants")
}

// events tells what happened at a spot, the gravest first.
func (b Bulletin) events(spot Spot) string {
	l, totals := b.Language, spot.Totals
	phrases := []string{report.CasualtiesTextIn(l, totals.Injured, totals.Killed)}
	add := func(applies bool, phrase string) {
		if applies {
			phrases = append(phrases, phrase)
		}
	}
	add(totals.Houses > 0, l.N(totals.Houses, "{n} house damaged", "{n} houses damaged"))
	add(totals.Raids > 0, l.N(totals.Raids, "{n} raid", "{n} raids"))
	add(totals.TurnedBack > 0, l.T("{count} turned back", words.Int(totals.TurnedBack)))
	add(totals.Sightings > 0, l.N(totals.Sightings, "{n} sighting", "{n} sightings"))
	add(spot.SignsOnly, l.T("signs only"))
	add(spot.Heading != "", l.T("heading {direction}", spot.Heading))
	return commas(phrases...)
}

func (b Bulletin) when(spot Spot) string {
	if spot.DateOnly {
		return b.Language.Day(spot.Last)
	}
	return b.Language.Day(spot.Last) + spot.Last.Format(" 15:04")
}

// A list is some names or phrases under a label.
type list struct {
	label string
	items []string
	// ofPhrases says that the items are too long to be told apart by commas.
	ofPhrases bool
}

func (l list) between(phrases string) string {
	if l.ofPhrases {
		return phrases
	}
	return ", "
}

func (b Bulletin) lists() []list {
	l := b.Language
	return slices.DeleteFunc([]list{
		{label: l.T("Beats that said all clear"), items: b.Day.AllClears},
		{label: l.T("Places warned"), items: b.Day.Warned},
		{label: l.T("Posts now"), items: b.Day.Posts, ofPhrases: true},
	}, func(one list) bool { return len(one.items) == 0 })
}

// cautions say what the figures cannot be trusted for.
func (b Bulletin) cautions() (cautions []string) {
	l, d := b.Language, b.Day
	if repeats := Count(d.Spots).Reports - len(d.Spots); repeats > 0 {
		cautions = append(cautions, l.N(repeats,
			"{n} report may repeat another from the same place, so each place counts only its largest number of elephants.",
			"{n} reports may repeat others from the same place, so each place counts only its largest number of elephants."))
	}
	if len(d.Spots) > 1 {
		cautions = append(cautions, l.T("A herd that moved may be counted at more than one place."))
	}
	if d.Alike > 0 {
		cautions = append(cautions, l.T("{count} reports look like duplicates, so raids, turn-backs and harm may be counted twice.", words.Int(d.Alike)))
	}
	if d.Aside > 0 {
		cautions = append(cautions, l.N(d.Aside,
			"{n} report is left out until an officer accepts it.", "{n} reports are left out until an officer accepts them."))
	}
	if d.Reports > 0 {
		cautions = append(cautions, l.T("Only reports that had come in by {time} are counted.", l.Time(b.Made.In(d.To.Location()))))
	}
	return cautions
}

func commas(phrases ...string) string {
	return strings.Join(slices.DeleteFunc(phrases, func(phrase string) bool { return phrase == "" }), ", ")
}
