package lab

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"herds/learner"
	"herds/sim"
)

// A mapPlot draws lines over a picture of a landscape, to one scale on both axes.
type mapPlot struct {
	picture *image.RGBA
	ground  orb.Bound
	strokes []stroke
}

type stroke struct {
	path  orb.LineString
	ink   color.Color
	width vg.Length
}

// newMapPlot crops the landscape to its edge and what lies near.
func newMapPlot(land *sim.Landscape) mapPlot {
	const marginDegrees = 0.025
	picture, ground := land.Picture()
	near := land.Start().Bound()
	for _, segment := range land.Segments() {
		near = near.Union(segment.Path.Bound())
	}
	near, size := near.Pad(marginDegrees), picture.Rect.Size()
	across := (ground.Right() - ground.Left()) / float64(size.X)
	down := (ground.Top() - ground.Bottom()) / float64(size.Y)
	pixel := func(lon, lat float64) image.Point {
		return image.Pt(int((lon-ground.Left())/across), int((ground.Top()-lat)/down))
	}
	point := func(x, y int) orb.Point {
		return orb.Point{ground.Left() + float64(x)*across, ground.Top() - float64(y)*down}
	}
	crop := image.Rectangle{Min: pixel(near.Left(), near.Top()), Max: pixel(near.Right(), near.Bottom())}.Intersect(picture.Rect)
	cropped := picture.SubImage(crop).(*image.RGBA)
	cropped.Rect = crop.Sub(crop.Min)
	return mapPlot{picture: cropped, ground: orb.Bound{Min: point(crop.Min.X, crop.Max.Y), Max: point(crop.Max.X, crop.Min.Y)}}
}

// Plot implements [plot.Plotter].
func (s mapPlot) Plot(c draw.Canvas, _ *plot.Plot) {
	pixels := vg.Point{X: vg.Length(s.picture.Rect.Dx()), Y: vg.Length(s.picture.Rect.Dy())}
	size := pixels.Scale(min(c.Size().X/pixels.X, c.Size().Y/pixels.Y))
	c.Min = c.Center().Sub(size.Scale(0.5))
	c.Max = c.Min.Add(size)
	c.DrawImage(c.Rectangle, s.picture)
	for _, line := range s.strokes {
		points := make([]vg.Point, len(line.path))
		for i, p := range line.path {
			points[i] = vg.Point{X: c.X((p[0] - s.ground.Left()) / (s.ground.Right() - s.ground.Left())), Y: c.Y((p[1] - s.ground.Bottom()) / (s.ground.Top() - s.ground.Bottom()))}
		}
		c.StrokeLines(draw.LineStyle{Color: line.ink, Width: line.width}, c.ClipLinesXY(points)...)
	}
}

// featured is the arm that the maps show: the paper's own, if the study has it.
func (r results) featured(adversary sim.Adversary, teams int) arm {
	policy := r.Policies[max(slices.Index(r.Policies, learner.HERDS), 0)]
	return r.armOf(policy, adversary, teams, closest(r.Truncations, 8))
}

// meanEstimates is the mean over seeds of each segment's estimate, as a share of the highest.
func (r results) meanEstimates(a arm) []float64 {
	shares := make([]float64, len(r.land.Segments()))
	for _, seed := range r.seeds() {
		for segment, estimate := range r.scores[trial{a, seed}].Estimates {
			shares[segment] += estimate
		}
	}
	highest := max(slices.Max(shares), math.SmallestNonzeroFloat64)
	for segment := range shares {
		shares[segment] /= highest
	}
	return shares
}

func (r results) estimatesPlot() ([]byte, error) {
	base := newMapPlot(r.land)
	teams := slices.Compact([]int{slices.Min(r.Teams), slices.Max(r.Teams)})
	return r.panels(len(teams), 380, func(row int, adversary sim.Adversary, p *plot.Plot) error {
		a, s := r.featured(adversary, teams[row]), base
		for i, share := range r.meanEstimates(a) {
			ink := color.NRGBA{uint8(255 - 90*share), uint8(225 * (1 - share)), uint8(130 - 110*share), 255}
			s.strokes = append(s.strokes, stroke{r.land.Segments()[i].Path, ink, vg.Length(1 + 5*share)})
		}
		p.Title.Text = fmt.Sprintf("%s against %s, K = %d\nThicker and redder: a higher estimate", a.Policy, adversary, a.Teams)
		p.HideAxes()
		p.Add(s)
		return nil
	})
}

// tracksPlot shows one round with no guards, and the same with teams on the
// segments that were learned to be best.
func (r results) tracksPlot() ([]byte, error) {
	base := newMapPlot(r.land)
	world := sim.NewWorld(r.land, r.FirstSeed)
	edge := r.land.Segments()
	return r.panels(2, 380, func(row int, adversary sim.Adversary, p *plot.Plot) error {
		a, s := r.featured(adversary, closest(r.Teams, 6)), base
		meanEstimates, posts := r.meanEstimates(a), make([]int, len(edge))
		for segment := range posts {
			posts[segment] = segment
		}
		slices.SortStableFunc(posts, func(i, j int) int { return cmp.Compare(meanEstimates[j], meanEstimates[i]) })
		posts = posts[:row*a.Teams]
		rules := r.Game.Rules
		rules.Adversary = adversary
		herd, err := sim.NewHerd(world, rules)
		if err != nil {
			return err
		}
		const shown = 10 // late enough for a lasting memory to tell
		for range shown - 1 {
			herd.Live(posts)
		}
		round := herd.Watch(posts)
		for _, track := range round.Tracks {
			var path orb.LineString
			for tick := 0; tick < len(track); tick += 3 {
				path = append(path, track[tick].At)
			}
			s.strokes = append(s.strokes, stroke{path, color.NRGBA{30, 25, 20, 150}, 0.4})
		}
		for _, post := range posts {
			s.strokes = append(s.strokes, stroke{edge[post].Path, color.White, 5}, stroke{edge[post].Path, palette[0], 3.5})
		}
		p.Title.Text = fmt.Sprintf("%s, round %d, %d fixed posts (blue)\n%.0f kg lost", adversary, shown, len(posts), round.LossKg())
		p.HideAxes()
		p.Add(s)
		return nil
	})
}
