package demo

import (
	"fmt"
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

// A world is the simulated valley, and the bulls whose doings are the demo's reports.
type world struct {
	lines []boundary.Line
	herd  *sim.Herd
}

func newWorld() (*world, error) {
	land, err := sim.Valley(1)
	if err != nil {
		return nil, err
	}
	var lines []boundary.Line
	for _, segment := range land.Segments() {
		lines = append(lines, boundary.Line{Name: "Valley edge", Path: segment.Path, Forest: segment.Forest})
	}
	herd, err := sim.NewHerd(sim.NewWorld(land, 1), sim.Rules{Adversary: sim.BRSAM, Scenario: sim.Season})
	return &world{boundary.Join(lines), herd}, err
}

// reports simulates a cycle under its roster, and gives the reports made before a time.
func (w *world) reports(book *ledger.Book, roster *advice.Roster, until time.Time) (rows []typed.Row) {
	var posts []int
	for _, post := range roster.Posts {
		posts = append(posts, post.Stands.Index)
	}
	add := func(kind ledger.Kind, tick int, p orb.Point, form typed.Form) {
		at := book.Calendar.Begins(roster.Cycle).Add(time.Duration(tick) * 24 * time.Hour / sim.TicksPerDay)
		form.Kind = string(kind)
		form.Date = at.Format(time.RFC3339)
		form.Elephants = "1"
		form.Note = "Invented for the demo"
		form.Latitude = fmt.Sprintf("%.5f", p.Lat())
		form.Longitude = fmt.Sprintf("%.5f", p.Lon())
		if at.Before(until) {
			rows = append(rows, typed.Row{Form: form})
		}
	}
	round := w.herd.Watch(posts)
	for _, report := range round.Reports {
		if report.Kind == sim.OfRaid {
			add(ledger.Raid, report.Tick, report.At, damageOf(book, report))
		} else {
			add(ledger.Interception, report.Tick, report.At, typed.Form{Segment: words.ID(report.Segment + 1)})
		}
	}
	for bull, track := range round.Tracks { // each is seen on one evening, if he is near the edge
		const evening, nearMetres = sim.TicksPerDay / 4, 250
		if tick := bull%sim.DaysPerRound*sim.TicksPerDay + evening; tick < len(track) {
			if _, metres := book.Nearest(track[tick].At); metres < nearMetres {
				add(ledger.Sighting, tick, track[tick].At, typed.Form{})
			}
		}
	}
	return rows
}

// damageOf writes a raid's kg as a villager might, in a crop of that stretch.
func damageOf(book *ledger.Book, raid sim.Report) typed.Form {
	ways := [][2]string{{"banana", "plants"}, {"paddy", "cent"}, {"tapioca", "kg"}, {"areca", "plants"}}
	way := ways[raid.Segment/5%len(ways)]
	each := book.Scales.Kg(1, way[1], way[0]).Or(1)
	return typed.Form{Crop: way[0], Unit: way[1], Quantity: words.Exact(math.Ceil(raid.Kg / each))}
}
