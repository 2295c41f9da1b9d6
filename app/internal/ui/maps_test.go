package ui

import (
	"fmt"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"github.com/paulmach/orb"

	"herds/app/internal/device"
	"herds/app/internal/folders"
	"herds/app/internal/formats/basemap"
	"herds/app/internal/formats/basemap/basemaptest"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/preferences"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/words"
)

const (
	surveyCredit = "© The Invented Survey of India and its contributors, under a licence with a long name"
	villageList  = "name,lat,lon\nChittar,9.33,76.98\nആങ്ങമൂഴി,9.31,76.985\nKochi,9.93,76.26\nGavi,,\n"
)

// lakeMap is green, with a blue lake round 9.34 N, 77.016 E.
func lakeMap(t testing.TB) string {
	return basemaptest.New(t).Describe("name", "Lakes").Describe("bounds", "76.94,9.24,77.1,9.4").Describe("attribution", surveyCredit).
		Paint(12, orb.Point{77.02, 9.32}.Bound().Pad(0.08), func(p orb.Point) color.NRGBA {
			if math.Hypot(p.Lon()-77.016, p.Lat()-9.34) < 0.012 {
				return color.NRGBA{R: 40, G: 90, B: 250, A: 255}
			}
			return color.NRGBA{R: 140, G: 180, B: 110, A: 255}
		}).Path
}

// seesLake looks at several places, since a sign may cover one.
func (u user) seesLake() bool {
	settle(u.inReach()[0])
	view := first[*mapview.Map](u)
	picture := test.WidgetRenderer(view).Objects()[0].(*canvas.Raster).Generator(int(view.Size().Width), int(view.Size().Height))
	return slices.ContainsFunc([]orb.Point{{77.012, 9.34}, {77.016, 9.332}, {77.024, 9.34}}, func(p orb.Point) bool {
		at := view.PositionOf(p)
		_, green, blue, _ := picture.At(int(at.X), int(at.Y)).RGBA()
		return blue > green+0x2000
	})
}

// findsBaseUnder taps each text in turn, and looks at the map to which it leads.
func (u user) findsBaseUnder(texts ...string) {
	u.t.Helper()
	for _, text := range texts {
		u.taps(text)
		if !u.seesLake() {
			u.t.Errorf("%s has no base map", text)
		}
		u.sees("Invented Survey", "Chittar")
	}
}

func TestTheBaseMapAndPlacesShowOnEveryMapUntilRemoved(t *testing.T) {
	r := patroltest.Filled(t, 30)
	r.CycleAt("2026-06-01 21:00")
	u := launchOn(t, r)
	u.taps("Settings", "Base map", "Use this map")
	u.sees("Choose a file first")
	u.fills("MBTiles file", u.hasFile("map.tif", "II*\x00"))
	u.taps("Use this map")
	u.sees("a picture or a PDF")
	u.fills("MBTiles file", lakeMap(t), "Credit, if the file has none", "Konni GIS")
	u.taps("Use this map")
	u.sees("long name · Konni GIS")
	u.taps("Place names")
	u.fills("Places file", u.hasFile("villages.csv", villageList))
	u.taps("Read the file")
	u.sees("2 places", "1 more lies over 20 km", "Row 5 was left out")
	u.taps("OK")
	u.findsBaseUnder("Roster", "Reports", "History", "Range", "Add segments from a file", "Draw by hand")
	u.taps("Done", "Reports", "Import")
	u.fills("Register file", u.hasFile("register.csv", "date,village\n5/5/26,Kottamon\n"))
	u.findsBaseUnder("Read the file", "Place them")

	u = launchPhone(t, r, handsetAt(t, 9.332, 76.999)) // by night
	u.taps("Tonight", words.T("Team {number}", "1"))
	u.sees("Invented Survey") // tonight's map is too close in to show the lake
	u.findsBaseUnder("Map")
	u.taps("Report", "Raid", "Save")
	u.findsBaseUnder("Change the place")
	u.taps("Cancel", "Done")
	u.taps("More", "Settings", "Base map", "Remove", "Place names", "Remove")
	u.frame.GoTo(desk.MapPage)
	if u.seesLake() {
		t.Error("the base map is still shown")
	}
	u.doesNotSee("Invented Survey")
	u.doesNotSee("Chittar")
}

