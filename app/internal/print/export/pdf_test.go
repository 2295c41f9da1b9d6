package export

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"herds/app/internal/advice"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// pagesOf reads the PDF with poppler, which `make test` installs.
func pagesOf(t *testing.T, request Request) []string {
	t.Helper()
	path, result := save(t, request, "report.pdf")
	text, err := exec.CommandContext(t.Context(), "pdftotext", "-raw", path, "-").Output() //nolint:gosec // the test's own file
	if err != nil || len(result.Warnings) > 0 {
		t.Fatal(err, result.Warnings)
	}
	spaced := strings.Join(strings.FieldsFunc(string(text), func(r rune) bool { return r == ' ' || r == '\n' }), " ")
	return strings.Split(strings.TrimSuffix(spaced, "\f"), "\f")
}

func says(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is not in %q", phrase, text)
		}
	}
}

func TestACyclesReportHasItsFiguresAndTheirLimits(t *testing.T) {
	s := season(t).Look()
	period, _ := Cycle(s, 1)
	pages := pagesOf(t, Request{Survey: s, Period: period})
	says(t, pages[0], "Cycle 1: 1 Jun to 10 Jun 2026", "2 Raids 120 Estimated kg lost 3 Elephants turned back 0 Sightings",
		"Learned risk", "The posts are those of cycle 1.", "up to 10 Jun 2026", "The map leaves out 1 report with no place.",
		"The loss leaves out 1 raid with no estimate.", "has not been tested in the field", "Signature")
	says(t, strings.Join(pages[1:], " "), "Night by night", "120 in all",
		"Segment 3 1 120 0 Segment 4 0 0 3 Place not known 1 – 0", "Banana 1 120 0 Not known 1 – 1", "Team 3 Segment")
	if all := strings.Join(pages, " "); strings.Contains(all, "Paddy") || strings.Contains(all, "invented") || strings.Contains(all, "before") {
		t.Errorf("got %q", all)
	}
}

func TestOnlyAPeriodThatHasEndedIsComparedWithTheOneBefore(t *testing.T) {
	s := season(t).Look()
	second, _ := Cycle(s, 2)
	says(t, pagesOf(t, Request{Survey: s, Period: second})[0], "500 Estimated kg lost The 10 nights before: 120")
	third, _ := Cycle(s, 3)
	if page := pagesOf(t, Request{Survey: s, Period: third})[0]; strings.Contains(page, "before") {
		t.Errorf("got %q", page)
	}
}

func TestASeasonsReportListsEachRosterWithItsCyclesFigures(t *testing.T) {
	r := season(t)
	for team := 1; team <= 3; team++ {
		r.Must(r.Rosters.Move(t.Context(), team, 11-team))
	}
	says(t, strings.Join(pagesOf(t, Request{Survey: r.Look()}), " "), "Nights: 1 Jun to 25 Jun 2026", "2 120 3 2 11 Jun 2026", "1 500 0 3 21 Jun 2026 8, 9, 10 0 0 0")
}

func TestChartsGrowCoarserWithThePeriod(t *testing.T) {
	s := patroltest.Filled(t, 400).Look()
	for from, want := range map[string][]string{
		"2026-04-25": {"Night by night", "25 Apr"}, "2025-12-01": {"Cycle by cycle", "1 Dec"}, "2024-01-01": {"Month by month", "Jan 2024"}, "": {"Year by year", "2016"},
	} {
		says(t, pagesOf(t, Request{Survey: s, Period: Period{From: night(from)}})[1], want...)
	}
}

func TestARankingAddsUpToTheTotals(t *testing.T) {
	r := patroltest.Filled(t, 0)
	for segment := 1; segment <= 13; segment++ {
		r.File(typed.Form{Date: "2026-05-30", Segment: fmt.Sprint(segment), Crop: fmt.Sprint("crop ", segment), Quantity: fmt.Sprint(10 * segment), Unit: "kg"})
	}
	says(t, strings.Join(pagesOf(t, Request{Survey: r.Look()}), " "), "Segment 13 1 130 0 Segment 12", "Segment 4 1 40 0 All others 3 60 0", "Crop 4 1 40 0 All others 3 60 0")
}

func TestTheWorstSegmentsAreNumberedOnACrowdedMap(t *testing.T) {
	r := patroltest.FilledWith(t, 0, 400)
	worst := []string{"201", "202", "203", "317"}
	for _, segment := range worst {
		r.File(typed.Form{Date: "2026-05-30", Segment: segment})
	}
	page := pagesOf(t, Request{Survey: r.Look()})[0]
	says(t, page, worst...)
	if strings.Contains(page, "204") {
		t.Errorf("the map has room for every number: %q", page)
	}
}

func TestTheFirstPageStandsAloneInEveryLanguage(t *testing.T) {
	s := season(t).Look()
	for _, language := range words.Languages() {
		l, err := words.Load(language.Tag, "")
		if err != nil {
			t.Fatal(err)
		}
		pages := pagesOf(t, Request{Survey: s, Language: l})
		says(t, pages[0], l.T("Elephants turned back"), l.T("Learned risk"), l.T("Signature of the range officer"))
		says(t, strings.Join(pages[1:], " "), l.T("Segment")+" "+l.T("Raids")+" ", words.Capital(l.T("banana"))) // no title is broken within a word
	}
}

func TestAReportOfNothingSaysSoOnOnePage(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	joined := r.Enrolled(r.Code("field", "North")) // it has not been sent the range
	for _, s := range []*advice.Survey{r.Look(), joined.Look()} {
		pages := pagesOf(t, Request{Survey: s})
		says(t, pages[0], "Nothing was reported", "0 Raids")
		if len(pages) != 1 || strings.Contains(pages[0], "Learned risk") {
			t.Errorf("got %q", pages)
		}
	}
}
