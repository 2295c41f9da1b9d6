package typed

import (
	"strings"
	"testing"
	"time"
)

func TestNumbers(t *testing.T) {
	for text, want := range map[string]float64{
		"12": 12, "  0.5  ": 0.5, "2,5": 2.5, "0,125": 0.125, "1,200": 1200, "1,20,000": 120000, "1,234,567.5": 1234567.5,
		"१२३": 123, "൪൫.൫": 45.5, "௧௦": 10, "−3": -3, "1E+03": 1000,
	} {
		if got, err := Number(text); err != nil || got != want {
			t.Errorf("%q reads as %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "NaN", "Inf", "0x10", "1_000", "1e999", "1,2,3", "12 kg"} {
		if got, err := Number(text); err == nil {
			t.Errorf("%q reads as %v", text, got)
		}
	}
	if got, err := Degrees("9,352"); err != nil || got != 9.352 {
		t.Errorf("a decimal comma in degrees reads as %v, %v", got, err)
	}
	if got, err := Whole("2.5"); err == nil {
		t.Errorf("2.5 reads as the count %d", got)
	}
}

var india = time.FixedZone("", 19800)

func TestMoments(t *testing.T) {
	for text, want := range map[string]string{
		"2026-06-05|21:40":                    "2026-06-05 21:40:00",
		"05/06/2026|9:40 PM":                  "2026-06-05 21:40:00",
		"5.6.26|21.40 hrs":                    "2026-06-05 21:40:00",
		"5-Jun-26|12:05 a.m.":                 "2026-06-05 00:05:00",
		"June 5th, 2026|9pm":                  "2026-06-05 21:00:00",
		"०५/०६/२०२६|":                         "2026-06-05 22:00:00",
		"2026-06-05T16:10:07.250Z|":           "2026-06-05 21:40:07",
		"2026-06-05T21:40:00+05:30|":          "2026-06-05 21:40:00",
		"2026-06-05 00:00:00|21:40":           "2026-06-05 21:40:00",
		"2026/6/5|24:00":                      "2026-06-06 00:00:00",
		"2026-02-30|":                         "no such date",
		"13/13/2026|":                         "no such date",
		"5/6/202|":                            "no such date",
		"yesterday|":                          "not a date",
		"2026-06-05|25:00":                    "no such time",
		"2026-06-05|21:60":                    "no such time",
		"2026-06-05|21":                       "2026-06-05 21:00:00",
		"2026-06-05|2140 Hrs.":                "2026-06-05 21:40:00",
		"2026-06-05|22.3":                     "2026-06-05 22:30:00",
		"2026-06-05|21h40":                    "2026-06-05 21:40:00",
		"2026-06-05|0.9028":                   "2026-06-05 21:40:00",
		"46178.902777778|":                    "2026-06-05 21:40:00",
		"46178|night":                         "2026-06-05 22:00:00",
		"20260605|22:15-02:00":                "2026-06-05 22:15:00",
		"05062026|10-11 pm":                   "2026-06-05 22:00:00",
		"5Jun2026|10.30 pm to 2 am":           "2026-06-05 22:30:00",
		"Friday, 5th of June '26|12 midnight": "2026-06-05 00:00:00",
		"5 ജൂൺ 2026|രാത്രി 10.30":             "2026-06-05 22:30:00",
		"5 जून 2026|रात २ बजे":                "2026-06-05 02:00:00",
		"Jun 5, 2026|9:40:07 PM":              "2026-06-05 21:40:07",
		"5/6/2026 at 9:40 pm IST|":            "2026-06-05 21:40:00",
		"5/6/2026|21:40:00.000+05:30":         "2026-06-05 21:40:00",
		"5/6/2026|16:10 UTC":                  "2026-06-05 21:40:00",
		"5/6/2026|18:10 GMT+2":                "2026-06-05 21:40:00",
		"2026-06-05T11:10-05:00|":             "2026-06-05 21:40:00",
		"2026-06-05 21:40:00 +0530|":          "2026-06-05 21:40:00",
		"5/6/2026|1899-12-30 21:40:00":        "2026-06-05 21:40:00",
		"Dt. 5 th June 2026|10-30 PM":         "2026-06-05 22:30:00",
		"5ᵗʰ June 2026|22 30 hrs":             "2026-06-05 22:30:00",
		"'05/06/2026|22-23":                   "2026-06-05 22:00:00",
		"5/6/98|NA":                           "1998-06-05 22:00:00",
		"2026-06-05 20:00|21:40":              "disagree",
		"2026-06-05|11-1 am":                  "not a time",
		"2026-06-05|-3":                       "not a time",
		"2026-06-05|late":                     "not a time",
		"2026-06-05|13:00 am":                 "no such time",
		"5 June|":                             "not a date",
		"5 June 21:40|":                       "not a date",
		"5 Juneteenth 2026|":                  "no such date",
		"2026-06-05T21:40:00+25:30|":          "no such time",
	} {
		date, clock, _ := strings.Cut(text, "|")
		at, _, err := Moment(date, clock, DayFirst, india)
		got := at.Format(time.DateTime)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q reads as %q, want %q", text, got, want)
		}
	}
}

func TestOnlyADayPastTwelveProvesAnOrder(t *testing.T) {
	if !Proves("6/13/2026", MonthFirst) || !Proves("13-6-26", DayFirst) || Proves("6/12/2026", MonthFirst) || Proves("2026-06-13", DayFirst) {
		t.Error("an order was wrongly proved or missed")
	}
}
