package trainer

import (
	"fmt"
	"math"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"herds/app/internal/training"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/sim"
)

// A film plays back a round or a night that has already been lived, so a slow computer
// drops frames but never falls behind.
type film struct {
	round sim.Round
	// tick runs on to end.
	tick, end float64
	speed     float64
	animation *fyne.Animation
	lastFrame time.Time
}

func filmOfRound(round sim.Round) *film { return &film{round: round, end: sim.TicksPerRound, speed: 1} }

// filmOfNight runs from the evening's moves until the sun is well up.
func filmOfNight(night training.Night) *film {
	const evening, morning = sim.TicksPerDay / 4, sim.TicksPerDay * 7 / 8
	noon := float64(night.Number-1) * sim.TicksPerDay
	return &film{round: night.Events, tick: noon + evening, end: noon + morning, speed: 1}
}

// At normal speed a night takes about two and a half seconds. Days, when bulls
// mostly rest, pass four times as fast.
const nightTicksASecond = 60

func darknessAt(tick float64) float64 {
	fromMidnight := math.Abs(math.Mod(tick, sim.TicksPerDay)/sim.TicksPerDay-0.52) * 24
	return min(max((6.5-fromMidnight)/2, 0), 1)
}

func (f *film) advance(by time.Duration) {
	f.tick += by.Seconds() * f.speed * nightTicksASecond * (4 - 3*darknessAt(f.tick))
}

// frame gives the map's motion, and the events so far.
func (f *film) frame() (motion mapview.Motion, turnedBack int, lossKg float64) {
	const trailTicks, ringTicks = 70, 45
	motion.Darkness = darknessAt(f.tick)
	for _, track := range f.round.Tracks {
		end := min(int(f.tick)+1, len(track))
		motion.Trails = append(motion.Trails, pathOf(track[max(end-trailTicks, 0):end]))
	}
	happened := func(tick int, at orb.Point, symbol mapview.Symbol) bool {
		age := (f.tick - float64(tick)) / ringTicks
		if age >= 0 {
			motion.Events = append(motion.Events, mapview.Event{Mark: mapview.Mark{At: at, Symbol: symbol}, Age: age})
		}
		return age >= 0
	}
	for _, met := range f.round.TurnBacks {
		if happened(met.Tick, met.At, mapview.TurnedBack) && !met.Again {
			turnedBack++
		}
	}
	for _, call := range f.round.Calls {
		if call.Chased {
			happened(call.Arrived, call.At, mapview.TurnedBack)
		}
	}
	for _, raid := range f.round.Raids {
		if happened(raid.Tick, raid.At, mapview.Raid) {
			lossKg += raid.Kg
		}
	}
	return motion, turnedBack, lossKg
}

func pathOf(track []sim.Step) orb.LineString {
	path := make(orb.LineString, len(track))
	for i, step := range track {
		path[i] = step.At
	}
	return path
}

func (g *game) stopFilm() {
	if g.film != nil {
		g.film.animation.Stop()
		g.film = nil
	}
}

// watch shows a film of the round with a number over a scene, and then goes on.
func (g *game) watch(f *film, scene mapview.Scene, round int, then func()) {
	finish := func() {
		g.stopFilm()
		then()
	}
	start := f.tick
	f.lastFrame = time.Now()
	g.film = f
	clock := &widget.Label{TextStyle: fyne.TextStyle{Bold: true}, Wrapping: fyne.TextWrapWord}
	tally := &widget.Label{Wrapping: fyne.TextWrapWord}
	gauge := &widget.ProgressBar{Min: start, Max: f.end, TextFormatter: func() string { return "" }}
	f.animation = &fyne.Animation{Duration: time.Hour, RepeatCount: fyne.AnimationRepeatForever, Tick: func(float32) {
		const frameTime, longestFrame = 33 * time.Millisecond, 250 * time.Millisecond
		elapsed := time.Since(f.lastFrame)
		if g.film != f || elapsed < frameTime && f.tick > start {
			return
		}
		f.lastFrame = time.Now()
		f.advance(min(elapsed, longestFrame))
		if f.tick >= f.end {
			finish()
			return
		}
		motion, turnedBack, lossKg := f.frame()
		g.view.SetMotion(motion)
		gauge.SetValue(f.tick)
		clock.SetText(words.T("Night {night} of 10, {time}", words.ID(int(f.tick)/sim.TicksPerDay+1), fmt.Sprintf("%02d:00", int(sim.HourOf(int(f.tick))))))
		tally.SetText(words.T("Turned back: {bulls} · Lost: {kg} kg", words.Int(turnedBack), words.Rounded(lossKg)))
	}}
	var paused bool
	pause := parts.Button(words.T("Pause"), theme.MediaPauseIcon(), nil)
	pause.OnTapped = func() {
		paused = !paused
		if paused {
			pause.Label = words.T("Go on")
			pause.Picture = theme.MediaPlayIcon()
			f.animation.Stop()
		} else {
			pause.Label = words.T("Pause")
			pause.Picture = theme.MediaPauseIcon()
			f.lastFrame = time.Now()
			f.animation.Start()
		}
		pause.Refresh()
	}
	g.setMap(scene, mapview.Motion{}, nil)
	speed := parts.Switches([]string{words.T("Slow"), words.T("Normal"), words.T("Fast")}, 1, func(i int) { f.speed = []float64{0.35, 1, 3.5}[i] })
	g.showPanel(parts.Even(pause, parts.Button(words.T("Skip to the end"), theme.MediaSkipNextIcon(), finish)),
		g.heading(round),
		parts.Card(parts.Unpadded(clock), gauge, parts.Unpadded(tally),
			speed),
		parts.Muted(words.T("Bulls rest through the heat, and make for the farms after dark. A blue diamond is a bull turned back, and a red triangle is a raid.")))
	f.animation.Start()
}
