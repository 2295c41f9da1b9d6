package lab

import (
	"bytes"
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"herds/sim"
)

// palette is Okabe and Ito's, whose colours colour-blind readers can tell apart.
var palette = []color.NRGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {230, 159, 0, 255}, {0, 0, 0, 255},
	{0, 158, 115, 255}, {204, 121, 167, 255}, {130, 130, 130, 255}, {86, 180, 233, 255},
}

// closest picks, of the values that a study has, the one nearest to the paper's.
func closest(values []int, to int) int {
	return slices.MinFunc(values, func(a, b int) int { return cmp.Compare(max(a-to, to-a), max(b-to, to-b)) })
}

// panels draws a plot for each adversary across, in some rows.
func (r results) panels(rows int, height vg.Length, panel func(row int, adversary sim.Adversary, p *plot.Plot) error) ([]byte, error) {
	plots := make([][]*plot.Plot, rows)
	for row := range plots {
		for _, adversary := range r.Adversaries {
			p := plot.New()
			if err := panel(row, adversary, p); err != nil {
				return nil, err
			}
			if row > 0 || len(plots[row]) > 0 {
				p.Legend = plot.NewLegend() // the first panel's serves all
			}
			plots[row] = append(plots[row], p)
		}
	}
	const width, gap = 320, 10
	picture := vgimg.New(vg.Length(len(r.Adversaries))*width, vg.Length(rows)*height)
	tiles := draw.Tiles{Rows: rows, Cols: len(r.Adversaries), PadX: gap, PadY: gap, PadTop: gap, PadBottom: gap, PadLeft: gap, PadRight: gap}
	for row, canvases := range plot.Align(plots, tiles, draw.New(picture)) {
		for column, canvas := range canvases {
			plots[row][column].Draw(canvas)
		}
	}
	var content bytes.Buffer
	_, err := vgimg.PngCanvas{Canvas: picture}.WriteTo(&content)
	return content.Bytes(), err
}

// addCurves draws each policy's mean within its interval.
func (r results) addCurves(p *plot.Plot, xs []int, at func(policy string, x int) estimate) error {
	p.Add(plotter.NewGrid())
	for i, policy := range r.Policies {
		var means, lows, highs plotter.XYs
		for _, x := range xs {
			e := at(policy, x)
			if math.IsNaN(e.margin) {
				e.margin = 0
			}
			means = append(means, plotter.XY{X: float64(x), Y: e.mean})
			lows = append(lows, plotter.XY{X: float64(x), Y: e.mean - e.margin})
			highs = append(highs, plotter.XY{X: float64(x), Y: e.mean + e.margin})
		}
		slices.Reverse(highs)
		band, bandErr := plotter.NewPolygon(append(lows, highs...))
		line, dots, lineErr := plotter.NewLinePoints(means)
		if err := cmp.Or(bandErr, lineErr); err != nil {
			return err
		}
		ink := palette[i%len(palette)]
		line.Color = ink
		line.Width = 1.5
		line.Dashes = plotutil.Dashes(i)
		dots.Color = ink
		dots.Shape = draw.CircleGlyph{}
		ink.A = 40
		band.Color = ink
		band.Width = 0
		p.Add(band, line)
		if len(xs) < 10 {
			p.Add(dots)
		}
		p.Legend.Add(policy, line)
	}
	return nil
}

func (r results) regretPlot() ([]byte, error) {
	teams, rounds := closest(r.Teams, 5), make([]int, r.Game.Rounds)
	for i := range rounds {
		rounds[i] = i + 1
	}
	return r.panels(len(r.Truncations), 250, func(row int, adversary sim.Adversary, p *plot.Plot) error {
		p.Title.Text = fmt.Sprintf("%s, K = %d, M = %d", adversary, teams, r.Truncations[row])
		p.X.Label.Text = "Round"
		p.Y.Label.Text = "Regret so far"
		p.Legend.Top = true
		p.Legend.Left = true
		return r.addCurves(p, rounds, func(policy string, round int) estimate {
			return r.mean(r.armOf(policy, adversary, teams, r.Truncations[row]), func(m sim.Measures) float64 { return m.Regret[round-1] })
		})
	})
}

func (r results) lossPlot() ([]byte, error) {
	truncation := closest(r.Truncations, 8)
	return r.panels(1, 300, func(_ int, adversary sim.Adversary, p *plot.Plot) error {
		p.Title.Text = fmt.Sprintf("%s, M = %d", adversary, truncation)
		p.X.Label.Text = "Teams"
		p.Y.Label.Text = "Crop loss, kg a round"
		p.Legend.Left = true
		p.Y.Min = 0
		p.Y.Max = r.mean(unguarded, lossARound).mean
		return r.addCurves(p, slices.Sorted(slices.Values(r.Teams)), func(policy string, teams int) estimate {
			return r.mean(r.armOf(policy, adversary, teams, truncation), lossARound)
		})
	})
}
