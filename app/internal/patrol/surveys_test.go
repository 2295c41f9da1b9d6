package patrol_test

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/advice"
	"herds/app/internal/crops"
	"herds/app/internal/daily"
	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/report"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/learner"
	"herds/learner/boundary"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

var surveySeeds = flag.Uint64("survey-seeds", 6, "how many random histories the test of kept surveys runs")

// atlasAddress differs between equal surveys. What a report takes from its atlas shows in how it is named.
var atlasAddress = regexp.MustCompile(`atlas:0x[0-9a-f]+`)

// spelledOut gives all that a survey shows, a line for each thing.
func spelledOut(s *advice.Survey) (lines []string) {
	say := func(things ...any) { lines = append(lines, fmt.Sprintln(things...)) }
	for i, list := range [][]*report.Report{s.Reports, s.Withdrawn, s.Aside} {
		for _, r := range list {
			plain := *r
			plain.On = nil
			plain.Report = r.WithDetails(ledger.Details{}) // they would print as an address
			// Screens compare segments by pointer, so one from an older book is a fault.
			fields := atlasAddress.ReplaceAllString(fmt.Sprintf("%+v %+v", plain, r.Details()), "")
			say("list", i, fields, r.Where(), r.On == nil, slices.Index(s.Segments, r.On))
		}
	}
	for _, segment := range s.Segments {
		say("segment", segment.ID, segment.Number, segment.State, segment.Forest)
	}
	say("cycle", s.Cycle, s.Finished(), s.Summary, s.Authors)
	say("estimates", s.Estimates)
	say("forecasts", s.Forecasts)
	say("names", s.Untied(), s.PlaceNames())
	say("cover", s.Cover(), (&service.View{Survey: s}).Notices(service.SetAside, service.OtherDevices, service.Casualty))
	return lines
}

func mustMatch(t *testing.T, what string, got, want []string) {
	t.Helper()
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("%s has\n%swhere it should have\n%s", what, got[i], want[i])
		}
	}
	if len(got) != len(want) {
		t.Fatalf("%s has %d lines, and should have %d", what, len(got), len(want))
	}
}

// mustBeAsAfresh compares a device's next survey with one from a new handle on its folder.
func mustBeAsAfresh(t *testing.T, what string, d device) *advice.Survey {
	t.Helper()
	fresh, err := patrol.Open(t.Context(), d.Folder(), d.Clock)
	d.Must(err)
	defer func() { d.Must(fresh.Close()) }()
	want, err := fresh.Survey(t.Context())
	d.Must(err)
	got := d.Look()
	mustMatch(t, what, spelledOut(got), spelledOut(want))
	return got
}

// A randomHistory is a range to which anything may happen. The seed fixes what is
// tried; keys are new each time, so ties may fall either way.
type randomHistory struct {
	t       *testing.T
	rng     *rand.Rand
	devices []device
}

func oneOf[T any](h *randomHistory, choices ...T) T { return choices[h.rng.IntN(len(choices))] }

func (h *randomHistory) segment() int    { return 1 + h.rng.IntN(10) }
func (h *randomHistory) village() string { return oneOf(h, "Kallar", "KALLAR", "Mannira") }
func (h *randomHistory) toss() bool      { return h.rng.IntN(2) == 0 }

func (h *randomHistory) form() typed.Form {
	f := typed.Form{
		Date: oneOf(h, "2026-04-20", "2026-05-25", "2026-06-03", "2026-06-03", "2026-06-14", "2026-06-25", "2027-07-01"),
		Kind: oneOf(h, "raid", "raid", "interception", "sighting"), Elephants: oneOf(h, "", "1", "3"),
		Crop: "banana", Quantity: oneOf(h, "", "5", "40"), Unit: "plants",
	}
	if h.toss() {
		f.Details = typed.Details{Heading: oneOf(h, "", "n"), Injured: oneOf(h, "", "1", "2"), OtherCrops: oneOf[typed.Losses](h, "", "banana: 3 plants")}
		f.Crop = oneOf(h, "", f.Crop)
	}
	switch h.rng.IntN(3) {
	case 0:
		f.Segment = fmt.Sprint(h.segment())
	case 1:
		f.PlaceName = h.village()
	default:
		f.Latitude, f.Longitude = fmt.Sprint(9.3+0.05*h.rng.Float64()), "76.999"
	}
	return f
}

