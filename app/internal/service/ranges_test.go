package service_test

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"net"
	"net/http"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/storage"
	"herds/sync/member"
)

// A division is a device with several ranges, and the clock of the first range's office.
type division struct {
	*service.Service
	t      *testing.T
	folder folders.Device
	office *patroltest.Range
}

func newDivision(t *testing.T, office *patroltest.Range) division {
	return division{t: t, folder: folders.Device(t.TempDir()), office: office}.restarted()
}

func (d division) restarted() division {
	if d.Service != nil {
		d.office.Must(d.Close())
	}
	d.Service = newService(d.t, service.Config{Folder: d.folder, Clock: d.office.Clock, OfficeAddress: "127.0.0.1:0"})
	return d
}

func (d division) labels() (labels []string) {
	for _, held := range d.Ranges.Load(d.t.Context()) {
		labels = append(labels, strings.TrimSuffix(held.Label+": "+held.State(), ": "))
	}
	return labels
}

func (d division) lists(want ...string) {
	d.t.Helper()
	if got := d.labels(); !slices.Equal(got, want) {
		d.t.Fatalf("the device lists %q, want %q", got, want)
	}
}

func (d division) in(folder folders.Range) *service.Range {
	d.t.Helper()
	r, err := d.Open(d.t.Context(), folder)
	d.office.Must(err)
	return r
}

func (d division) reportsIn(folder folders.Range) int {
	d.t.Helper()
	survey, err := d.in(folder).Survey(d.t.Context())
	d.office.Must(err)
	return len(survey.Reports)
}

func aPhoto(t *testing.T) []byte {
	var photo bytes.Buffer
	if err := jpeg.Encode(&photo, image.NewGray(image.Rect(0, 0, 8, 8)), nil); err != nil {
		t.Fatal(err)
	}
	return photo.Bytes()
}

func TestRangesWithOneNameAndBrokenOnesAreListedApart(t *testing.T) {
	konni := patroltest.New(t, patroltest.Plan())
	d := newDivision(t, konni)
	d.lists()
	konni.InviteOnto(d.folder, member.Viewer)
	patroltest.New(t, patroltest.PlanAt("KONNI", 77.1)).InviteOnto(d.folder, member.Field)
	patroltest.New(t, patroltest.PlanAt("Konni (1)", 77.2)).CopyOnto(d.folder)
	ranni := patroltest.New(t, patroltest.PlanAt("Ranni", 77.3))
	damaged := ranni.InviteOnto(d.folder, member.Viewer)
	_, err := d.Ranges.Join(t.Context(), patroltest.New(t, patroltest.Plan()).Code(member.Viewer, "Division"))
	konni.Must(err)
	d.lists("Konni (1)", "KONNI (2)", "Konni (1) (3)", "Ranni", "Range 5: Waiting for the range")

	d = d.restarted()
	konni.Must(os.WriteFile(damaged.Database(), bytes.Repeat([]byte("spoilt"), 1000), 0o600))
	konni.CopyOnto(d.folder)
	d.lists("Konni (1)", "KONNI (2)", "Konni (1) (3)", "Ranni: Cannot be opened", "Range 5: Waiting for the range", "Konni (6): A second copy")

	_, err = d.Ranges.Join(t.Context(), ranni.Code(member.Viewer, "Division again"))
	if already, is := errors.AsType[service.AlreadyHeldError](err); !is || already.Held.Folder != damaged {
		t.Errorf("joining a damaged range again gave %v", err)
	}
}

func TestAStalledServerHoldsUpNoOtherRange(t *testing.T) {
	stalled, working := patroltest.NewHub(t, ""), patroltest.NewHub(t, "")
	konni := patroltest.New(t, patroltest.Plan()).ServedBy(stalled)
	ranni := patroltest.New(t, patroltest.PlanAt("Ranni", 77.1)).ServedBy(working)
	d := newDivision(t, konni)
	konni.InviteOnto(d.folder, member.Viewer)
	second := d.in(ranni.InviteOnto(d.folder, member.Viewer))
	ranni.File(typed.Form{Date: "2026-06-01", Segment: "2"})
	ranni.Sync()

	// The first range's server says nothing until the second range has its report.
	stalled.Spoil(func(_ http.Handler, w http.ResponseWriter, request *http.Request) {
		for request.Context().Err() == nil {
			if survey, err := second.Survey(request.Context()); err == nil && len(survey.Reports) > 0 {
				break
			}
			time.Sleep(20 * time.Millisecond)
		}
		w.WriteHeader(http.StatusTeapot)
	})
	results := d.Ranges.Sync(t.Context())
	if results[0].Failure == nil || results[0].Held.Label != "Konni" || results[1].Failure != nil || d.reportsIn(second.Folder()) != 1 {
		t.Errorf("the syncs gave %v and %v, %+v", results[0].Failure, results[1].Failure, results[1].Synced)
	}
}

