package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2/theme"

	"herds/app/internal/device"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/preferences"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func rangeToExport(t *testing.T) *patroltest.Range {
	r := patroltest.New(t, patroltest.Plan())
	r.CycleAt("2026-06-14 13:00")
	r.Must(r.Attachments.SetClaimant(t.Context(), r.File(typed.Form{Date: "2026-06-02", Segment: "2"}), ledger.Claimant{Name: "Raman"}))
	r.File(typed.Form{Date: "2026-06-12"})
	return r
}

// exports saves under the name that the open dialog suggests.
func (u user) exports(name string, sees ...string) string {
	u.t.Helper()
	u.taps("Save")
	u.sees(sees...)
	u.taps("OK")
	home, _ := os.UserHomeDir()
	content, err := os.ReadFile(filepath.Join(home, name))
	if err != nil {
		u.t.Fatal(err)
	}
	u.taps("Export")
	return string(content)
}

func TestAnExportFollowsTheChoices(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	u := launchOn(t, rangeToExport(t))
	u.taps("Reports", "Export")
	u.exports("herds-reports-2026-06-14.xlsx", "2 reports were written")

	u.fills("Format", "KML (Google Earth)")
	if kml := u.exports("herds-reports-2026-06-14.kml", "1 report has no place"); strings.Contains(kml, "Raman") {
		t.Error("the claimant was not asked for")
	}
	u.taps("Include claimants' details")
	u.fills("Format", "CSV", "Period", "Previous cycle")
	if csv := u.exports("herds-reports-2026-06-01-to-2026-06-10.csv", "1 report was written"); !strings.Contains(csv, "Raman") {
		t.Errorf("got %s", csv)
	}
	u.fills("Format", "Segments (GeoJSON)")
	u.doesNotSee("claimants")
	u.exports("herds-segments-2026-06-14.geojson", "10 segments were written")

	u.fills("Format", "PDF with map and charts", "Language", "தமிழ்", "Period", "Other dates", "First date", "31/06/2026")
	u.taps("Save")
	u.sees("no such date")
	u.fills("First date", "11/06/2026", "Last date", "")
	if pdf := u.exports("herds-reports-2026-06-11-to-2026-06-14.pdf", "1 report was written"); !strings.Contains(pdf, "/Lang (ta)") {
		t.Error("the report is not in Tamil")
	}
}

func TestTheExportDialogFitsWithEveryChoiceShown(t *testing.T) {
	r := rangeToExport(t)
	for _, language := range words.Languages() {
		for name, hardware := range map[string]device.Device{"laptop": device.Laptop{}, "phone": handsetAt(t, 9.332, 76.999)} {
			t.Run(language.Tag+"/"+name, func(t *testing.T) {
				u := launchWith(t, hardware, Options{Folder: r.DeviceFolder(), Clock: r.Clock})
				u.shell.Prefer(func(p *preferences.Preferences) { p.Language = language.Tag })
				u.frame.GoTo(desk.ReportsPage)
				if u.shell.Phone {
					u.tapsIcon(theme.MoreVerticalIcon())
				}
				u.taps("Export")
				for i, format := range first[*parts.DropDown](u).Options {
					u.fills("Format", format, "Period", "Other dates")
					u.fits("Export " + words.ID(i))
				}
				for _, period := range []string{"All dates", "This cycle", "Previous cycle"} {
					u.fills("Period", period)
					u.fits("Export period")
				}
			})
		}
	}
}

func TestTheDemosPDFsDoNotLookForTheRealRangesBaseMap(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	r := rangeToExport(t)
	r.Must(os.WriteFile(filepath.Join(string(r.Folder()), "basemap.mbtiles"), []byte("damaged"), 0o600))
	u := launchOn(t, r)
	u.taps("Settings", "Open the demo", "Roster", "Share", "PDF", "Save")
	u.sees("Saved")
	u.doesNotSee("base map")
	u.taps("OK", "Close", "Reports", "Export")
	u.fills("Format", "PDF with map and charts")
	u.taps("Save")
	u.sees("Saved")
	u.doesNotSee("base map")
}