// slip changes one field, so that no other change can hide one that is overlooked.
func (h *randomHistory) slip(f *typed.Form) {
	other := h.form()
	oneOf(h,
		func() { f.Date = other.Date },
		func() { f.Time = oneOf(h, "19:00", "23:00") },
		func() { f.Kind = other.Kind },
		func() { f.Elephants = other.Elephants },
		func() { f.Quantity = other.Quantity },
		func() { f.Note += "!" },
		func() { f.Injured = other.Injured },
		func() { f.Details = other.Details },
	)()
}

// fieldWork passes over errors, as does officeWork: a device is often refused,
// and a refusal must leave the surveys as right as a change does.
func (h *randomHistory) fieldWork(d device, r *patrol.Range) {
	ctx := h.t.Context()
	var id string
	s := d.Look()
	if reports := slices.Concat(s.Reports, s.Withdrawn); len(reports) > 0 {
		id = oneOf(h, reports[0], oneOf(h, reports...)).ID.String() // often the first, so that corrections conflict
	}
	oneOf(h,
		func() { _, _ = r.Reports.Save(ctx, h.form()) },
		func() { _, _ = r.Reports.Save(ctx, h.form()) },
		func() { _, _ = r.Reports.Amend(ctx, id, h.slip) },
		func() { _, _ = r.Reports.Amend(ctx, id, h.slip) },
		func() { _, _ = r.Reports.Withdraw(ctx, id, h.rng.IntN(3) > 0) },
		func() { _ = r.Rosters.Move(ctx, 1, h.segment()) },
		func() {
			_ = r.Edge.MarkFields(ctx, map[int]ledger.FieldState{h.segment(): oneOf(h, ledger.FieldStates()...)})
		},
		func() { _ = r.Rosters.Arrive(ctx, 2, h.segment()) },
		func() { _ = r.Attachments.SetClaimant(ctx, id, ledger.Claimant{Name: oneOf(h, "", "Devi")}) },
	)()
}

func (h *randomHistory) officeWork(r *patrol.Range) {
	ctx := h.t.Context()
	other := naming.DeviceID(oneOf(h, h.devices[1:]...).Look().Self.Key)
	line := h.devices[0].Look().Segments[0].Line
	south := 9.36 + 0.01*float64(h.rng.IntN(3))
	oneOf(h,
		func() { _ = r.Edge.Pin(ctx, 1+h.rng.IntN(2), h.toss()) },
		func() { _ = r.Edge.Retire(ctx, h.segment(), h.rng.IntN(3) > 0) },
		func() { _ = r.Edge.FlipLine(ctx, line) },
		func() { _ = r.Settings.Set(ctx, patrol.Change{OnCall: maybe.Of(h.rng.IntN(3))}) },
		func() { _ = r.Edge.NameSegment(ctx, h.segment(), h.village()) },
		func() {
			added := boundary.Line{Path: orb.LineString{{77, south}, {77, south + 0.005}}, Forest: boundary.Right}
			_, _, _ = r.Edge.AddSegments(ctx, patrol.Cutting{Lines: []boundary.Line{added}, Count: maybe.Of(1)})
		},
		func() { _, _ = r.Places.Tie(ctx, h.village(), typed.Form{Segment: fmt.Sprint(h.segment())}) },
		func() { _ = r.Places.Untie(ctx, h.village()) },
		func() {
			_, _ = r.Places.Replace(ctx, []earth.Place{{Name: h.village(), At: orb.Point{77, 9.3 + 0.05*h.rng.Float64()}}})
		},
		func() {
			_ = r.Settings.EditCrops(ctx, func(crops.Table) crops.Table {
				table := crops.Default()
				for i := range table.Crops {
					table.Crops[i].KgPerPlant = 1 + 20*h.rng.Float64()
				}
				return table
			})
		},
		func() { _ = r.Settings.Set(ctx, patrol.Change{Policy: maybe.Of(oneOf(h, learner.Names()...))}) },
		func() { _, _ = r.Imports.Import(ctx, []typed.Row{{Number: 2, Form: h.form()}}, patrol.ImportOptions{}) },
		func() { _, _ = r.Imports.Undo(ctx, "", h.rng.IntN(3) > 0) },
		func() { _ = r.Reports.Acknowledge(ctx, waiting(h.devices[0])...) },
		func() {
			_ = r.Reports.RecordWarning(ctx, ledger.VillageWarning{Places: []earth.Place{{Name: h.village(), At: orb.Point{77, 9.3}}}})
		},
		func() { _ = r.Devices.Revoke(ctx, other) },
		func() { _, _ = r.Devices.Accept(ctx, other, true) },
	)()
}

