package ui

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/learner/boundary"
)

// edgeOfSample sets a range up from a real file, with whatever choose does in the picker.
func edgeOfSample(t *testing.T, file string, choose func(user)) []*ledger.Segment {
	folder := os.Getenv("HERDS_SAMPLES")
	if folder == "" {
		t.Skip("HERDS_SAMPLES names no folder of real files")
	}
	u := setUpWith(t, filepath.Join(folder, file))
	u.fits(t.Name() + " file")
	choose(u)
	u.fits(t.Name() + " edge")
	u.createsRange()
	return u.frame.desk.Survey().Segments
}

func finding(name string) func(user) {
	return func(u user) {
		u.taps("Pick features", "Find by name")
		u.fills("Name or attribute", strings.ToLower(name))
		u.fits(u.t.Name() + " found")
		first[*widget.Entry](u).TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
		u.fits(u.t.Name() + " picked")
		u.taps("Done")
	}
}

// expectLines allows 1% on the length of each.
func expectLines(t *testing.T, segments []*ledger.Segment, want ...float64) {
	t.Helper()
	var got []float64
	for i, s := range segments {
		if i == 0 || s.Line != segments[i-1].Line {
			got = append(got, 0)
		}
		got[len(got)-1] += s.Metres
	}
	t.Logf("lines of %.0f m", got)
	if !slices.EqualFunc(got, want, func(got, want float64) bool { return math.Abs(got/want-1) < 0.01 }) {
		t.Errorf("want lines of %.0f m", want)
	}
}

// expectRing checks that segments make one closed line, which spans some ground to 4 decimals.
func expectRing(t *testing.T, segments []*ledger.Segment, want orb.Bound) {
	t.Helper()
	var path orb.LineString
	for _, s := range segments {
		path = append(path, s.Path...)
	}
	got := path.Bound()
	if segments[0].Line != segments[len(segments)-1].Line || boundary.Distance(path[0], path[len(path)-1]) > 1 {
		t.Error("the edge is not one closed line")
	}
	if boundary.Distance(got.Min, want.Min) > 10 || boundary.Distance(got.Max, want.Max) > 10 {
		t.Errorf("the edge spans %v, want %v", got, want)
	}
}

func TestSampleRangeIsPickedByName(t *testing.T) {
	expectLines(t, edgeOfSample(t, "bandhavgarh-core-ranges.kmz", finding("TALA")), 52_222)
}

func TestSampleCompartmentIsPickedByName(t *testing.T) {
	segments := edgeOfSample(t, "kanha-buffer-compartments.zip", finding("(341) 318"))
	expectLines(t, segments, 7_928)
	expectRing(t, segments, orb.Bound{Min: orb.Point{80.4423, 22.4017}, Max: orb.Point{80.4685, 22.4176}})
}

func TestSampleBeatGivesOneOutline(t *testing.T) {
	segments := edgeOfSample(t, "kanha-buffer-compartments.zip", func(u user) {
		finding("KHEESI")(u)
		u.taps("Pick features")
		u.sees("Picked: 4 of 357")
		u.taps("Done")
	})
	expectRing(t, segments, orb.Bound{Min: orb.Point{80.4353, 22.3847}, Max: orb.Point{80.4901, 22.4176}})
}

func TestSampleTrackIsTakenWithoutItsWaypoints(t *testing.T) {
	expectLines(t, edgeOfSample(t, "garmin-track.gpx", func(user) {}), 140_141)
}

func TestSampleLinesKeepTheFarmsOnTheirLeft(t *testing.T) {
	segments := edgeOfSample(t, "seethathode-boundary.geojson", func(user) {})
	expectLines(t, segments, 6_113, 10_727, 10_848)
	if slices.ContainsFunc(segments, func(s *ledger.Segment) bool { return s.Forest != boundary.Right }) {
		t.Error("a segment has the forest on its left")
	}
}
