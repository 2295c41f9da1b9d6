package demo

import (
	"math"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/learner/boundary"
	"herds/sim"
)

// inventedNote is on every report that the demo makes, and tells them from the user's own.
const inventedNote = "Invented for the demo"

// A land is a simulated valley, moved to where a plan wants it.
type land struct {
	*sim.Landscape
	shift orb.Point
}

func (p Plan) land() (land, error) {
	valley, err := sim.Valley(p.Valley)
	return land{valley, p.Shift}, err
}

// shifted gives the range's position for one in the model.
func (l land) shifted(p orb.Point) orb.Point {
	return orb.Point{p.Lon() + l.shift.Lon(), p.Lat() + l.shift.Lat()}
}

func (l land) lines() (lines []boundary.Line) {
	for _, segment := range l.Segments() {
		path := make(orb.LineString, len(segment.Path))
		for i, p := range segment.Path {
			path[i] = l.shifted(p)
		}
		lines = append(lines, boundary.Line{Name: "Valley edge", Path: path, Forest: segment.Forest})
	}
	return boundary.Join(lines)
}

// A world is a land with the bulls whose doings are the demo's history.
type world struct {
	land land
	herd *sim.Herd
}

func newWorld(l land, seed uint64) (*world, error) {
	herd, err := sim.NewHerd(sim.NewWorld(l.Landscape, seed), sim.Rules{Adversary: sim.BRSAM, Scenario: sim.Season})
	return &world{l, herd}, err
}

// An event is an invented report, before it is written as a row.
type event struct {
	kind ledger.Kind
	at   time.Time
	spot orb.Point
	// form holds whatever else the report says.
	form typed.Form
}

// rowsOf writes the events that came after one time and before another.
func rowsOf(events []event, after, before time.Time) (rows []typed.Row) {
	for _, e := range events {
		if !e.at.After(after) || !e.at.Before(before) {
			continue
		}
		form := e.form
		form.SetPosition(e.spot)
		form.Segment = e.form.Segment
		form.Kind = string(e.kind)
		form.Date = e.at.Format(time.RFC3339)
		form.Note = inventedNote
		if form.Elephants == "" {
			form.Elephants = "1"
		}
		rows = append(rows, typed.Row{Form: form})
	}
	return rows
}

// cycle simulates a cycle under its roster. Segments that the user has added lie outside the model.
func (w *world) cycle(book *ledger.Book, roster *advice.Roster, cycle int) (events []event) {
	var posts []int
	for _, post := range roster.Posts {
		if guarded := post.Guards(); guarded != nil && guarded.Index < len(w.land.Segments()) {
			posts = append(posts, guarded.Index)
		}
	}
	add := func(kind ledger.Kind, tick int, p orb.Point, form typed.Form) {
		at := book.Calendar.Begins(cycle).Add(time.Duration(tick) * 24 * time.Hour / sim.TicksPerDay)
		events = append(events, event{kind, at, w.land.shifted(p), form})
	}
	round := w.herd.Watch(posts)
	for _, report := range round.Reports {
		if report.Kind == sim.OfRaid {
			add(ledger.Raid, report.Tick, report.At, damageOf(book, report.Segment, report.Kg))
		} else {
			add(ledger.Interception, report.Tick, report.At, typed.Form{Segment: words.ID(report.Segment + 1)})
		}
	}
	for bull, track := range round.Tracks { // each is seen on one evening, if he is near the edge
		const evening, nearMetres = sim.TicksPerDay / 4, 250
		if tick := bull%sim.DaysPerRound*sim.TicksPerDay + evening; tick < len(track) {
			if _, metres := book.Nearest(w.land.shifted(track[tick].At)); metres < nearMetres {
				add(ledger.Sighting, tick, track[tick].At, typed.Form{})
			}
		}
	}
	return events
}

// damageOf writes a raid's kg as a villager might, in the crop that grows behind the segment with an index.
func damageOf(book *ledger.Book, segment int, kg float64) typed.Form {
	ways := [][2]string{{"banana", "plants"}, {"paddy", "cent"}, {"tapioca", "kg"}, {"areca", "plants"}}
	way := ways[segment/5%len(ways)]
	each := book.Scales.Kg(1, way[1], way[0]).Or(1)
	if each <= 0 { // the user may have changed the crop table
		each = 1
	}
	return typed.Form{Crop: way[0], Unit: way[1], Quantity: words.Exact(math.Ceil(kg / each))}
}