// eveningWork moves a team for a sighting, or takes such a move back.
func (h *randomHistory) eveningWork(d device, r *patrol.Range) {
	ctx := h.t.Context()
	if h.rng.IntN(4) == 0 {
		_ = r.Evenings.TakeBack(ctx, 1+h.rng.IntN(3))
		return
	}
	_, _ = r.Reports.Save(ctx, typed.Form{Kind: "sighting", Date: d.Clock().Format(time.DateOnly), Time: "12:30", Segment: fmt.Sprint(h.segment())})
	_ = r.Evenings.Accept(ctx, daily.TodayOf(d.Look()).Advice...)
}

// reissue draws a roster on a device, and on a copy that has nothing in memory.
func (h *randomHistory) reissue(d device) {
	drawn := func(d device) []string {
		_, err := d.Rosters.Issue(h.t.Context(), patrol.Reissue)
		s := d.Look()
		return []string{fmt.Sprintln(err, s.Drawn(s.Cycle).Current().Value)}
	}
	want := drawn(d.Clone())
	mustMatch(h.t, "the roster", drawn(d), want)
}

// step does something to one device, and returns that device.
func (h *randomHistory) step() device {
	ctx := h.t.Context()
	d := oneOf(h, h.devices[0], oneOf(h, h.devices...))
	r := d.Range
	if h.rng.IntN(4) == 0 { // as another program would
		var err error
		r, err = patrol.Open(ctx, d.Folder(), d.Clock)
		d.Must(err)
		defer func() { d.Must(r.Close()) }()
	}
	switch roll := h.rng.IntN(100); {
	case roll < 28:
		h.fieldWork(d, r)
	case roll < 38:
		h.eveningWork(d, r)
	case roll < 60:
		h.officeWork(r)
	case roll < 78:
		_, _ = r.Bundles.Read(ctx, bytes.NewReader(oneOf(h, h.devices...).Bundle()))
	case roll < 90:
		d.SetClock(oneOf(h, "1970-01-01 06:00", "2026-05-02 13:00", "2026-06-04 13:00", "2026-06-15 13:00",
			"2026-06-26 13:00", "2026-07-05 13:00", "2026-07-05 13:00", "2027-07-02 13:00"))
		if h.toss() {
			_, _ = r.Rosters.Issue(ctx, patrol.Scheduled)
		}
	case roll < 97:
		h.reissue(d)
	default:
		backup := filepath.Join(h.t.TempDir(), "backup")
		d.Must(oneOf(h, h.devices...).Backup(ctx, backup))
		_, err := patrol.Restore(ctx, d.Folder(), backup)
		d.Must(err)
	}
	return d
}

func enrolledByBundle(laptop device, role member.Role) device {
	joined := laptop.Enrolled(laptop.Code(role, string(role)))
	laptop.HandTo(joined)
	joined.HandTo(laptop)
	laptop.HandTo(joined)
	return joined
}

func TestASurveyKeptUpStepByStepEqualsOneBuiltAfresh(t *testing.T) {
	for seed := range *surveySeeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			laptop := patroltest.New(t, patroltest.Plan())
			laptop.CycleAt("2026-06-01 13:00")
			h := &randomHistory{t: t, rng: rand.New(rand.NewPCG(seed, 0))}
			for range 8 {
				laptop.File(h.form())
			}
			h.devices = []device{laptop, enrolledByBundle(laptop, member.Field), enrolledByBundle(laptop, member.Officer)}
			h.devices = append(h.devices, laptop.Clone()) // it uses the laptop's counters again
			laptop.CycleAt("2026-06-26 13:00")

			shownOnce := map[*advice.Survey][]string{}
			for step := range 120 {
				s := mustBeAsAfresh(t, fmt.Sprint("the survey after step ", step), h.step())
				shownOnce[s] = spelledOut(s)
			}
			for s, lines := range shownOnce {
				mustMatch(t, "an old survey", spelledOut(s), lines)
			}
		})
	}
}

// storeOf opens a device's database beneath the range, as another program could.
func storeOf(t *testing.T, d device) *storage.Store {
	store, err := storage.Open(t.Context(), d.Folder().Join("herds.db"), ledger.Views{})
	d.Must(err)
	t.Cleanup(func() { d.Must(store.Close()) })
	return store
}

