package ui

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/sync/member"
)

// steps taps a sign beside a count, some times.
func (u user) steps(label string, sign fyne.Resource, times int) {
	u.t.Helper()
	for _, object := range u.inReach() {
		if field, ok := object.(*parts.Field); !ok || field.Label != label {
			continue
		}
		for _, part := range visible(object) {
			if button, ok := part.(*parts.Action); ok && button.Picture.Name() == sign.Name() {
				for range times {
					test.Tap(button)
				}
				return
			}
		}
	}
	u.t.Fatalf("there is no count of %q: %s", label, u.screenText())
}

// fillsLastCrop types in the boxes of the crop that was added last.
func (u user) fillsLastCrop(crop, quantity, unit string) {
	texts := map[string]string{"Crop": crop, "Quantity": quantity, "Unit": unit}
	for _, object := range slices.Backward(u.inReach()) {
		if field, ok := object.(*parts.Field); ok && texts[field.Label] != "" {
			field.Input.(interface{ SetText(string) }).SetText(texts[field.Label])
			delete(texts, field.Label)
		}
	}
}

func TestAGuardAddsTheDetailsStraightAfterAThreeTapReport(t *testing.T) {
	plus, minus := theme.ContentAddIcon(), theme.ContentRemoveIcon()
	u, r := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.taps("Report", "Raid", "Save")
	u.fits("Receipt")
	id := onlyReport(t, r).ID.String()

	u.taps("The herd")
	u.steps("Bulls", plus, 1)
	u.steps("Cows", plus, 3)
	u.steps("Cows", minus, 1)
	u.steps("Calves", plus, 1)
	u.steps("Calves", minus, 2)
	u.tapsIcon(rangeparts.HeadingSign("sw"))
	u.fills("Known animal", "Raja")
	u.sees("south-west")
	u.taps("Not seen: only dung, tracks or sound", "Save", "People and houses")
	u.steps("People injured", plus, 1)
	u.taps("Save", "Crops")
	u.fills("Crop", "banana", "Quantity", "10", "Unit", "plants")
	u.taps("Add another crop")
	u.fillsLastCrop("paddy", "30", "kg")
	u.taps("Save", "The herd")
	u.steps("Bulls", plus, 1)
	u.taps("Save")
	u.sees("Saved", "1 person injured, 4 elephants (2 bulls, 2 cows), Raja, signs only, heading south-west, banana 10 plants, paddy 30 kg (about 150 kg)")

	revisions, err := r.Reports.Revisions(t.Context(), id)
	if len(revisions) != 5 || err != nil || onlyReport(t, r).Details().Calves.Known() {
		t.Errorf("%d versions, the last with %+v: %v", len(revisions), onlyReport(t, r).Details(), err)
	}
}

func TestTheLaptopsFormTakesDetailsAndKeepsThemWhenTheyAreRefused(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	u := launchOn(t, r)
	u.taps("Reports", "New report", "The herd, people and houses")
	u.fills("Segment", "2", "Elephants", "2", "Cows", "25", "Houses damaged", "1")
	u.taps("Save the report")
	u.sees("more than the total of 2")
	u.fills("Elephants", "")
	u.taps("Save the report")
	u.sees("1 house damaged, 25 elephants (25 cows)")
	u.taps("History")
	u.sees("1 house damaged in all")
}

func TestACorrectionKeepsWhatCameWhileItsFormWasOpen(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	id := r.File(typed.Form{Date: "2026-06-01", Segment: "2"})
	u := launchOn(t, r)
	u.taps("Reports", "Raid · Segment 2", "Correct")
	_, err := r.Reports.Amend(t.Context(), id, func(f *typed.Form) {
		f.Bulls, f.Houses = "2", "1"
		f.Segment = "5"
		f.Time = "05:15"
	})
	r.Must(err)
	u.fills("Note", "by the well")
	u.taps("Save the report")
	u.sees("by the well", "1 house damaged, 2 elephants (2 bulls)")
	if saved := r.Look().Reports[0]; saved.On.Number != 5 || saved.Time.Format("15:04") != "05:15" {
		t.Errorf("the other correction's place and time became segment %d at %v", saved.On.Number, saved.Time)
	}
}

func TestReportsAreFoundByTheirDetails(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(typed.Form{Date: "2026-05-01", Segment: "1", Details: typed.Details{Animal: "raja", Calves: "1"}})
	r.File(typed.Form{Date: "2026-05-02", Segment: "2", Details: typed.Details{Animal: "Chinna", OtherCrops: "ragi"}})
	r.File(typed.Form{Date: "2026-05-03", Segment: "3", Details: typed.Details{Animal: "Raja", Houses: "1"}})
	r.File(typed.Form{Date: "2026-05-04", Segment: "4"})
	if offered := report.KnownAnimals(r.Look().Reports); !slices.Equal(offered, []string{"Raja", "Chinna"}) {
		t.Errorf("the names offered are %q", offered)
	}
	u := launchOn(t, r)
	u.taps("Reports")
	first[*widget.Entry](u).SetText("ragi")
	u.sees("1 shown of 4", "Segment 2")
	first[*widget.Entry](u).SetText("raja")
	u.sees("2 shown of 4")
	u.chooses("Any details", "Houses damaged")
	u.sees("1 shown of 4", "Segment 3")
}

func TestADeathStaysBeforeTheOfficerUntilItIsAcknowledged(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.CycleAt("2026-06-01 21:00")
	guard := r.Enrolled(r.Code(member.Field, "North"))
	r.HandTo(guard)
	guard.File(typed.Form{Date: "2026-05-30", Segment: "2", Details: typed.Details{Killed: "1"}})
	guard.File(typed.Form{Date: "2026-05-31", Segment: "3", Kind: "sighting", Details: typed.Details{Injured: "2"}})
	guard.HandTo(r)
	r.HandTo(guard)
	launchOn(t, guard).doesNotSee("killed")

	h := handsetAt(t, 9.332, 76.999)
	u := launchPhone(t, r, h)
	u.frame.desk.Refresh()
	u.fits("Casualty")
	const news = "1 person killed: Segment 2, 30 May 2026. 1 more report tells of a death or an injury."
	if !slices.Contains(h.notified, news) {
		t.Errorf("the notifications are %q", h.notified)
	}
	u.taps("See it")
	u.sees(news, "History of this report")

	u = launchOn(t, r)
	u.sees(news)
	u.taps("Acknowledge", "History")
	u.sees("2 people injured: Segment 3")
	u.taps("Acknowledge")
	u.doesNotSee("Acknowledge")
}