func TestEveryRangeIssuesItsRosterAndTakesItsBackupOnceStarted(t *testing.T) {
	konni := patroltest.New(t, patroltest.Plan())
	d := newDivision(t, konni)
	konni.CopyOnto(d.folder)
	patroltest.New(t, patroltest.PlanAt("Ranni", 77.1)).CopyOnto(d.folder)
	konni.Must(d.Ranges.Start(t.Context(), func() {}))
	hung := time.After(3 * time.Minute)
	for _, held := range d.Ranges.Known() {
		for held.Range.View().Roster == nil || len(patrol.KeptBackups(held.Folder)) == 0 {
			select {
			case <-hung:
				t.Fatalf("%s has no roster, or no backup", held.Label)
			case <-time.After(20 * time.Millisecond):
			}
		}
	}
}

// twoFreePorts finds a port on loopback whose neighbour is free too.
func twoFreePorts(t *testing.T) int {
	for range 50 {
		first, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		port := first.Addr().(*net.TCPAddr).Port
		second, err := new(net.ListenConfig).Listen(t.Context(), "tcp", fmt.Sprint("127.0.0.1:", port+1))
		if err == nil {
			err = second.Close()
		}
		if errors.Join(err, first.Close()) == nil {
			return port
		}
	}
	t.Fatal("no two ports in a row are free")
	return 0
}

func TestTwoRangesServeTheirPhonesFromOneLaptop(t *testing.T) {
	konni := patroltest.New(t, patroltest.Plan())
	folder, port := folders.Device(t.TempDir()), twoFreePorts(t)
	konni.CopyOnto(folder)
	patroltest.New(t, patroltest.PlanAt("Ranni", 77.1)).CopyOnto(folder)
	laptop := newService(t, service.Config{Folder: folder, Clock: konni.Clock, OfficeAddress: fmt.Sprint("127.0.0.1:", port)})
	ranges := laptop.Ranges.Load(t.Context())
	for _, held := range slices.Backward(ranges) { // a range's port does not depend on which is first
		konni.Must(held.Range.SetOffice(t.Context(), true))
	}
	for i, held := range ranges {
		code, err := held.Range.Devices.Invite(t.Context(), member.Field, "North")
		konni.Must(err)
		_, err = held.Range.SyncNow(t.Context())
		konni.Must(err)
		phone := konni.Enrolled(code)
		phone.Sync()
		if got := held.Range.View().Office.Port; got != port+i || phone.Look().Settings().Name != held.Name {
			t.Errorf("%s serves at port %d, and its phone has %q", held.Name, got, phone.Look().Settings().Name)
		}
	}
}

func TestLeavingWarnsOfExactlyWhatIsOnlyHere(t *testing.T) {
	konni := patroltest.New(t, patroltest.Plan()).ServedBy(patroltest.NewHub(t, ""))
	d := newDivision(t, konni)
	folder := konni.InviteOnto(d.folder, member.Field)
	konni.Sync()
	warns := func(of folders.Range, want ...string) {
		t.Helper()
		got := d.Ranges.LeavingWarnings(t.Context(), of)
		if !slices.EqualFunc(got, want, strings.Contains) {
			t.Errorf("the warnings are %q, want %q", got, want)
		}
	}
	r := d.in(folder)
	draft := patrol.Draft{Form: typed.Form{Date: "2026-06-01", Segment: "2"}, Claimant: ledger.Claimant{Name: "The farmer"}, Photos: [][]byte{aPhoto(t)}}
	_, err := r.Drafts.Save(t.Context(), draft)
	konni.Must(errors.Join(err, r.Drafts.Keep(t.Context(), draft, false)))
	warns(folder, "only on this device", "1 photo and 1 claimant", "half written")

	_, err = r.Server.Sync(t.Context())
	konni.Must(errors.Join(err, r.Drafts.Drop(t.Context())))
	warns(folder)

	alone := patroltest.New(t, patroltest.PlanAt("Ranni", 77.1)).CopyOnto(d.folder)
	warns(alone, "only on this device", "no server", "only officer", "issues the rosters")
}