func TestASurveyKeepsUpWithRecordsThatArriveOneByOneInAnyOrder(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	laptop.CycleAt("2026-06-01 13:00")
	h := &randomHistory{t: t, rng: rand.New(rand.NewPCG(1, 1))}
	h.devices = []device{laptop, enrolledByBundle(laptop, member.Field)}
	for range 50 {
		h.step()
	}
	h.devices[1].HandTo(laptop)
	var records []record.Record
	laptop.Must(storeOf(t, laptop).View(t.Context(), func(tx *storage.Tx) error {
		for signed, err := range tx.Records(laptop.Look().Range) {
			laptop.Must(err)
			records = append(records, signed)
		}
		return nil
	}))
	for range 3 {
		h.rng.Shuffle(len(records), func(i, j int) { records[i], records[j] = records[j], records[i] })
		phone := laptop.Enrolled(laptop.Code(member.Field, "Phone"))
		phone.SetClock("2026-07-05 13:00")
		store := storeOf(t, phone)
		for i := range records {
			phone.Must(store.Update(t.Context(), func(tx *storage.Tx) error {
				_, err := tx.Insert(records[i : i+1])
				return err
			}))
			mustBeAsAfresh(t, fmt.Sprint("the survey after record ", i), phone)
		}
	}
}

func TestAcceptingReportsBringsThemIntoTheNextSurvey(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	phone := enrolledByBundle(laptop, member.Field)
	phone.File(turnedBack("2026-06-01", 1, 1))
	laptop.Must(laptop.Devices.Revoke(t.Context(), idOf(phone)))
	phone.HandTo(laptop)
	equal(t, "the reports set aside", len(laptop.Look().Aside), 1)
	_, err := laptop.Devices.Accept(t.Context(), idOf(phone), false)
	laptop.Must(err)
	equal(t, "the reports that stand", len(laptop.Look().Reports), 1)
}

func TestADoubtLastsOnlyAsLongAsTheClockIsBehind(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.SetClock("2028-06-02 13:00")
	r.File(turnedBack("2028-06-01", 1, 1))
	before := r.Look()
	r.SetClock("2026-06-02 13:00")
	behind := r.Look()
	r.SetClock("2028-06-02 13:00")
	after := r.Look()
	equal(t, "the doubt before", before.Reports[0].Doubtful, false)
	equal(t, "the doubt while the clock is behind", behind.Reports[0].Doubtful, true)
	equal(t, "the doubt after", after.Reports[0].Doubtful, false)
}

func TestWithdrawingTheEarliestReportShortensTheReplay(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.SetClock("2026-05-06 13:00")
	id := r.File(turnedBack("2026-05-05", 1, 1))
	r.Look()
	_, err := r.Reports.Withdraw(t.Context(), id, true)
	r.Must(err)
	r.SetClock("2026-06-02 13:00")
	mustBeAsAfresh(t, "the survey", r)
}

func TestEverydayChangesLeaveOtherReportsUnread(t *testing.T) {
	_, laptop := connected(t)
	phone, ctx := invited(t, laptop, member.Field), t.Context()
	laptop.File(turnedBack("2026-05-01", 1, 1))
	first := laptop.Look().Reports[0]
	stillShared := func(change string, err error) {
		t.Helper()
		laptop.Must(err)
		if mustBeAsAfresh(t, change, laptop).Reports[0] != first {
			t.Fatalf("%s made the survey read every report", change)
		}
	}
	id := laptop.File(typed.Form{Date: "2026-06-01", Segment: "2"})
	stillShared("a report", nil)
	_, err := laptop.Reports.Amend(ctx, id, func(f *typed.Form) { f.Note = "by the well" })
	stillShared("a correction", err)
	stillShared("an attachment", laptop.Attachments.SetClaimant(ctx, id, ledger.Claimant{Name: "Devi"}))
	_, err = laptop.Reports.Withdraw(ctx, id, true)
	stillShared("a withdrawal", err)
	stillShared("a move", laptop.Rosters.Move(ctx, 1, 5))
	phone.File(turnedBack("2026-06-01", 3, 1))
	phone.Must(phone.Rosters.Arrive(ctx, 2, 3))
	synced(t, phone, laptop)
	stillShared("a sync", nil)
	laptop.CycleAt("2026-06-11 13:00")
	stillShared("a new cycle", nil)
}

