//go:build standin

package standin

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
)

func TestTheGPSStartsOnAllowAndKeepsTheScreenOnOnlyWhileItSearches(t *testing.T) {
	p, _ := onDuty(t, android13)
	p.killApp()
	p.set("location", "")
	p.set("sky", "")
	p.do("launch")
	p.answersPermission("approximate")
	p.sees("Precise location")

	p.killApp()
	p.do("launch")
	p.answersPermission("precise")
	p.expects("gps", true)
	p.sees("Looking for the GPS signal")
	p.expects("screen-kept-on", true)
	p.do("screen-times-out")
	p.set("sky", atSegment7)
	p.sees("GPS ±8 m")

	p.expects("screen-kept-on", false)
	p.do("screen-times-out")
	p.expects("gps", false)

	p.set("gps", "absent")
	p.do("launch")
	p.sees("The GPS could not be started")
	p.doesNotSee("resting")
	p.set("gps", "off")
	p.taps("Map")
	p.sees("Location is switched off")
	p.expects("screen-kept-on", false)
}

func TestTypingKeepsTheBoxAndSaveInSightAndEveryLetter(t *testing.T) {
	p, o := onDuty(t, android6)
	p.taps("Report", "Raid")
	p.tapsField("Quantity")
	p.types("12")
	p.tapsField("Note")
	p.types("by the well ")

	// A keyboard that spells by sound rewrites the whole word at each key.
	p.do("type", "0", "അവന്\u200d")
	p.do("type", "5", "അവന്\u200dറെ 🐘")
	p.do("type", "1", "🌾")
	const note = "by the well അവന്\u200dറെ 🌾"
	p.sees(note)

	// The GPS redraws the place every two seconds, and the form must stay where it is.
	before := p.find("Note")
	p.set("sky", "9.332 76.999 5")
	p.sees("GPS ±5 m")
	if after, save := p.find("Note"), p.find("Save"); after != before || !save.InSight() {
		t.Errorf("the note went from %+v to %+v, and Save is at %+v", before, after, save)
	}

	// The first Back goes to the keyboard, and the second to the app.
	p.do("back")
	p.expects("keyboard", false)
	p.do("back")
	p.sees("We are on post")

	// A backspace reaches what was typed before the keyboard came up.
	p.taps("Report")
	p.tapsField("Quantity")
	p.do("type", "1", "")
	p.types("5")
	p.tapsField("Unit")
	p.types("kg")
	p.pressesSlowly("Save")
	p.sees("Saved", "Reached the server")
	p.expects("keyboard", false)
	if report := o.onlyReport(); report.Note != note || report.Quantity.Or(0) != 15 {
		t.Errorf("the office has %+v", report)
	}
}

func TestATapOnSaveNeverOvertakesWhatWasTypedBeforeIt(t *testing.T) {
	p, o := onDuty(t, android13)
	p.taps("Report", "Sighting")
	p.tapsField("Note")
	x, y := p.find("Save").Box.Middle()
	note := strings.Repeat("two bulls ", 20) + "left"
	p.types(note) // far faster than the window can draw it
	p.touch(down, x, y)
	p.touch(up, x, y)
	p.sees("Reached the server")
	if saved := o.onlyReport().Note; saved != note {
		t.Errorf("the note was saved as %q", saved)
	}
}

func TestASheetStaysAboveTheKeyboardAndOutlastsItsActivity(t *testing.T) {
	p, o := onDuty(t, android13)
	p.taps("Report", "Raid", "Save", "Add details", "Add the claimant")
	p.tapsField("Claim or survey number")
	p.types("7/12")
	if save := p.find("Save"); !save.InSight() {
		t.Errorf("Save is at %+v", save)
	}
	p.shoot("keyboard")

	p.do("recreate")
	p.taps("Save")
	p.sees("Erase the details")
	if !eventually(func() bool {
		attached, err := o.Attachments.Of(t.Context(), append(o.reports(), &report.Report{})[0].ID.String())
		return err == nil && attached.Claimant.Reference == "7/12"
	}) {
		t.Error("the claim has not reached the office")
	}
}

const menuButton = "foreground_more-vertical.svg"

func TestFilesGoOutByThePickerAndTheViewer(t *testing.T) {
	p, _ := onDuty(t, android6)
	p.taps("More", "Settings", "Save a backup", "Make the file", "Save as")
	name := p.leavesFor(actionCreate).Get("title")
	target := filepath.Join(t.TempDir(), name)
	p.do("pick", target)
	p.sees("Saved", name)
	if _, err := patrol.Restore(t.Context(), folders.Range(t.TempDir()), target); err != nil {
		t.Errorf("the saved backup does not restore: %v", err)
	}

	p.taps("OK", "Save as")
	p.leavesFor(actionCreate)
	p.do("pick", "/dev/full")
	p.sees("That did not work", "no space left")
	p.taps("OK", "Close")

	p.do("back")
	p.taps("Roster", menuButton, "Print", "Open it")
	if pdf, _ := p.handsOver(actionView); !bytes.HasPrefix(pdf, []byte("%PDF-")) {
		t.Error("the viewer got no PDF")
	}
	p.set("no-app-for", actionView)
	p.taps(menuButton, "Print", "Open it")
	p.sees("The file is ready")
}

func TestACrashIsKeptAndSharedWithNothingPrivate(t *testing.T) {
	p, _ := onDuty(t, android13)
	if _, err := p.app.try("crash", "the farmer at 9.33200"); err == nil {
		t.Fatal("the app did not crash")
	}
	p.killApp()
	p.do("launch")
	p.taps("More")
	p.sees("HERDS stopped by a fault")
	p.shoot("more")
	p.taps("Report a fault")
	p.sees("no positions, names or keys")
	p.shoot("diagnosis")
	p.taps("Send the text")
	diagnosis := p.leavesFor(actionSend).Get("text")
	for _, want := range []string{"API 33", "java.lang.IllegalStateException", "at standin.Main.act", time.Now().UTC().Format("2006-")} {
		if !strings.Contains(diagnosis, want) {
			t.Errorf("the diagnosis lacks %q:\n%s", want, diagnosis)
		}
	}
	for _, private := range []string{"farmer", "9.33", "Konni", "North beat", "127.0.0.1", os.TempDir()} {
		if strings.Contains(diagnosis, private) {
			t.Errorf("the diagnosis holds %q:\n%s", private, diagnosis)
		}
	}
}
