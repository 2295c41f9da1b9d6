package typed

import (
	"flag"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"herds/app/internal/words"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}

func TestAmounts(t *testing.T) {
	for text, want := range map[string]string{
		"2 acre": "2 acre", "2.5Acres.": "2.5 Acres", "½": "0.5 ", "1½ acre": "1.5 acre", "1 1/2 ha": "1.5 ha", "3/4": "0.75 ", "half an acre": "0.5 acre",
		"Rs. 5000/-": "5000 rupees", "₹1,20,000": "120000 rupees", "5,000/-": "5000 rupees", "Rs.1.1 lakh": "110000 rupees", "५००० रुपये": "5000 rupees",
		"about 40 plants": "40 plants", "൨ ഏക്കർ": "2 ഏക്കർ", "1 200 kg": "1200 kg", "2,5 cent": "2.5 cent", "3 litres": "3 litres", "12 tubers": "12 tubers",
		"1 acre 20 cents": "1.2 acre", "2 Ac. 10 Guntas": "2.25 ac", "1 ha and 5 are": "1.05 ha", "೧ ಎಕರೆ ೪ ಗುಂಟೆ": "1.1 ಎಕರೆ", "1 acre 20 plants": "error",
		"Rs: 5000": "5000 rupees", "'120": "120 ", "1.200,5": "1200.5 ", "2\nacre": "2 acre", "Nil damage": "0 ",
		"NIL": "0 ", "No damage": "0 ", "": " ", "N/A": " ", " - ": " ",
		"5-6": "error", "many": "error", "20 banana, 3 coconut": "error", "5/2": "error", "Rs 5 kg": "error", "50%": "error", "NaN": "error", "1e999": "error",
	} {
		amount, err := ReadAmount(text)
		got := amount.Value.Text(words.Exact) + " " + amount.Unit
		if err != nil {
			got = "error"
		}
		if got != want {
			t.Errorf("%q reads as %q, want %q", text, got, want)
		}
	}
}

func TestCounts(t *testing.T) {
	for text, want := range map[string]string{
		"3": "3", "3.0": "3", "3 Nos.": "3", "Two": "2", "lone tusker": "1", "a tusker": "1", "a few": "error", "herd of 7": "7", "२ हाथी": "2", "nil": "0", "?": "",
		"many": "error", "5-6": "error", "2.5": "error", "2 herds": "error", "2+1": "error",
	} {
		count, err := Count(text)
		if got := count.Text(words.ID); (err != nil) != (want == "error") || err == nil && got != want {
			t.Errorf("%q reads as %q, %v", text, got, err)
		}
	}
}

func isNear(p orb.Point, lat, lon, within float64) bool {
	return math.Abs(p.Lat()-lat) <= within && math.Abs(p.Lon()-lon) <= within
}

func TestPositionsInOneCell(t *testing.T) {
	for _, text := range []string{
		"9.35, 77.005", "9.35 77.005 120.5 4", "9,35; 77,005", "9,35,77,005", "(9.35/77.005)", "POINT (77.005 9.35)", "E77.005 N9.35", "Long: 77.005 Lat: 9.35",
		`9°21'00"N 77°00'18"E`, `9°21', 77°0.3'`, "N 09 21.000 E 077 00.300", "9 21 0 77 0 18", "9d21m0s N, 77d0m18s E", "09.21.00 N 77.00.18 E", "N-9.35 E-77.005",
		"9.35\r\n77.005", "N 9°21'\nE 77°0'18\"", "9.35 - 77.005",
		"https://maps.example/?q=9.35,77.005", "9.35° N, 77.005° E", `9º21’0” 77º0’18”`,
	} {
		if p, err := Position(text); err != nil || !isNear(p, 9.35, 77.005, 1e-8) {
			t.Errorf("%q reads as %v, %v", text, p, err)
		}
	}
	for _, text := range []string{"", "9.35", "Konni", "9°61' 77°0'", "9.35 N 77.005 N", "Ward 9, house 77", "9.5°21' 77°0'"} {
		if p, err := Position(text); err == nil {
			t.Errorf("%q reads as %v", text, p)
		}
	}
	if _, err := Latitude("77.005 E"); err == nil || !strings.Contains(err.Error(), "swapped") {
		t.Errorf("an eastern latitude gives %v", err)
	}
}

