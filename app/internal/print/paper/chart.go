package paper

import (
	"math"

	"herds/app/internal/words"
)

// A Chart is a row of bars that rise from zero.
type Chart struct {
	// Title is at the top left, and Remark at the top right.
	Title, Remark string
	Bars          []Bar
	Colour        Colour
}

// A Bar has a value that is not negative.
type Bar struct {
	Label string
	Value float64
}

// ChartHeight is the room that [Document.Chart] takes.
const ChartHeight = 116

var chartStyle = Style{Size: 7, Colour: Grey}

// Chart adds a chart. Bars have their values and labels as far as those fit.
func (d *Document) Chart(c Chart) {
	const head, axis, below = 29, 44, 23
	d.Need(ChartHeight)
	d.label(c.Title, Point{margin, d.y + 8}, 0, Strong)
	d.label(c.Remark, Point{margin + textWidth, d.y + 8}, 1, Small)

	var highest, widestValue, widestLabel float64
	for _, bar := range c.Bars {
		highest = max(highest, bar.Value)
		widestValue = max(widestValue, d.widthOf(words.Rounded(bar.Value), chartStyle))
		widestLabel = max(widestLabel, d.widthOf(bar.Label, chartStyle))
	}
	step := max(words.RoundDown(max(highest, 1)/1.9), 1) // whole, since most charts count
	steps := max(math.Ceil(highest/step), 1)
	floor := d.y + ChartHeight - below
	left := float64(margin + axis)
	level := func(value float64) float64 { return floor - value/(steps*step)*(ChartHeight-head-below) }
	for i := 0.0; i <= steps; i++ {
		d.stroke(Pale, 0.4, Point{left, level(i * step)}, Point{margin + textWidth, level(i * step)})
		d.label(words.Rounded(i*step), Point{left - 4, level(i * step)}, 1, chartStyle)
	}

	slot := (textWidth - axis) / float64(max(len(c.Bars), 1))
	width := min(0.72*slot, 40)
	every := int(math.Ceil((widestLabel + 8) / slot))
	for i, bar := range c.Bars {
		middle := left + (float64(i)+0.5)*slot
		top := min(level(bar.Value), floor-0.8)
		if bar.Value > 0 {
			d.box(c.Colour, Point{middle - width/2, top}, width, floor-top)
		}
		if bar.Value > 0 && widestValue+1 < slot {
			d.label(words.Rounded(bar.Value), Point{middle, top - 5}, 0.5, Style{Size: chartStyle.Size})
		}
		if i%every == 0 {
			d.stroke(Grey, 0.4, Point{middle, floor}, Point{middle, floor + 2})
			d.label(bar.Label, Point{middle, floor + 8}, 0.5, chartStyle)
		}
	}
	d.stroke(Grey, 0.6, Point{left, floor}, Point{margin + textWidth, floor})
	d.y += ChartHeight
}
