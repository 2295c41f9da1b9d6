package villages_test

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"herds/app/internal/earth"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/app/internal/villages"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

// spot is where the tests' elephants are, just inside the forest.
var spot = orb.Point{77.002, 9.32}

func placeAt(name string, degrees, metres float64) earth.Place {
	return earth.Place{Name: name, At: geo.PointAtBearingAndDistance(spot, degrees, metres)}
}

func rangeWith(t *testing.T, places ...earth.Place) *patroltest.Range {
	r := patroltest.New(t, patroltest.Plan())
	r.SetClock("2026-06-01 15:30")
	if len(places) > 0 {
		_, err := r.Places.Replace(t.Context(), places)
		r.Must(err)
	}
	return r
}

func threeVillages(t *testing.T) *patroltest.Range {
	return rangeWith(t, placeAt("Gavi", 350, 2000), placeAt("Thenkara", 270, 600), placeAt("Chittar", 200, 1500), placeAt("Faraway", 270, 4000))
}

func sighting(when string) typed.Form {
	form := typed.Form{Kind: "sighting", Date: when, Elephants: "3"}
	form.SetPosition(spot)
	return form
}

func file(t *testing.T, r *patroltest.Range, form typed.Form) record.ID {
	saved, err := r.Reports.Save(t.Context(), form)
	r.Must(err)
	return saved.Report.ID
}

func about(r *patroltest.Range, id record.ID) villages.Warning {
	w, err := villages.About(r.Look(), id, villages.UsualRadius, r.Clock())
	r.Must(err)
	return w
}

func send(t *testing.T, r *patroltest.Range, id record.ID, count int) {
	w := about(r, id)
	r.Must(r.Reports.RecordWarning(t.Context(), w.Record(words.InUse(), w.Places[:count])))
}

func areNamed(t *testing.T, places []villages.Place, want ...string) {
	t.Helper()
	var names []string
	for _, place := range places {
		names = append(names, place.Name)
	}
	if !slices.Equal(names, want) {
		t.Errorf("got %q, want %q", names, want)
	}
}

func TestPlacesAreNearestFirstAndTheTextPutsThoseInTheWayFirst(t *testing.T) {
	r := threeVillages(t)
	form := sighting("2026-06-01 15:10")
	form.Heading = "n"
	w := about(r, file(t, r, form))
	areNamed(t, w.Places, "Thenkara", "Chittar", "Gavi")
	const want = "Elephant warning: Konni\n3 elephants reported at 15:10 on 1 Jun: 600 m east of Thenkara, heading north.\n" +
		"Take care in Gavi, Thenkara, Chittar.\nDo not go near them. Stay indoors after dark."
	if got := w.Text(words.InUse(), w.Places); got != want {
		t.Errorf("got %q", got)
	}
	if got := w.ShortText(words.InUse(), w.Places); got != "Elephants: 600 m E of Thenkara, 15:10. Take care in Gavi, Thenkara, Chittar." {
		t.Errorf("got %q", got)
	}
}

func TestNoLanguageLetsOutCoordinatesOrWhatWasTyped(t *testing.T) {
	r := threeVillages(t)
	form := sighting("2026-06-01 15:10")
	form.Kind, form.Note, form.Crop, form.Animal = "raid", "secret note", "secret crop", "secret name"
	w := about(r, file(t, r, form))
	for _, language := range words.Languages() {
		l, err := words.Load(language.Tag, "")
		r.Must(err)
		for _, text := range []string{w.Text(l, w.Places), w.ShortText(l, w.Places)} {
			if regexp.MustCompile(`secret|\d\.\d\d|[{}]`).MatchString(text) || !strings.Contains(text, "Thenkara, Chittar, Gavi") {
				t.Errorf("in %s: %q", l.Tag, text)
			}
		}
	}
}

func TestAReportThatWarnsNobodySaysWhy(t *testing.T) {
	r := threeVillages(t)
	withdrawn := file(t, r, sighting("2026-06-01 15:00"))
	_, err := r.Reports.Withdraw(t.Context(), withdrawn.String(), true)
	r.Must(err)
	for why, id := range map[string]record.ID{
		"withdrawn":         withdrawn,
		"over 12 hours old": file(t, r, sighting("2026-06-01 03:29")),
		"in the future":     file(t, r, sighting("2026-06-01 16:00")),
		"no time of day":    file(t, r, sighting("2026-06-01")),
		"too far":           file(t, r, typed.Form{Kind: "sighting", Date: "2026-06-01 15:00", Latitude: "9.32", Longitude: "77.1"}),
		"has no place":      file(t, r, typed.Form{Kind: "raid", Date: "2026-06-01 15:00"}),
		"no elephants":      file(t, r, typed.Form{Kind: "sighting", Date: "2026-06-01 15:00", Segment: "4", Elephants: "0"}),
	} {
		if _, err := villages.About(r.Look(), id, villages.UsualRadius, r.Clock()); err == nil || !strings.Contains(err.Error(), why) {
			t.Errorf("got %v, want %q", err, why)
		}
	}
}

