package patrol_test

import (
	"fmt"
	"testing"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/sync/member"
)

func fullReport() typed.Form {
	return typed.Form{
		Date: "2026-06-01", Segment: "2", Crop: "banana", Quantity: "20", Unit: "plants",
		Details: typed.Details{
			Bulls: "1", Cows: "2", Calves: "0", Heading: "North-East", Animal: "Raja", Houses: "1", Injured: "2",
			OtherCrops: "paddy: 60 kg; ragi",
		},
	}
}

const fullSummary = "2 people injured, 1 house damaged, 3 elephants (1 bull, 2 cows), Raja, heading north-east, banana 20 plants, paddy 60 kg, ragi (about 300 kg)"

func harm(details typed.Details) typed.Form {
	return typed.Form{Date: "2026-06-01", Segment: "2", Details: details}
}

func corrects(t *testing.T, d device, id string, edit func(*typed.Form)) {
	t.Helper()
	_, err := d.Reports.Amend(t.Context(), id, edit)
	d.Must(err)
}

func TestDetailsTakeARecordOnlyWhenTheyChange(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	adds := func(what string, want int, change func()) {
		t.Helper()
		before := r.Look().Records
		change()
		equal(t, "the records for "+what, r.Look().Records-before, want)
	}
	var id string
	adds("a plain report", 1, func() { r.File(turnedBack("2026-05-30", 1, 1)) })
	adds("a full report", 2, func() { id = r.File(fullReport()) })
	adds("no change", 0, func() { corrects(t, r, id, func(*typed.Form) {}) })
	adds("a new note", 1, func() { corrects(t, r, id, func(f *typed.Form) { f.Note = "by the well" }) })
	equal(t, "the report", r.Look().Reports[1].Summary(), fullSummary)
	adds("clearing the details", 2, func() { corrects(t, r, id, func(f *typed.Form) { f.Details = typed.Details{} }) })
	equal(t, "whether it has details", r.Look().Reports[1].HasDetails(), false)

	revisions, err := r.Reports.Revisions(t.Context(), id)
	r.Must(err)
	equal(t, "the second version", revisions[1].Report.Summary(), fullSummary)
}

func TestBadDetailsNameTheirFieldAndSaveNothing(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	before := r.Look().Records
	for cause, details := range map[string]typed.Details{
		"bulls, cows and calves come to 4": {Bulls: "2", Calves: "2"},
		"cows: the number must be from 0":  {Cows: "-1"},
		"calves: ":                         {Calves: "1.5"},
		"houses damaged: ":                 {Houses: "1001"},
		"people injured: ":                 {Injured: "Devi"},
		"people killed: ":                  {Killed: "-2"},
		"heading: ":                        {Heading: "up"},
		"signs only: ":                     {Signs: "perhaps"},
		"other crops: the quantity":        {OtherCrops: "paddy: -3 kg"},
	} {
		form := harm(details)
		form.Elephants = "3"
		_, err := r.Reports.Save(t.Context(), form)
		refused(t, err, cause)
	}
	_, err := r.Reports.Save(t.Context(), harm(typed.Details{Bulls: "600", Cows: "600"}))
	refused(t, err, "come to 1,200")
	equal(t, "the records", r.Look().Records, before)
}

func TestOnlyARaidOnCropsWeighsAnything(t *testing.T) {
	learned := func(forms ...typed.Form) (report.Totals, float64) {
		plan := patroltest.Plan()
		plan.Policy = patrol.DefaultPolicy
		r := patroltest.New(t, plan)
		r.CycleAt("2026-06-01 13:00")
		r.File(typed.Form{Date: "2026-06-01", Segment: "9", Quantity: "100", Unit: "kg"})
		for _, form := range forms {
			r.File(form)
		}
		r.CycleAt("2026-06-11 13:00")
		s := r.Look()
		return report.Total(s.Reports), s.Estimates[1]
	}
	house := harm(typed.Details{Houses: "1", Killed: "1"})
	total, withHouse := learned(house)
	equal(t, "the totals", total, report.Totals{Raids: 2, Kg: 100, Houses: 1, Killed: 1})

	total, withCropsToo := learned(harm(typed.Details{Houses: "1", CropDamage: typed.Yes}))
	equal(t, "the raids with no estimate", total.Unweighed, 1)
	_, unchecked := learned(harm(typed.Details{Houses: "0"}))
	equal(t, "the estimate where crops were damaged too", withCropsToo, unchecked)
	if withHouse >= unchecked {
		t.Errorf("a broken house gives an estimate of %v, and an unchecked field %v", withHouse, unchecked)
	}
}

func TestDetailsFollowTheirReport(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	phone := enrolledByBundle(laptop, member.Field)
	id := phone.File(fullReport())
	phone.HandTo(laptop)
	for _, withdrawn := range []bool{true, false} {
		_, err := laptop.Reports.Withdraw(t.Context(), id, withdrawn)
		laptop.Must(err)
	}
	equal(t, "the reinstated report", laptop.Look().Reports[0].Summary(), fullSummary)

	laptop.HandTo(phone)
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(phone)))
	corrects(t, phone, id, func(f *typed.Form) { f.Animal = "Chinna" })
	corrects(t, phone, id, func(f *typed.Form) { f.Note = "seen again" })
	phone.HandTo(laptop)
	equal(t, "the report that stands", laptop.Look().Reports[0].Summary(), fullSummary)
	equal(t, "the animal that is set aside", laptop.Look().Aside[0].Details().Animal, "Chinna")
	_, err := laptop.Devices.Accept(t.Context(), idOf(phone), false)
	laptop.Must(err)
	equal(t, "the animal once it is accepted", laptop.Look().Reports[0].Details().Animal, "Chinna")
}