func TestTheFirstRangeIsLeftWholeAndComesBackWithWhatItHadNotSent(t *testing.T) {
	konni := patroltest.New(t, patroltest.Plan())
	d := newDivision(t, konni)
	first := konni.InviteOnto(d.folder, member.Field)
	patroltest.New(t, patroltest.PlanAt("Ranni", 77.1)).InviteOnto(d.folder, member.Viewer)
	_, err := d.in(first).Reports.Save(t.Context(), typed.Form{Date: "2026-06-01", Segment: "2"})
	konni.Must(err)

	other, err := patrol.Open(t.Context(), first, konni.Clock)
	konni.Must(err)
	if _, err := d.Ranges.Leave(t.Context(), first); !errors.Is(err, storage.ErrInUse) {
		t.Errorf("leaving under another program gave %v", err)
	}
	konni.Must(other.Close())
	d.lists("Konni", "Ranni")

	left, err := d.Ranges.Leave(t.Context(), first)
	konni.Must(err)
	d.lists("Ranni")
	back, err := d.Ranges.BringBack(t.Context(), left)
	konni.Must(err)
	if back != first || d.reportsIn(back) != 1 {
		t.Errorf("the range came back in %s with %d reports", back, d.reportsIn(back))
	}

	_, err = d.Ranges.Leave(t.Context(), first)
	konni.Must(err)
	back, err = d.Ranges.Join(t.Context(), konni.Code(member.Field, "Division again"))
	konni.Must(err)
	var bundle bytes.Buffer
	_, err = d.in(back).Bundles.Write(t.Context(), &bundle)
	konni.Must(err)
	_, err = konni.Bundles.Read(t.Context(), &bundle)
	konni.Must(err)
	if len(konni.Look().Reports) != 1 || len(d.Ranges.Left()) != 0 {
		t.Errorf("after a new invitation the office has %d reports, and %v are left", len(konni.Look().Reports), d.Ranges.Left())
	}
}

func TestAReportMovesToTheRangeItLiesByWithAllThatItHas(t *testing.T) {
	konni := patroltest.New(t, patroltest.Plan())
	d := newDivision(t, konni)
	plan := patroltest.PlanAt("Ranni", 77.05)
	plan.Zone = "Asia/Dhaka"
	here, there := d.in(konni.InviteOnto(d.folder, member.Field)), d.in(patroltest.New(t, plan).InviteOnto(d.folder, member.Field))
	d.lists("Konni", "Ranni")
	konni.Must(there.Drafts.Keep(t.Context(), patrol.Draft{Form: typed.Form{Note: "its own draft"}}, false))
	form := typed.Form{Date: "2026-06-01", Time: "05:10", Latitude: "9.32"}
	for longitude, isElsewhere := range map[string]bool{"77.001": false, "77.0255": false, "77.03": true, "77.2": true, "78": false} {
		form.Longitude = longitude
		if got := d.Ranges.ElsewhereFor(here, form); (got != nil) != isElsewhere {
			t.Errorf("at longitude %s the other range is %v", longitude, got)
		}
	}

	form.Longitude = "77.049"
	filed, err := here.Drafts.Save(t.Context(), patrol.Draft{Form: form, Claimant: ledger.Claimant{Name: "The farmer"}, Photos: [][]byte{aPhoto(t)}})
	konni.Must(err)
	moved, err := d.Ranges.ElsewhereFor(here, form).Move(t.Context(), &filed.Report)
	konni.Must(err)
	attached, attachedErr := there.Attachments.Of(t.Context(), moved.Report.ID.String())
	draft, draftErr := there.Drafts.Kept(t.Context())
	konni.Must(errors.Join(attachedErr, draftErr))
	if !moved.Report.Time.Equal(filed.Report.Time) || len(attached.Photos) != 1 || attached.Claimant.Name != "The farmer" || draft == nil {
		t.Errorf("it is now of %v, with %d photos and %+v, beside the draft %v", moved.Report.Time, len(attached.Photos), attached.Claimant, draft)
	}
	if d.reportsIn(here.Folder()) != 0 || d.reportsIn(there.Folder()) != 1 {
		t.Error("the report does not stand in the other range alone")
	}
}

// BenchmarkLoadRanges opens ranges of 10,000 reports each, until all have a view.
func BenchmarkLoadRanges(b *testing.B) {
	folder := folders.Device(b.TempDir())
	for _, count := range []int{5, 20} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for len(folder.Ranges()) < count {
				filled := patroltest.Filled(b, 10_000)
				filled.CycleAt("2026-06-01 13:00")
				filled.CopyOnto(folder)
				filled.Restart()
			}
			clock := patroltest.New(b, patroltest.Plan())
			var memory runtime.MemStats
			for b.Loop() {
				device := service.New(service.Config{Folder: folder, Clock: clock.Clock})
				for _, held := range device.Ranges.Load(b.Context()) {
					clock.Must(held.Fault)
				}
				b.StopTimer()
				runtime.GC()
				runtime.ReadMemStats(&memory)
				clock.Must(device.Close())
				b.StartTimer()
			}
			b.ReportMetric(float64(memory.HeapAlloc>>20), "MB-heap")
		})
	}
}
