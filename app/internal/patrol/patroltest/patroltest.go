// Package patroltest sets up real ranges for tests and benchmarks.
package patroltest

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"sync/atomic"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/typed"
	"herds/learner"
	"herds/learner/boundary"
	"herds/sync/member"
)

// Plan is a range of 3 teams on 10 segments, which run north from 9.30 N,
// 77.00 E in steps of 0.005°. Cycle 1 begins on 1 June 2026.
func Plan() patrol.Plan {
	return patrol.Plan{
		Name: "Konni", Teams: 3, Seed: "test", Policy: learner.HERDS,
		Cutting: patrol.Cutting{
			Lines: []boundary.Line{{Path: orb.LineString{{77, 9.3}, {77, 9.35}}, Forest: boundary.Right}},
			Count: maybe.Of(10),
		},
		Start:     maybe.Of(calendar.DateOf(time.Date(2026, 6, 1, 0, 0, 0, 0, time.UTC))),
		CycleDays: patrol.DefaultCycleDays, Zone: patrol.DefaultZone,
	}
}

// A Range is an open range whose clock the test sets. Its own methods end the
// test on an error.
type Range struct {
	*patrol.Range
	RecoveryCode string
	t            testing.TB
	now          atomic.Pointer[time.Time]
}

// New sets up a range, with its clock at 13:00 on 1 June 2026.
func New(t testing.TB, plan patrol.Plan) *Range {
	t.Helper()
	r, folder := &Range{t: t}, t.TempDir()
	r.SetClock("2026-06-01 13:00")
	var err error
	r.RecoveryCode, err = patrol.Create(t.Context(), folders.Range(folder), plan, r.Clock)
	r.Must(err)
	return r.open(folders.Range(folder))
}

func (r *Range) open(folder folders.Range) *Range {
	var err error
	r.Range, err = patrol.Open(r.t.Context(), folder, r.Clock)
	r.Must(err)
	r.t.Cleanup(func() { r.Must(r.Close()) })
	return r
}

// another is a new device, whose clock starts from this one's.
func (r *Range) another(fill func(folder folders.Range, clock patrol.Clock) error) *Range {
	r.t.Helper()
	other, folder := &Range{t: r.t}, r.t.TempDir()
	other.now.Store(r.now.Load())
	r.Must(fill(folders.Range(folder), other.Clock))
	return other.open(folders.Range(folder))
}

// Enrolled is a new device that has used an invitation or a recovery code.
func (r *Range) Enrolled(code string) *Range {
	return r.another(func(folder folders.Range, clock patrol.Clock) error {
		return patrol.Join(r.t.Context(), folder, code, clock, member.ToJoin, member.ToRecover)
	})
}

// Code makes an invitation.
func (r *Range) Code(role member.Role, name string) string {
	code, err := r.Devices.Invite(r.t.Context(), role, name)
	r.Must(err)
	return code
}

// Clone is a copy of the device, key and all.
func (r *Range) Clone() *Range {
	return r.another(func(folder folders.Range, _ patrol.Clock) error {
		path := filepath.Join(r.t.TempDir(), "clone")
		r.Must(r.Backup(r.t.Context(), path))
		_, err := patrol.Restore(r.t.Context(), folder, path)
		return err
	})
}

// Restart opens the device's folder anew, with nothing kept in memory.
func (r *Range) Restart() {
	r.Must(r.Close())
	var err error
	r.Range, err = patrol.Open(r.t.Context(), r.Folder(), r.Clock)
	r.Must(err)
}

// Bundle is the device's bundle.
func (r *Range) Bundle() []byte {
	var bundle bytes.Buffer
	_, err := r.Bundles.Write(r.t.Context(), &bundle)
	r.Must(err)
	return bundle.Bytes()
}

// HandTo carries a bundle to another device.
func (r *Range) HandTo(other *Range) {
	r.t.Helper()
	_, err := other.Bundles.Read(r.t.Context(), bytes.NewReader(r.Bundle()))
	r.Must(err)
}

// DeviceFolder is that of a device whose own range this is.
func (r *Range) DeviceFolder() folders.Device { return folders.Device(r.Folder()) }

// Clock reads the clock.
func (r *Range) Clock() time.Time { return *r.now.Load() }

// SetClock takes Indian time, as 2006-01-02 15:04.
func (r *Range) SetClock(text string) {
	r.t.Helper()
	now, err := time.Parse("2006-01-02 15:04 -0700", text+" +0530")
	r.Must(err)
	r.now.Store(&now)
}

// Must ends the test if there is an error.
func (r *Range) Must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

// Look surveys the range.
func (r *Range) Look() *advice.Survey {
	r.t.Helper()
	survey, err := r.Survey(r.t.Context())
	r.Must(err)
	return survey
}

// File saves a report, and returns its ID.
func (r *Range) File(form typed.Form) string {
	r.t.Helper()
	saved, err := r.Reports.Save(r.t.Context(), form)
	r.Must(err)
	return saved.Report.ID.String()
}

// CycleAt sets the clock, issues the roster that is due, and returns the one in force.
func (r *Range) CycleAt(clock string) *advice.Roster {
	r.t.Helper()
	r.SetClock(clock)
	_, err := r.Rosters.Issue(r.t.Context(), patrol.Scheduled)
	r.Must(err)
	book, err := r.Book(r.t.Context())
	r.Must(err)
	return advice.RosterInForce(book, r.Clock())
}

// Rows invents a register of the ten years before [Plan] starts.
func Rows(count int) []typed.Row {
	rng, rows := rand.New(rand.NewPCG(1, 1)), make([]typed.Row, count)
	for i := range rows {
		at := time.Date(2016, 6, 1, 0, rng.IntN(3650*24*60), 0, 0, time.UTC)
		form := typed.Form{
			Date: at.Format(time.DateOnly), Time: at.Format("15:04"), Kind: string(ledger.Kinds()[rng.IntN(3)]),
			Latitude: fmt.Sprintf("%.5f", 9.3+0.05*rng.Float64()), Longitude: fmt.Sprintf("%.5f", 77-0.01*rng.Float64()),
			Elephants: fmt.Sprint(1 + rng.IntN(4)),
		}
		if form.Kind == string(ledger.Raid) && rng.IntN(4) > 0 {
			form.Crop = "banana"
			form.Quantity = fmt.Sprint(rng.IntN(80))
			form.Unit = "plants"
			form.Note = "near the stream"
		}
		rows[i] = typed.Row{Number: i + 2, Form: form}
	}
	return rows
}

// Filled is a range of 57 segments and 6 teams, with a register imported.
func Filled(t testing.TB, reports int) *Range { return FilledWith(t, reports, 57) }

// FilledWith is [Filled] with another number of segments.
func FilledWith(t testing.TB, reports, segments int) *Range {
	t.Helper()
	plan := Plan()
	plan.Teams = 6
	plan.Cutting.Count = maybe.Of(segments)
	plan.Policy = patrol.DefaultPolicy
	r := New(t, plan)
	_, err := r.Imports.Import(t.Context(), Rows(reports), patrol.ImportOptions{})
	r.Must(err)
	return r
}

// AtEachSize runs a benchmark on ten years of a usual range, and on ten times that.
func AtEachSize(b *testing.B, run func(b *testing.B, reports int)) {
	for _, reports := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(reports), func(b *testing.B) { run(b, reports) })
	}
}