func TestUTM(t *testing.T) {
	kerala := UTM{43, false, orb.Point{719000, 1034000}}
	for written, want := range map[[2]string]UTM{
		{"43P 719000 1034000", ""}: kerala, {"0719000 1034000", "43N"}: kerala, {"Zone 43 N, 719000mE, 1034000mN", "44"}: kerala,
		{"719000 1034000 43P", ""}: kerala, {"719000E 1034000N (Zone 43)", ""}: kerala, {"43P 1034000 719000", ""}: kerala, {"43P N 1034000 E 719000", ""}: kerala,
		{"Easting: 719000\nNorthing: 1034000", "43"}: kerala, {"43N 719000 934000", ""}: {43, false, orb.Point{719000, 934000}},
		{"719000,0; 1034000,0", "EPSG:32643"}: kerala,
		{"43S 500000 3800000", ""}:            {43, false, orb.Point{500000, 3800000}}, {"37S 300000 9800000", ""}: {37, true, orb.Point{300000, 9800000}},
	} {
		if got, err := Grid(written[0], written[1]); err != nil || got != want || !IsGrid(written[0]) {
			t.Errorf("%q reads as %v, %v", written, got, err)
		}
	}
	for zone, cause := range map[string]string{"": "no zone", "61": "not a UTM zone"} {
		if _, err := Grid("719000 1034000", zone); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("zone %q gives %v", zone, err)
		}
	}
}

func TestAHeadingNamesOneMonth(t *testing.T) {
	for text, want := range map[string]string{
		"June 2026": "2026-06", "Jun-26": "2026-06", "2026-06": "2026-06", "Register for the month of JUNE, 2026": "2026-06", "जून २०२६": "2026-06",
		"June 2026 to July 2026": "", "Konni 2026": "", "2025-26": "",
	} {
		if first, found := MonthIn(text); found != (want != "") || found && first.Format("2006-01") != want {
			t.Errorf("%q gives %v, %v", text, first, found)
		}
	}
}

func inAnyDigits(t *rapid.T, text string) string {
	zero := rapid.SampledFrom([]rune("0०൦೦௦০")).Draw(t, "zero")
	return strings.Map(func(r rune) rune {
		if r >= '0' && r <= '9' {
			return zero + r - '0'
		}
		return r
	}, text)
}

func TestAMomentReadsBackFromEveryForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := time.Date(2000, 1, 1, 0, rapid.IntRange(0, 49*365*24*60).Draw(t, "minutes"), 0, 0, india)
		serial := float64(want.Unix()+19800)/86400 + 25569
		dates := []string{words.Exact(math.Floor(serial))}
		for _, layout := range []string{"2006-01-02", "2/1/2006", "02.01.06", "2-Jan-06", "2 January 2006", "January 2, 2006", "Mon, 2th Jan 2006", "20060102", "02Jan2006"} {
			dates = append(dates, want.Format(layout))
		}
		if got, _, err := Moment(want.Format("06-01-02"), want.Format("15 04"), YearFirst, india); err != nil || !got.Equal(want) {
			t.Fatalf("with the year first, %v reads as %v, %v", want, got, err)
		}
		for _, date := range dates {
			for _, layout := range []string{"15:04", "15.04 hrs", "3:04 PM", "03.04pm", "1504", "15:04:05.000-07:00"} {
				if got, _, err := Moment(inAnyDigits(t, date), inAnyDigits(t, want.Format(layout)), DayFirst, india); err != nil || !got.Equal(want) {
					t.Fatalf("%s %s reads as %v, %v", date, want.Format(layout), got, err)
				}
			}
		}
		for _, text := range []string{want.UTC().Format(time.RFC3339), want.Format("2/1/06 3:04 pm"), want.Format("2/1/06\n15:04"), words.Exact(serial)} {
			if got, dateOnly, err := Moment(text, "", DayFirst, india); err != nil || !got.Equal(want) && (!dateOnly || serial != math.Floor(serial)) {
				t.Fatalf("%s reads as %v, %v", text, got, err)
			}
		}
	})
}

