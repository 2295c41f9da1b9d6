//go:build standin

package standin

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/storage"
)

func TestABundleOpensFromAnyAppAndOneTapSendsOneBack(t *testing.T) {
	p, o := onDuty(t, android13)
	p.reportsOffline()
	p.killApp()
	newBundle := func() string {
		o.File(typed.Form{Date: "2026-06-02", Segment: "2"})
		return fileOf(t, "herds-2026-06-02.herds-bundle", o.Bundle())
	}

	p.tapsInWhatsApp(newBundle()) // the app is not even running
	p.sees("1 record was new")
	p.shoot("received")
	p.taps("Send a bundle back")
	bundle, about := p.handsOver(actionSend)
	_, err := o.Bundles.Read(t.Context(), bytes.NewReader(bundle))
	must(t, err)
	if len(o.Look().Reports) != 2 || filepath.Ext(about.Get("name")) != patrol.BundleEnding {
		t.Errorf("the office has %d reports, from %v", len(o.Look().Reports), about)
	}
	p.taps("Report")
	p.sees("Put in a bundle")
	p.doesNotSee("Only on this device")
	p.shoot("reports")

	// Android hands the first intent back to an activity that it makes anew.
	p.do("recreate")
	p.taps("Tonight")
	p.sees("We are on post")

	for name, open := range map[string]func(path string){
		"a file manager": func(path string) {
			p.do("open-file", actionView, "content://files/Android/media/com.whatsapp/"+filepath.Base(path), "application/x-guessed", path)
		},
		"the share sheet": func(path string) {
			p.do("open-file", actionSend, "content://files/7", "application/octet-stream", path)
		},
		"a cloud drive": func(path string) { p.tapsInWhatsApp(pipeOf(t, path)) },
		"the picker": func(path string) {
			p.taps("More", "Sync", "Read a bundle")
			p.leavesFor(actionOpen)
			p.do("pick", path)
		},
	} {
		t.Log("From", name)
		open(newBundle())
		p.sees("Send a bundle back")
		if got, want := p.records(), o.Look().Summary; got != want {
			t.Errorf("the phone holds %d records, and the office %d", got.Records, want.Records)
		}
		p.taps("Close")
		if name == "the picker" {
			p.do("back")
		}
	}
}

// records sums up what the phone holds, from its store.
func (p *phone) records() storage.Summary {
	r, err := patrol.Open(p.t.Context(), folders.Range(p.dataFolder()), time.Now)
	must(p.t, err)
	survey, err := r.Survey(p.t.Context())
	must(p.t, errors.Join(err, r.Close()))
	return survey.Summary
}

// pipeOf is a file as an app that is still downloading it gives it.
func pipeOf(t *testing.T, path string) string {
	content, err := os.ReadFile(path)
	must(t, err)
	pipe := filepath.Join(t.TempDir(), "download")
	must(t, syscall.Mkfifo(pipe, 0o600))
	go func() { _ = os.WriteFile(pipe, content, 0o600) }() // the reader finds out if it fails
	return pipe
}

func TestAWrongFileIsNamedAndChangesNothing(t *testing.T) {
	p, o := onDuty(t, android13)
	p.taps("More")
	p.sees("Everything from this device has reached the server")
	p.set("network", flightMode)
	o.File(typed.Form{Date: "2026-06-02", Segment: "2"})
	good := o.Bundle()
	before := p.records()
	huge := fileOf(t, "huge.herds-bundle", good)
	must(t, os.Truncate(huge, 3<<30))

	for cause, path := range map[string]string{
		"Song.bin: the file is not a HERDS bundle": fileOf(t, "Song.bin", []byte("ID3")),
		"from another range":                       fileOf(t, "other.herds-bundle", patroltest.New(t, patroltest.Plan()).Bundle()),
		"cut short":                                fileOf(t, "short.herds-bundle", good[:len(good)-40]),
		"over the limit of 2,047 MB":               huge,
		"did not hand it over":                     filepath.Join(t.TempDir(), "deleted"),
	} {
		p.tapsInWhatsApp(path)
		p.sees(cause)
		p.taps("OK")
	}
	p.do("open-file", actionView, "file://phone/sdcard/office.herds-bundle", "*/*", fileOf(t, "office.herds-bundle", good))
	p.sees("choose it from within HERDS")
	p.taps("OK", "Reports")
	p.sees("No reports yet")

	// A download that has stalled can be given up.
	stalled := filepath.Join(t.TempDir(), "download")
	must(t, syscall.Mkfifo(stalled, 0o600))
	writer, err := os.OpenFile(stalled, os.O_RDWR, 0)
	must(t, err)
	defer func() { must(t, writer.Close()) }()
	p.tapsInWhatsApp(stalled)
	p.taps("Cancel")
	p.sees("No reports yet")
	if p.records() != before {
		t.Error("the phone's records have changed")
	}
}
