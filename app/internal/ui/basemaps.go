package ui

import (
	"context"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/advice"
	"herds/app/internal/folders"
	"herds/app/internal/formats/basemap"
	"herds/app/internal/formats/places"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A baseMap is the one in a folder, if there is one.
type baseMap struct {
	*basemap.Map
	folder folders.Range
	// fault is why the folder's file cannot be shown. It never keeps a range shut.
	fault error
}

func baseMapIn(folder folders.Range) baseMap {
	opened, err := basemap.Open(folder)
	return baseMap{opened, folder, err}
}

// useBase puts a base map under every map that is drawn from now on.
func (a *App) useBase(base baseMap) {
	if old := a.base.Map; old != base.Map {
		_ = old.Close() // it was only read
	}
	a.base = base
	mapview.Use(mapview.Underlay{Map: base.Map, Background: func(do func(context.Context), then func()) {
		a.background(func() { do(a.ctx) }, then)
	}})
}

// followBase picks up a base map that a command has changed.
func (d *desk) followBase() {
	shown := d.base
	fresh := shown
	d.background(func() {
		if !shown.IsCurrent(shown.folder) {
			fresh = baseMapIn(shown.folder)
		}
	}, func() {
		switch {
		case fresh.Map == shown.Map:
		case d.desk == d && d.base.Map == shown.Map:
			d.useBase(fresh)
			d.show(d.survey)
		default:
			_ = fresh.Close() // it was only read
		}
	})
}

// askForBase lets the user choose or remove the base map, which should cover edge.
func (a *App) askForBase(edge []orb.Point, changed func()) {
	path, credit := parts.Entry("", ""), parts.Entry("", "")
	var s *sheet
	change := func(title string, do func(ctx context.Context, folder folders.Range) (warnings []string, err error)) {
		base := a.base
		var warnings []string
		a.work(title, func(ctx context.Context, _ progress) (err error) {
			if warnings, err = do(ctx, base.folder); err == nil {
				base = baseMapIn(base.folder)
			}
			return err
		}, func(err error) {
			if !s.finish(err) {
				return
			}
			a.useBase(base)
			if changed(); len(warnings) > 0 {
				a.tell(words.T("Base map"), notices(warnings)...)
			}
		})
	}
	remove := parts.Button(words.T("Remove"), theme.DeleteIcon(), func() {
		change(words.T("Saving"), func(_ context.Context, folder folders.Range) ([]string, error) { return nil, basemap.Remove(folder) })
	})
	s = a.newSheet(words.T("Base map"), parts.Column(parts.Near,
		parts.Text(words.T("A base map shows roads and fields under every map on this device, with no network. Ask your GIS cell for a raster MBTiles file.")),
		a.fileField(words.T("MBTiles file"), path),
		parts.Labelled(words.T("Credit, if the file has none"), credit),
		parts.If(a.base.Map != nil || a.base.fault != nil, parts.Beside(nil, parts.Middle(a.baseState()), parts.Middle(remove)))),
		parts.Button(words.T("Cancel"), nil, func() { s.close() }),
		parts.Primary(words.T("Use this map"), nil, func() {
			source := basemap.Source{Path: pathIn(path), Credit: credit.Text}
			change(words.T("Reading the file"), func(ctx context.Context, folder folders.Range) ([]string, error) {
				return a.installBase(ctx, folder, source, edge)
			})
		}))
}

var errNoFileChosen = words.Error("choose a file first")

func (a *App) installBase(ctx context.Context, folder folders.Range, source basemap.Source, edge []orb.Point) (warnings []string, err error) {
	if source.Path == "" {
		return nil, errNoFileChosen
	}
	if err := folder.Make(); err != nil { // a range that is being set up has none yet
		return nil, err
	}
	if warnings, err = basemap.Install(ctx, folder, source, edge); err == nil && filepath.Dir(source.Path) == a.Folder.Scratch() {
		_ = os.Remove(source.Path) // a phone has no room for two copies; if this fails, it goes at the next start
	}
	return warnings, err
}

func (a *App) baseState() fyne.CanvasObject {
	if a.base.fault != nil {
		return parts.Alarm(explanation(a.base.fault))
	}
	return parts.Muted(a.base.Summary())
}

func (d *desk) mapsCard(survey *advice.Survey) fyne.CanvasObject {
	return parts.Card(parts.Heading(words.T("Maps")), d.baseState(), placesState(survey), parts.Even(
		parts.Button(words.T("Base map"), foldedMap, func() { d.askForBase(ledger.Middles(survey.Book), func() { d.show(d.survey) }) }),
		parts.If(survey.IsOfficer(), parts.Button(words.T("Place names"), theme.HomeIcon(), d.askForPlaces))))
}

func placesState(survey *advice.Survey) fyne.CanvasObject {
	if count := len(survey.Places()); count > 0 {
		return parts.Muted(patrol.Placed{Kept: count}.Summary())
	}
	return parts.Muted(words.T("The maps show no place names."))
}

func (d *desk) askForPlaces() {
	path := parts.Entry("", "")
	var s *sheet
	remove := parts.Button(words.T("Remove"), theme.DeleteIcon(), func() { d.saveThen(d.r.Places.Clear, func(err error) { s.finish(err) }) })
	s = d.newSheet(words.T("Place names"), parts.Column(parts.Near,
		parts.Text(words.T("Choose a map file of villages, or a spreadsheet with name, latitude and longitude columns. Its places replace the old ones on every device.")),
		d.fileField(words.T("Places file"), path),
		parts.If(len(d.survey.Places()) > 0, parts.Beside(nil, parts.Middle(placesState(d.survey)), parts.Middle(remove)))),
		parts.Button(words.T("Cancel"), nil, func() { s.close() }),
		parts.Primary(words.T("Read the file"), nil, func() { d.readPlaces(s, pathIn(path)) }))
}

func (d *desk) readPlaces(s *sheet, path string) {
	var list places.List
	var placed patrol.Placed
	d.change(words.T("Reading the file"), func(ctx context.Context, _ progress) (err error) {
		if path == "" {
			return errNoFileChosen
		}
		if list, err = places.Read(ctx, path); err == nil {
			placed, err = d.r.Places.Replace(ctx, list.Places)
		}
		return err
	}, func(err error) {
		if s.finish(err) {
			d.tell(words.T("Place names"), append([]fyne.CanvasObject{parts.Text(placed.Summary())}, notices(list.Warnings)...)...)
		}
	})
}