func TestEachFieldOfALateCorrectionReachesTheForecast(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.CycleAt("2026-06-01 13:00")
	r.File(typed.Form{Date: "2026-06-02", Segment: "8", Quantity: "30"})
	id := r.File(typed.Form{Date: "2026-06-03", Latitude: "9.312", Longitude: "76.999", Quantity: "10"})
	r.CycleAt("2026-06-11 13:00")
	r.Look()
	for i, edit := range []func(*typed.Form){
		func(f *typed.Form) { f.Longitude = "76.98" },
		func(f *typed.Form) { f.Segment = "4" },
		func(f *typed.Form) { f.Date = "2026-06-09" },
		func(f *typed.Form) { f.Quantity = "90" },
		func(f *typed.Form) { f.Kind = "interception" },
		func(f *typed.Form) { f.Elephants = "0" },
	} {
		_, err := r.Reports.Amend(t.Context(), id, edit)
		r.Must(err)
		mustBeAsAfresh(t, fmt.Sprint("the survey after correction ", i), r)
	}
}

func TestRostersAndRecallsThatArriveLateReachTheEstimates(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	laptop.CycleAt("2026-06-01 13:00")
	for segment := 1; segment <= 10; segment++ {
		laptop.File(turnedBack("2026-06-12", segment, 1))
	}
	watcher := enrolledByBundle(laptop, member.Field)
	watcher.SetClock("2026-07-05 13:00")
	watcher.Look()
	arrives := func(what string) {
		t.Helper()
		laptop.HandTo(watcher)
		mustBeAsAfresh(t, "the survey after "+what, watcher)
	}
	laptop.CycleAt("2026-06-11 13:00")
	arrives("a roster")
	for range 3 {
		_, err := laptop.Rosters.Issue(t.Context(), patrol.Reissue)
		laptop.Must(err)
		arrives("a reissue")
	}
	laptop.Must(laptop.Rosters.Move(t.Context(), 1, patrol.OffDuty))
	laptop.CycleAt("2026-06-21 13:00")
	arrives("a move")
	laptop.CycleAt("2026-06-02 13:00")
	arrives("a recall")
}

func TestASurveyShowsTheRepairOfTheTableOfReports(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(turnedBack("2026-06-01", 1, 1))
	store := storeOf(t, r)
	r.Must(store.Update(t.Context(), func(tx *storage.Tx) error {
		_, err := tx.SQL().Exec("DELETE FROM report_versions")
		return err
	}))
	equal(t, "the reports before the repair", len(r.Look().Reports), 0)
	r.Must(store.Update(t.Context(), (*storage.Tx).RebuildViews))
	equal(t, "the reports after the repair", len(r.Look().Reports), 1)
}

func TestSurveysSavesAndDrawsMayRunAtOnce(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	var group sync.WaitGroup
	for worker := range 3 {
		group.Go(func() {
			for turn := range 10 {
				note := fmt.Sprint(worker, "/", turn)
				_, saveErr := r.Reports.Save(t.Context(), typed.Form{Date: "2026-05-20", Segment: "2", Note: note})
				_, issueErr := r.Rosters.Issue(t.Context(), patrol.Reissue)
				s, err := r.Survey(t.Context())
				if saveErr != nil || issueErr != nil || err != nil {
					t.Error(saveErr, issueErr, err)
					return
				}
				if !strings.Contains(strings.Join(spelledOut(s), ""), "Note:"+note) {
					t.Errorf("report %s is missing from the survey that followed it", note)
				}
			}
		})
	}
	group.Wait()
	mustBeAsAfresh(t, "the last survey", r)
}

func TestReportsThatAreFiledLateReachTheForecastHoweverLate(t *testing.T) {
	plan := patroltest.Plan()
	plan.Policy = patrol.DefaultPolicy
	r := patroltest.New(t, plan)
	rng := rand.New(rand.NewPCG(2, 2))
	r.File(turnedBack("2025-06-01", 1, 1))
	for step := range 60 {
		if step%20 == 0 {
			r.CycleAt(fmt.Sprintf("2026-%02d-01 13:00", 6+step/20))
		}
		date := r.Clock().AddDate(0, 0, -1-rng.IntN(150)).Format(time.DateOnly)
		form := typed.Form{Date: date, Segment: fmt.Sprint(1 + rng.IntN(10))}
		if rng.IntN(3) > 0 { // a raid with no quantity weighs the median of those before it
			form.Quantity = fmt.Sprint(1 + rng.IntN(500))
		}
		r.File(form)
		mustBeAsAfresh(t, "the survey after a report of "+date, r)
	}
}