func TestBadRadiiAreRefused(t *testing.T) {
	for _, metres := range []float64{0, -1, 0.5, villages.MaxRadius + 1, math.NaN(), math.Inf(1)} {
		if villages.CheckRadius(metres) == nil {
			t.Errorf("%v passes", metres)
		}
	}
}

func TestARangeWithNoPlacesInReachSaysWhatToDo(t *testing.T) {
	for want, r := range map[string]*patroltest.Range{
		"add its villages in Settings":                    rangeWith(t),
		"nearest is Faraway, 4 km away: widen the radius": rangeWith(t, placeAt("Further", 270, 9000), placeAt("Faraway", 270, 4000)),
	} {
		w := about(r, file(t, r, sighting("2026-06-01 15:10")))
		if why := w.WhyNobody(); why == nil || !strings.Contains(why.Error(), want) {
			t.Errorf("got %v, want %q", why, want)
		}
	}
}

func TestAGuardsWarningStandsForAnotherReportOfTheHerdUntilTheNextDay(t *testing.T) {
	officer := threeVillages(t)
	guard := officer.Enrolled(officer.Code(member.Field, "North beat"))
	officer.HandTo(guard)
	send(t, guard, file(t, guard, sighting("2026-06-01 15:10")), 2)
	guard.HandTo(officer)

	officer.SetClock("2026-06-01 16:00")
	w := about(officer, file(t, officer, sighting("2026-06-01 15:50")))
	areNamed(t, w.Unwarned(), "Gavi")
	if got := w.Places[0].Last.Text(); got != "Warned by North beat on 1 Jun at 15:30" {
		t.Errorf("got %q", got)
	}
	if sent := villages.SentFor(officer.Look().Book, w.Report, officer.Clock()); len(sent) != 1 {
		t.Errorf("%d warnings stand for the second report", len(sent))
	}

	officer.SetClock("2026-06-02 16:00")
	w = about(officer, file(t, officer, sighting("2026-06-02 15:50")))
	areNamed(t, w.Unwarned(), "Thenkara", "Chittar", "Gavi")
	if w.Places[0].Last.At.Day() != 1 {
		t.Errorf("the last warning is %+v", w.Places[0].Last)
	}
}

func TestAWarningFromAClockFarAheadStandsForNothing(t *testing.T) {
	r := threeVillages(t)
	r.SetClock("2027-06-01 15:30")
	send(t, r, file(t, r, sighting("2027-06-01 15:10")), 3)
	r.SetClock("2026-06-01 15:30")
	areNamed(t, about(r, file(t, r, sighting("2026-06-01 15:10"))).Unwarned(), "Thenkara", "Chittar", "Gavi")
}

func TestOnlyTheSenderOrAnOfficerTakesAWarningBackAndAViewerRecordsNone(t *testing.T) {
	officer := threeVillages(t)
	id := file(t, officer, sighting("2026-06-01 15:10"))
	send(t, officer, id, 3)
	guard, viewer := officer.Enrolled(officer.Code(member.Field, "North")), officer.Enrolled(officer.Code(member.Viewer, "Division"))
	officer.HandTo(guard)
	officer.HandTo(viewer)
	w := about(viewer, id)
	if viewer.Reports.RecordWarning(t.Context(), w.Record(words.InUse(), w.Places)) == nil {
		t.Error("a viewer recorded a warning")
	}
	if guard.Reports.WithdrawWarning(t.Context(), w.Places[0].Last.ID) == nil {
		t.Error("a guard took back the officer's warning")
	}
	officer.Must(officer.Reports.WithdrawWarning(t.Context(), w.Places[0].Last.ID))
	officer.HandTo(guard)
	areNamed(t, about(guard, id).Unwarned(), "Thenkara", "Chittar", "Gavi")
}

func TestPlacesThatShareANameStayApart(t *testing.T) {
	near, far := placeAt("Kottur", 0, 1000), placeAt("Kottur", 180, 2000)
	for want, r := range map[string]*patroltest.Range{
		"Take care in Kottur (north), Kottur (south).":                        rangeWith(t, near, far),
		"Take care in Kottur (2.5 km S of Gavi), Kottur (1.5 km N of Ranni).": rangeWith(t, near, far, placeAt("Gavi", 0, 3500), placeAt("Ranni", 180, 3500)),
	} {
		id := file(t, r, sighting("2026-06-01 15:10"))
		send(t, r, id, 1)
		w := about(r, id)
		if text := w.Text(words.InUse(), w.Places); !strings.Contains(text, want) {
			t.Errorf("%q is not in %q", want, text)
		}
		if left := w.Unwarned(); len(left) != 1 || left[0].Place != far {
			t.Errorf("still to be warned: %+v", left)
		}
	}
}

func TestAReportThatNamesAVillageIsMeasuredFromThatVillage(t *testing.T) {
	r := threeVillages(t)
	w := about(r, file(t, r, typed.Form{Kind: "raid", Date: "2026-06-01 15:00", PlaceName: "faraway"}))
	areNamed(t, w.Places, "Faraway")
}
