package parts

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/look"
	"herds/app/internal/words"
)

// Bars are the content of a bar chart.
type Bars struct {
	Values []float64
	Label  func(bar int) string
	Colour fyne.ThemeColorName
	// Chosen is the bar that stands out, or -1.
	Chosen int
	OnTap  func(bar int)
}

// A Chart draws [Bars] on an axis from zero.
type Chart struct {
	Drawing
	bars Bars
}

const axisWidth, axisHeight, headroom = 44, 18, 8

// NewChart returns a chart of at least the given height.
func NewChart(bars Bars, height float32) *Chart {
	c := &Chart{bars: bars}
	c.Least = fyne.NewSize(200, height)
	c.Draw = c.draw
	c.ExtendBaseWidget(c)
	return c
}

func (c *Chart) pitch(size fyne.Size) float32 {
	return (size.Width - axisWidth) / float32(max(len(c.bars.Values), 1))
}

func (c *Chart) draw(size fyne.Size) (objects []fyne.CanvasObject) {
	highest := slices.Max(append([]float64{2}, c.bars.Values...))
	step := words.RoundDown(highest / 1.5)
	steps := math.Ceil(highest / step)
	floor := size.Height - axisHeight
	pitch := c.pitch(size)
	heightOf := func(value float64) float32 { return float32(value/(steps*step)) * (floor - headroom) }
	fillRect := func(colour fyne.ThemeColorName, x, y, width, height float32) {
		rectangle := &canvas.Rectangle{FillColor: look.Colour(colour), CornerRadius: min(2, height/2)}
		SetBounds(rectangle, x, y, width, height)
		objects = append(objects, rectangle)
	}
	for n := range int(steps) + 1 {
		y := floor - heightOf(float64(n)*step)
		fillRect(theme.ColorNameSeparator, axisWidth, y, size.Width-axisWidth, 1)
		objects = append(objects, Pin(Word(words.Rounded(float64(n)*step), look.Muted, 11, false), axisWidth-6, y, 1, 0.5))
	}
	const labelWidth = 56
	every := int(labelWidth/max(pitch, 1)) + 1
	for bar, value := range c.bars.Values {
		x := axisWidth + float32(bar)*pitch
		width := min(pitch*0.7, 40)
		if bar == c.bars.Chosen {
			fillRect(theme.ColorNameSelection, x, 0, pitch, floor)
		}
		fillRect(c.bars.Colour, x+(pitch-width)/2, floor-heightOf(value), width, heightOf(value))
		if label := Word(c.bars.Label(bar), look.Muted, 11, false); bar%every == 0 && x+(pitch+label.MinSize().Width)/2 <= size.Width {
			objects = append(objects, Pin(label, x+pitch/2, floor+3, 0.5, 0))
		}
	}
	return objects
}

// Tapped implements [fyne.Tappable].
func (c *Chart) Tapped(event *fyne.PointEvent) {
	bar := int((event.Position.X - axisWidth) / c.pitch(c.Size()))
	if c.bars.OnTap != nil && bar >= 0 && bar < len(c.bars.Values) {
		c.bars.OnTap(bar)
	}
}

// TappedSecondary implements [fyne.SecondaryTappable].
func (c *Chart) TappedSecondary(event *fyne.PointEvent) { SlowPress(c, event) }
