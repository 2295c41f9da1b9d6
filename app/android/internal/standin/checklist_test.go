//go:build standin

package standin

import (
	"bytes"
	"image/jpeg"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"herds/app/android/internal/standin/screen"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
)

// aNote has a joiner and a non-joiner, which Malayalam and Kannada need, and a character past U+FFFF.
const aNote = "അവന്\u200d ರಾಜ್\u200cಕುಮಾರ್ 🐘"

// TestTheFirstPhoneChecklist has the steps of docs/running/android.md, in their order.
func TestTheFirstPhoneChecklist(t *testing.T) {
	p := newPhone(t, android13)
	o := newOffice(t, p)

	t.Log("1. Open the app.")
	p.do("launch")
	p.sees("Welcome to HERDS")

	t.Log("2. Choose each language.")
	for _, offered := range slices.Backward(words.Languages()) {
		language, err := words.Load(offered.Tag, "")
		must(t, err)
		p.taps(offered.Name)
		p.sees(language.T("Welcome to HERDS"))
		p.shoot(offered.Tag)
	}

	t.Log("3. Join by a photo of the invitation.")
	p.taps("Join a range", "Photograph the QR code")
	p.leavesFor(actionCapture)
	p.do("take-photo", pictureOfCode(t, o.invites()))

	t.Log("4. Refuse Location, and report.")
	p.answersPermission("")
	p.taps("Team 1")
	p.sees("allow Location")
	p.doesNotSee("A new roster is out")
	p.taps("Report")
	p.sees("At our post: Segment 4")
	p.pressesSlowly("Turned back")
	p.sees("Saved", "Reached the server")
	if report := o.onlyReport(); report.Kind != ledger.Interception || report.On.Number != 4 {
		t.Errorf("the office has %+v", report)
	}

	t.Log("5. Allow Location in the settings.")
	p.taps("Tonight")
	p.do("home")
	p.set("location", "precise")
	p.set("sky", atSegment7)
	p.do("launch")
	p.sees("GPS ±8 m", "to the south")
	p.shoot("tonight")

	t.Log("6. Go to the home screen.")
	p.do("home")
	p.expects("gps", false)
	p.do("launch")

	t.Log("7. In flight mode, begin a raid with a note and a photo.")
	p.set("network", flightMode)
	began := time.Now()
	p.taps("Report", "Raid")
	p.tapsField("Note")
	p.types(aNote)
	p.sees(aNote)
	p.shoot("typing")
	p.taps("Take a photo")
	p.leavesFor(actionCapture)

	t.Log("8. The app is killed behind the camera.")
	p.killApp()
	p.do("take-photo", sidewaysPhoto(t))
	p.sees(aNote)
	p.seesPictures(1)
	if _, err := os.Stat(filepath.Join(p.folder, "files", "camera.jpg")); err == nil {
		t.Error("the original photo, which holds the position, is still there")
	}

	t.Log("9. Add a photo from a file, and save.")
	p.taps("Add a photo")
	p.leavesFor(actionOpen)
	p.do("pick", sidewaysPhoto(t))
	p.seesPictures(2)
	p.shoot("draft")
	p.pressesSlowly("Save")
	p.sees("Saved", "Only on this device")
	p.expectsJob(sendJob, true)

	t.Log("10. Restart the phone, leave flight mode, and leave the app closed.")
	p.restart()
	o.onlyReport()
	p.set("network", mobileData)
	p.runsJob(sendJob, "done")
	o.hasTheRaid(began)

	t.Log("11. Reissue the roster, with the app still closed.")
	o.reissues()
	p.runsJob(hourlyJob, "done")
	if told := p.stored("notification"); !strings.Contains(told.Get("text"), "A new roster is out") || told.Get("opens") != "org.herds.app.MainActivity" {
		t.Errorf("the notification is %v", told)
	}

	t.Log("12. Share the order, as text and as a PDF.")
	p.do("launch")
	p.taps("Share", "Send the text")
	if text := p.leavesFor(actionSend).Get("text"); !strings.Contains(text, "Team 1") {
		t.Errorf("the text is %q", text)
	}
	p.do("return")
	p.taps("PDF", "Make the file", "Share")
	pdf, about := p.handsOver(actionSend)
	if !bytes.HasPrefix(pdf, []byte("%PDF-")) || about.Get("type") != "application/pdf" || about.Get("size") != strconv.Itoa(len(pdf)) || !strings.HasSuffix(about.Get("name"), ".pdf") {
		t.Errorf("%d bytes were shared as %v", len(pdf), about)
	}
	p.taps("Close")
	p.sees("Share the duty order")
	p.taps("Close")

	t.Log("13. Tap the officer's bundle, and send one back.")
	p.set("network", flightMode)
	p.do("home")
	p.tapsInWhatsApp(fileOf(t, "office.herds-bundle", o.Bundle()))
	p.taps("Send a bundle back")
	bundle, _ := p.handsOver(actionSend)
	_, err := o.Bundles.Read(t.Context(), bytes.NewReader(bundle))
	must(t, err)

	t.Log("14. Press Back on each screen.")
	p.taps("More", "Settings")
	p.sees("Backups")
	p.do("back")
	p.sees("Training")
	p.do("back")
	p.sees("We are on post")
	p.do("back")
	p.expects("in-front", false)
	p.expects("gps", false)

	t.Log("15. Update the app, which Android ends first.")
	p.killApp()
	p.do("launch")
	p.taps("Report")
	p.sees("Raid ·", "Turned back ·", "Reached the server")
	p.doesNotSee("Only on this device")
}

func (p *phone) seesPictures(count int) {
	p.t.Helper()
	pictures := func() int {
		return len(slices.DeleteFunc(p.things(), func(thing screen.Thing) bool {
			return thing.Kind != screen.Picture || thing.Box.Right-thing.Box.Left < 80
		}))
	}
	if !eventually(func() bool { return pictures() == count }) {
		p.t.Fatalf("the screen has %d pictures, not %d: %s", pictures(), count, p.screenText())
	}
}

func (o *office) hasTheRaid(began time.Time) {
	o.t.Helper()
	for _, report := range o.reports() {
		if report.Kind != ledger.Raid {
			continue
		}
		attached, err := o.Attachments.Of(o.t.Context(), report.ID.String())
		o.Must(err)
		if report.Note != aNote || report.On.Number != 7 || report.Time.Before(began.Add(-time.Minute)) || report.Time.After(time.Now()) || len(attached.Photos) != 2 {
			o.t.Fatalf("the office has %+v, with %d photos", report, len(attached.Photos))
		}
		if photo, err := jpeg.DecodeConfig(bytes.NewReader(attached.Photos[0].JPEG)); err != nil || photo.Width != 300 || photo.Height != 400 {
			o.t.Errorf("the photo is not upright: %+v, %v", photo, err)
		}
		return
	}
	o.t.Fatal("the raid has not reached the office")
}
