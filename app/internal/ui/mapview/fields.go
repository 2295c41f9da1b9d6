package mapview

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/look"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// A Field is the crop behind a stretch. It shows as a patterned band on the farm side.
type Field struct {
	// Stretch is an index into [Scene.Stretches].
	Stretch int
	Crop    Crop
	// Fading leaves the pattern without its band, for a mark that lapses soon.
	Fading bool
}

// A Crop is the pattern and colour of one state of a field.
type Crop int

// The crops.
const (
	Bare Crop = iota
	Growing
	Ripe
	crops
)

const bandWidth, bandOffset, patternPitch, signWidth = 16, 13, 13, 8

func (c Crop) name() string {
	return [crops]string{words.T("Bare"), words.T("Growing"), words.T("Ripe")}[c]
}

func (c Crop) tint() color.NRGBA {
	return look.Colour([crops]fyne.ThemeColorName{look.BareField, look.GrowingField, look.RipeField}[c])
}

// Icon is the crop's pattern as a picture for lists and buttons: a dash, a sprout or a fruit.
func (c Crop) Icon() fyne.Resource {
	shape := [crops]string{"M4 10h16v4H4Z", "M3 6l3-2 6 10 6-10 3 2-9 15Z", "M12 4a8 8 0 1 0 .01 0Z"}[c]
	return look.Shape([crops]string{"bare", "growing", "ripe"}[c], shape, theme.ColorNameForeground)
}

// crop paints one sign of a crop's pattern.
func (b brush) crop(centre xy, crop Crop, colour color.NRGBA) {
	switch crop {
	case Bare:
		b.line(centre.minus(xy{3, 0}), centre.plus(xy{3, 0}), 1.6, colour)
	case Growing:
		b.path([]xy{centre.plus(xy{-3.2, -3}), centre.plus(xy{0, 3}), centre.plus(xy{3.2, -3})}, 1.6, colour)
	default:
		b.disc(centre, 3.2, colour)
	}
}

// paintFields leaves out a sign that would touch another, as in a tight bend. Short runs get theirs first.
func (m *Map) paintFields(b brush, ink inks) {
	runs := m.fieldRuns()
	// A run that is shorter than the band is wide spills over its neighbours, so it goes on top.
	slices.SortStableFunc(runs, func(a, b fieldRun) int { return cmp.Compare(lengthOf(b.points), lengthOf(a.points)) })
	for _, run := range runs {
		if !run.Fading {
			b.path(withoutEnds(run.points, bandWidth/2), bandWidth, run.Crop.tint())
		}
	}
	var signs []xy
	for _, run := range slices.Backward(runs) {
		for _, at := range spreadOver(run.points, patternPitch) {
			crowds := func(other xy) bool { return other.minus(at).length() < signWidth }
			if m.view.holds(at, -signWidth) && !slices.ContainsFunc(signs, crowds) {
				signs = append(signs, at)
				b.crop(at, run.Crop, ink.text)
			}
		}
	}
}

// A fieldRun is the middle line of one band, which may pass several stretches.
type fieldRun struct {
	Field
	points []xy
}

func (m *Map) fieldRuns() (runs []fieldRun) {
	var end xy
	for _, field := range m.scene.Fields {
		stretch := m.scene.Stretches[field.Stretch]
		trace := m.view.trace(stretch.Path)
		last := len(runs) - 1
		goesOn := last >= 0 && runs[last].Crop == field.Crop && runs[last].Fading == field.Fading && trace[0].minus(end).length() < 1
		if !goesOn {
			runs = append(runs, fieldRun{Field: field})
			last++
		}
		runs[last].points = append(runs[last].points, onFarmSide(trace, stretch.Forest)...)
		end = trace[len(trace)-1]
	}
	return runs
}

// onFarmSide shifts a trace away from the forest. It shifts the trace as a whole, since a
// line that followed each small bend at that distance would cross itself.
func onFarmSide(trace []xy, forest boundary.Side) []xy {
	along := trace[len(trace)-1].minus(trace[0])
	shift := xy{along.y, -along.x}.times(bandOffset / max(along.length(), 1e-9))
	if forest == boundary.Left {
		shift = shift.times(-1)
	}
	shifted := make([]xy, len(trace))
	for i, at := range trace {
		shifted[i] = at.plus(shift)
	}
	return shifted
}

func lengthOf(line []xy) (length float64) {
	for i := 1; i < len(line); i++ {
		length += line[i].minus(line[i-1]).length()
	}
	return length
}

// withoutEnds shortens a line at both ends, to leave room for the round ends that a brush gives it.
func withoutEnds(line []xy, by float64) []xy {
	by = min(by, 0.49*lengthOf(line))
	line = slices.Clone(line)
	for range 2 {
		left := by
		for len(line) > 2 && line[1].minus(line[0]).length() <= left {
			left -= line[1].minus(line[0]).length()
			line = line[1:]
		}
		leg := line[1].minus(line[0])
		line[0] = line[0].plus(leg.times(left / max(leg.length(), 1e-9)))
		slices.Reverse(line)
	}
	return line
}

// spreadOver spreads places evenly over a line, about a pitch apart.
func spreadOver(line []xy, pitch float64) (places []xy) {
	length := lengthOf(line)
	gap := length / max(math.Round(length/pitch), 1)
	for i, at := range spacedAlong(line, gap/2) {
		if i%2 == 1 { // the ends of the line get no place, and one that is short gets its middle
			places = append(places, at)
		}
	}
	return places
}

func fieldKeys(scene Scene) (keys []fyne.CanvasObject) {
	for crop := range crops {
		if slices.ContainsFunc(scene.Fields, func(f Field) bool { return f.Crop == crop }) {
			sign := swatch(20, func(b brush, at xy, ink inks) {
				b.disc(at, 9, crop.tint())
				b.crop(at, crop, ink.text)
			})
			keys = append(keys, key(sign, small(crop.name())))
		}
	}
	if first := slices.IndexFunc(scene.Fields, func(f Field) bool { return f.Fading }); first >= 0 {
		sign := swatch(20, func(b brush, at xy, ink inks) { b.crop(at, scene.Fields[first].Crop, ink.text) })
		keys = append(keys, key(sign, small(words.T("Lapses soon"))))
	}
	return keys
}