func TestTheWindowFollowsTheFoldersBaseMap(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.Must(os.WriteFile(filepath.Join(string(r.Folder()), "basemap.mbtiles"), []byte("SQLite format 3\x00 torn"), 0o600))
	u := launchOn(t, r)
	u.taps("Settings")
	u.sees("damaged")
	u.taps("Roster")
	_, err := basemap.Install(t.Context(), r.Folder(), basemap.Source{Path: lakeMap(t)}, nil)
	r.Must(err)
	u.resume()
	if !u.seesLake() {
		t.Error("a base map that a command installed is not shown")
	}
}

func TestMapScreensCutOffNoTextInAnyLanguage(t *testing.T) {
	lakes := lakeMap(t)
	for _, language := range words.Languages() {
		for name, hardware := range map[string]device.Device{"laptop": device.Laptop{}, "phone": handsetAt(t, 9.332, 76.999)} {
			t.Run(language.Tag+"/"+name, func(t *testing.T) {
				r := patroltest.New(t, patroltest.Plan())
				r.CycleAt("2026-06-01 21:00")
				u := launchWith(t, hardware, Options{Folder: folders.Device(t.TempDir()), Clock: r.Clock})
				u.taps(language.Name, "Set up a range")
				u.toursPicker(lakes)
				u = launchWith(t, hardware, Options{Folder: r.DeviceFolder(), Clock: r.Clock})
				u.shell.Prefer(func(p *preferences.Preferences) { p.Language = language.Tag })
				u.toursMapSettings(lakes)
			})
		}
	}
}

func (u user) toursPicker(base string) {
	u.fits("Picker empty")
	u.taps("Draw by hand")
	u.fits("Picker point")
	u.taps("Cancel")
	u.fits("Picker blank")
	u.taps("Done", "Base map")
	u.fills("MBTiles file", base)
	u.taps("Use this map")
	u.fills("Boundary file", u.hasFile("beats.geojson", compartments(4, 3, 1)))
	u.fits("Picker whole file")
	u.taps("Pick features")
	u.tapsMapAt(orb.Point{77.025, 9.305})
	u.fits("Picker features")
	u.visits("Find by name")
	u.fills("Name or attribute", "beat 1")
	u.taps("Beat 1", "Done")
	u.fits("Picker outline")
	u.taps("Mark the farms")
	u.tapsMapAt(orb.Point{77, 9.305}, orb.Point{77.005, 9.33}, orb.Point{77.025, 9.3}, orb.Point{77.02, 9.325})
	u.fits("Picker marking")
	u.taps("Done", "Draw by hand")
	u.tapsMapAt(orb.Point{77.015, 9.315}, orb.Point{77.02, 9.32}, orb.Point{77.03, 9.322})
	u.fits("Picker drawing")
	u.taps("Done")
	u.fits("Picker done")
}

func (u user) toursMapSettings(base string) {
	u.opens("Settings")
	u.taps("Base map")
	u.fills("MBTiles file", base)
	u.taps("Use this map", "Place names")
	u.fills("Places file", u.hasFile("villages.csv", villageList))
	u.visits("Read the file")
	u.taps("OK")
	u.fits("Maps card")
	u.peeks("Base map", "Place names")
	u.opens("Roster")
	u.opens("Range")
	u.visits("Add segments from a file")
	if u.shell.Phone {
		u.frame.GoTo(desk.TonightPage)
		u.taps(words.T("Team {number}", "1"))
		u.fits("Tonight over a base map")
		u.visits("Map")
	}
}

// BenchmarkDragMapOverBaseMap times the window's own part of a frame.
func BenchmarkDragMapOverBaseMap(b *testing.B) {
	r := patroltest.New(b, patroltest.Plan())
	_, err := basemap.Install(b.Context(), r.Folder(), basemap.Source{Path: lakeMap(b)}, nil)
	r.Must(err)
	list := []string{"name,lat,lon"}
	for i := range 10_000 {
		list = append(list, fmt.Sprintf("Village %d,%f,%f", i, 9.28+float64(i/100)/1000, 76.95+float64(i%100)/1000))
	}
	u := launchOn(b, r)
	u.taps("Settings", "Place names")
	u.fills("Places file", u.hasFile("villages.csv", strings.Join(list, "\n")))
	u.taps("Read the file", "OK", "Roster")
	u.dragsMap(b)
}

func (u user) dragsMap(b *testing.B) {
	settle(u.inReach()[0])
	view := first[*mapview.Map](u)
	raster := test.WidgetRenderer(view).Objects()[0].(*canvas.Raster)
	paint := func() { raster.Generator(int(view.Size().Width), int(view.Size().Height)) }
	paint()
	for step := float32(1); b.Loop(); step = -step {
		view.Dragged(&fyne.DragEvent{Dragged: fyne.NewDelta(step, 0)})
		paint()
	}
}