func TestAPositionReadsBackFromEveryForm(t *testing.T) {
	write := func(form int, tenths int, letter string) string {
		degrees := tenths / 36000
		minutes := tenths / 600 % 60
		seconds := float64(tenths%600) / 10
		return []string{
			fmt.Sprintf("%.7f %s", float64(tenths)/36000, letter),
			strings.Replace(fmt.Sprintf("%s%.7f°", letter, float64(tenths)/36000), ".", ",", 1),
			fmt.Sprintf(`%d°%d'%g"%s`, degrees, minutes, seconds, letter),
			fmt.Sprintf("%s %03d %02d %04.1f", letter, degrees, minutes, seconds),
			fmt.Sprintf("%s %d° %.5f′", letter, degrees, float64(minutes)+seconds/60),
			fmt.Sprintf("%d:%d:%g %s", degrees, minutes, seconds, letter),
		}[form]
	}
	rapid.Check(t, func(t *rapid.T) {
		north := rapid.IntRange(0, 89*36000).Draw(t, "north")
		east := rapid.IntRange(0, 179*36000).Draw(t, "east")
		form := rapid.IntRange(0, 5).Draw(t, "form")
		letter, sign := "N", 1.0
		if rapid.Bool().Draw(t, "south") {
			letter, sign = "S", -1
		}
		latText := inAnyDigits(t, write(form, north, letter))
		lonText := inAnyDigits(t, write(form, east, "E"))
		lat, latErr := Latitude(latText)
		lon, lonErr := Longitude(lonText)
		both, err := Position(latText + rapid.SampledFrom([]string{" ", ", ", "; ", " / ", "\n"}).Draw(t, "between") + lonText)
		if latErr != nil || lonErr != nil || err != nil || both != (orb.Point{lon, lat}) || !isNear(both, sign*float64(north)/36000, float64(east)/36000, 2e-7) {
			t.Fatalf("%s %s read as %v %v and %v: %v %v %v", latText, lonText, lat, lon, both, latErr, lonErr, err)
		}
	})
}

func TestAnAmountReadsBackFromEveryForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 99_999_999).Draw(t, "n")
		for text, want := range map[string]float64{
			words.Int(n): 0, "Rs. " + words.Int(n) + "/-": 0, words.ID(n) + " acre": 0, words.ID(n) + "½": 0.5, words.ID(n) + " 1/4 ha": 0.25, words.ID(n) + ",75": 0.75,
		} {
			if got, err := ReadAmount(inAnyDigits(t, text)); err != nil || got.Value.Or(-1) != float64(n)+want {
				t.Fatalf("%s reads as %v, %v", text, got, err)
			}
		}
	})
}

func FuzzValuesAreFiniteOrRefused(f *testing.F) {
	for _, text := range []string{"5th June 2026 9:40 pm", "46178.9", `9°21'00"N 77°00'18"E`, "43P 719000 1034000", "Rs. 1½ lakh/-", "10-11 pm IST"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		amount, _ := ReadAmount(text)
		degrees, _ := Degrees(text)
		position, _ := Position(text)
		if sum := amount.Value.Or(0)/4 + degrees/4 + position.Lat() + position.Lon(); math.IsNaN(sum) || math.IsInf(sum, 0) {
			t.Errorf("%q gives %v, %v, %v", text, amount, degrees, position)
		}
		if clock, _ := ReadClock(text); clock.Since < 0 || clock.Since > 24*time.Hour {
			t.Errorf("%q gives %v", text, clock)
		}
		if at, _, err := Moment(text, "", DayFirst, time.UTC); err == nil && (at.Year() < 0 || at.Year() > 10000) {
			t.Errorf("%q gives %v", text, at)
		}
		if _, err := Grid(text, "43N"); err == nil && !strings.ContainsAny(normalised(text), "0123456789") {
			t.Errorf("%q is read as UTM", text)
		}
	})
}