func TestAnotherGuardCannotChangeTheDetails(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	id := laptop.File(fullReport())
	phone := enrolledByBundle(laptop, member.Field)
	_, err := phone.Reports.Amend(t.Context(), id, func(f *typed.Form) { f.Injured = "" })
	refused(t, err, "only an officer, or the device that filed it")
}

func TestImportedDetailsShareRecordsAndGoWithTheirImport(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	// There are more kinds of details than are looked up one by one.
	const rows, kinds = 600, 300
	var register []typed.Row
	for i := range rows {
		form := harm(typed.Details{Cows: fmt.Sprint(i % kinds)})
		form.Note = fmt.Sprint(i)
		register = append(register, typed.Row{Number: i + 2, Form: form})
	}
	before := r.Look().Records
	_, err := r.Imports.Import(t.Context(), register, patrol.ImportOptions{})
	r.Must(err)
	equal(t, "the new records", r.Look().Records-before, 1+rows+kinds)
	for _, undone := range []bool{true, false} {
		_, err = r.Imports.Undo(t.Context(), "", undone)
		r.Must(err)
		equal(t, "whether the range is empty", len(r.Look().Reports) == 0, undone)
	}
	for _, filed := range r.Look().Reports {
		row, err := typed.Whole(filed.Note)
		r.Must(err)
		equal(t, "the cows", filed.Details().Cows.Or(-1), row%kinds)
	}
}

func TestDetailsAreNoPartOfAFingerprint(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(fullReport())
	s := r.Look()
	full, err := s.Reports[0].Fingerprint(s.Range, 0)
	r.Must(err)
	plain, err := s.Reports[0].WithDetails(ledger.Details{}).Fingerprint(s.Range, 0)
	r.Must(err)
	equal(t, "the fingerprint", full, plain)
}

func waiting(d device) []*report.Report {
	s := d.Look()
	return s.Unacknowledged(s.Book)
}

func TestACasualtyWaitsUntilAnOfficerAcknowledgesItsGravestState(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	phone, deputy := enrolledByBundle(laptop, member.Field), enrolledByBundle(laptop, member.Officer)
	id := phone.File(harm(typed.Details{Injured: "2"}))
	refused(t, phone.Reports.Acknowledge(t.Context(), waiting(phone)...), "only an officer")
	phone.HandTo(laptop)
	shown := waiting(laptop)
	equal(t, "those waiting", len(shown), 1)

	corrects(t, phone, id, func(f *typed.Form) { f.Injured, f.Killed = "1", "1" })
	phone.HandTo(laptop)
	laptop.Must(laptop.Reports.Acknowledge(t.Context(), shown...))
	equal(t, "those waiting after one has died", len(waiting(laptop)), 1)

	laptop.Must(laptop.Reports.Acknowledge(t.Context(), waiting(laptop)...))
	corrects(t, laptop, id, func(f *typed.Form) { f.Injured = "0" })
	laptop.HandTo(deputy)
	equal(t, "those waiting on the other officer's device", len(waiting(deputy)), 0)
}

func TestNeitherARivalCorrectionNorARevocationHidesADeath(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	phone := enrolledByBundle(laptop, member.Field)
	id := phone.File(harm(typed.Details{}))
	phone.HandTo(laptop)
	corrects(t, phone, id, func(f *typed.Form) { f.Killed = "1" })
	corrects(t, laptop, id, func(f *typed.Form) { f.Heading = "n" })
	corrects(t, laptop, id, func(f *typed.Form) { f.Heading = "s" })
	phone.HandTo(laptop)
	equal(t, "the casualties", waiting(laptop)[0].Gravest, ledger.Casualties{Killed: 1})

	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(phone)))
	phone.File(harm(typed.Details{Injured: "1"}))
	phone.HandTo(laptop)
	equal(t, "those waiting", len(waiting(laptop)), 2)
}

// BenchmarkFullReportAndSurvey has details in every report, a casualty in one of a hundred,
// and thousands of different details.
func BenchmarkFullReportAndSurvey(b *testing.B) {
	patroltest.AtEachSize(b, func(b *testing.B, reports int) {
		r := patroltest.Filled(b, 1)
		rows := patroltest.Rows(reports)
		for i := range rows {
			rows[i].Form.Elephants = ""
			rows[i].Form.Details = typed.Details{
				Bulls: fmt.Sprint(i % 3), Cows: fmt.Sprint(i % 11), Heading: typed.Headings()[i%8], Animal: fmt.Sprint("Bull ", i%37),
				Injured: fmt.Sprint(i % 100 / 99),
			}
		}
		_, err := r.Imports.Import(b.Context(), rows, patrol.ImportOptions{})
		r.Must(err)
		b.Run("save", func(b *testing.B) {
			r.Look()
			for b.Loop() {
				r.File(fullReport())
				waiting(r)
			}
		})
		b.Run("open", func(b *testing.B) {
			for b.Loop() {
				r.Restart()
				r.Look()
			}
		})
	})
}
