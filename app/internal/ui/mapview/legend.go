package mapview

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

const swatchHeight = 20

// swatch is a small picture, painted about its centre by the map's own brush.
func swatch(width float32, paint func(b brush, centre xy, ink inks)) fyne.CanvasObject {
	raster := canvas.NewRaster(func(w, h int) image.Image {
		b := brush{image.NewRGBA(image.Rect(0, 0, w, h)), float64(w) / float64(width)}
		paint(b, xy{float64(w), float64(h)}.times(0.5/b.scale), currentInks())
		return b.picture
	})
	raster.SetMinSize(fyne.NewSize(width, swatchHeight))
	return raster
}

func key(objects ...fyne.CanvasObject) fyne.CanvasObject {
	return container.New(layout.NewCustomPaddedHBoxLayout(parts.Tight), objects...)
}

func small(text string) *canvas.Text { return parts.Word(text, theme.ColorNameForeground, 12, false) }

// legendKeys explain only what the scene holds.
func legendKeys(scene Scene, hasBase bool) (keys []fyne.CanvasObject) {
	if len(scene.Stretches) > 0 {
		keys = append(keys, key(swatch(20, brush.forestSign), small(words.T("Forest"))))
	}
	if len(scene.Stretches) > 0 && !hasBase {
		farms := swatch(20, func(b brush, at xy, ink inks) {
			b.disc(at, 9, ink.farm)
			b.field(at, ink.dim)
			b.field(at, ink.dim) // twice, since the ink is faint
		})
		keys = append(keys, key(farms, small(words.T("Farms"))))
	}
	if slices.ContainsFunc(scene.Stretches, func(s Stretch) bool { return s.Team != "" && !s.OnCall }) {
		keys = append(keys, key(swatch(20, func(b brush, at xy, ink inks) { b.badge(at, 7, onPost, ink) }), small(words.T("Post"))))
	}
	if slices.ContainsFunc(scene.Stretches, func(s Stretch) bool { return s.OnCall }) {
		keys = append(keys, key(swatch(20, func(b brush, at xy, ink inks) { b.badge(at, 7, onCall, ink) }), small(words.T("On call"))))
	}
	keys = slices.Concat(keys, eveningMoveKeys(scene), sightingKeys(scene), fieldKeys(scene))
	for symbol := range symbols {
		if slices.ContainsFunc(scene.Marks, func(m Mark) bool { return m.Symbol == symbol }) {
			keys = append(keys, key(swatch(16, func(b brush, at xy, ink inks) { b.symbol(at.plus(xy{0, 1}), symbol, ink) }), small(symbol.name())))
		}
	}
	if scene.Me != nil {
		keys = append(keys, key(swatch(20, func(b brush, at xy, ink inks) { b.me(at, ink) }), small(words.T("You"))))
	}
	if scene.RiskTitle != "" {
		scale := swatch(76, func(b brush, at xy, _ inks) {
			for i, grade := range grades {
				from := at.plus(xy{float64(i)*17 - 35, 0})
				b.line(from, from.plus(xy{15, 0}), grade.width, look.Colour(grade.colour))
			}
		})
		keys = append(keys, small(scene.RiskTitle+":"), key(small(words.T("low")), scale, small(words.T("high"))))
	}
	return keys
}

// legend sets the keys in as many rows as the width needs.
func legend(keys []fyne.CanvasObject, width float32) fyne.CanvasObject {
	rows := parts.Column(0)
	var row *fyne.Container
	for i, k := range keys {
		need := parts.Apart + k.MinSize().Width
		if _, isTitle := k.(*canvas.Text); isTitle { // it stays with the scale after it, if one row can hold both
			need += parts.Apart + keys[i+1].MinSize().Width
		}
		if row == nil || row.MinSize().Width+need > width-2*parts.Near {
			row = container.New(layout.NewCustomPaddedHBoxLayout(parts.Apart))
			rows.Add(row)
		}
		row.Add(k)
	}
	return parts.Surface(false, container.New(layout.NewCustomPaddedLayout(5, 5, parts.Near, parts.Near), rows))
}

// credit sets a base map's attribution in as many lines as the width needs.
func credit(text string, width float32) fyne.CanvasObject {
	const size, padding, longestWord = 10, 5, 24
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if fyne.MeasureText(word, size, fyne.TextStyle{}).Width > width-2*padding {
			word = words.Shorten(word, longestWord)
		}
		if last := len(lines) - 1; last >= 0 && fyne.MeasureText(lines[last]+" "+word, size, fyne.TextStyle{}).Width <= width-2*padding {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	rows := parts.Column(0)
	plate := look.Colour(look.Surface)
	for _, line := range lines {
		rows.Add(parts.Word(line, theme.ColorNameForeground, size, false))
	}
	plate.A = 210
	return container.NewStack(&canvas.Rectangle{FillColor: plate, CornerRadius: 4}, container.New(layout.NewCustomPaddedLayout(0, 0, padding, padding), rows))
}

// scaleBar is a round distance, beside an arrow that points north.
func scaleBar(v view) fyne.CanvasObject {
	metres := words.RoundDown(110 * v.metres)
	half := metres / v.metres / 2
	arrow := swatch(12, func(b brush, at xy, ink inks) {
		b.path([]xy{at.plus(xy{-4, -2}), at.plus(xy{0, -7}), at.plus(xy{4, -2}), at.plus(xy{0, -7}), at.plus(xy{0, 7})}, 1.6, ink.text)
	})
	bar := swatch(float32(2*half)+4, func(b brush, at xy, ink inks) {
		b.path([]xy{at.plus(xy{-half, -3}), at.plus(xy{-half, 3}), at.plus(xy{half, 3}), at.plus(xy{half, -3})}, 1.6, ink.text)
	})
	content := key(arrow, small(words.T("North")+" "), key(bar, small(words.Distance(metres))))
	return parts.Surface(false, container.New(layout.NewCustomPaddedLayout(4, 4, parts.Near, parts.Near), content))
}

// Icon is a symbol as a picture for lists and buttons.
func (s Symbol) Icon() fyne.Resource {
	shape := [symbols]string{"M12 3 22 20H2Z", "M12 2 22 12 12 22 2 12Z", "M12 3a9 9 0 1 0 .01 0ZM12 7a5 5 0 1 1-.01 0Z"}[s]
	return look.Shape(fmt.Sprint("symbol-", int(s)), shape, s.Colour())
}
