package mapview

import (
	"image"
	"image/color"

	"github.com/paulmach/orb"
)

// Motion is the part of a map that changes from frame to frame.
type Motion struct {
	// Darkness runs from 0 by day to 1 at night.
	Darkness float64
	// Tracks are drawn as fine lines. Trails end in an elephant.
	Tracks, Trails []orb.LineString
	Events         []Event
}

// An Event is a mark that has just appeared.
type Event struct {
	Mark
	// Age runs from 0 to 1, while a ring spreads from the mark and fades.
	Age float64
}

// SetMotion repaints the map alone, which is far cheaper than a new scene.
func (m *Map) SetMotion(motion Motion) {
	m.motion = motion
	m.raster.Refresh()
}

func darken(picture *image.RGBA, darkness float64) {
	if darkness <= 0 {
		return
	}
	keep := func(share float64) int { return int(256 * (1 - darkness*(1-share))) }
	red, green, blue := keep(0.42), keep(0.48), keep(0.72)
	for pixel := picture.Pix; len(pixel) >= 4; pixel = pixel[4:] {
		pixel[0] = uint8(int(pixel[0]) * red >> 8 & 0xff)
		pixel[1] = uint8(int(pixel[1]) * green >> 8 & 0xff)
		pixel[2] = uint8(int(pixel[2]) * blue >> 8 & 0xff)
	}
}

// Elephants keep their colours in both themes, as the picture under them does.
var (
	hide  = color.NRGBA{52, 48, 50, 255}
	ivory = color.NRGBA{255, 250, 235, 255}
)

func (m *Map) paintTracks(b brush) {
	for _, track := range m.motion.Tracks {
		b.path(m.view.trace(track), 0.9, color.NRGBA{hide.R, hide.G, hide.B, 130})
	}
}

func (m *Map) paintMotion(b brush, ink inks) {
	for _, event := range m.motion.Events {
		at := m.view.project(event.At)
		ring := ink.symbols[event.Symbol]
		ring.A = uint8(255 * max(1-event.Age, 0))
		if ring.A > 0 {
			b.ring(at, 8+26*event.Age, 3.5, ring)
		}
		b.symbol(at, event.Symbol, ink)
	}
	for _, trail := range m.motion.Trails {
		points := m.view.trace(trail)
		fading := ivory
		for i := 1; i < len(points); i++ {
			fading.A = uint8(210 * i / len(points) & 0xff)
			b.line(points[i-1], points[i], 1.8, fading)
		}
	}
	for _, trail := range m.motion.Trails {
		b.elephant(m.view.project(trail[len(trail)-1]))
	}
}

// elephant is a head from the front: two ears and a trunk.
func (b brush) elephant(centre xy) {
	distance := func(p xy) float64 {
		ear := xy{max(p.x, -p.x) - 4.6, p.y + 1.2}.length() - 3.8
		trunk := xy{p.x, p.y - min(max(p.y, 0), 7)}.length() - 1.4
		return min(p.length()-3.9, ear, trunk)
	}
	b.fill(centre, 11, ivory, func(p xy) float64 { return distance(p) - 1.3 })
	b.fill(centre, 10, hide, distance)
}
