package demo

import (
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// A world invents an edge round a farmed valley, and elephants who favour a
// few stretches of it.
type world struct {
	rng   *rand.Rand
	lines []boundary.Line
}

func newWorld() *world {
	var path orb.LineString
	for step := range 400 {
		angle := (float64(step)/400 - 0.5) * 1.5 * math.Pi
		radius := 0.03 + 0.006*math.Sin(3*angle+1) + 0.004*math.Sin(7*angle) + 0.0015*math.Sin(17*angle+2) + 0.0005*math.Sin(41*angle)
		path = append(path, orb.Point{77.0 + 1.25*radius*math.Cos(angle), 9.6 + radius*math.Sin(angle)})
	}
	return &world{rand.New(rand.NewPCG(1, 2)), []boundary.Line{{Name: "Valley edge", Path: path, Forest: boundary.Right}}}
}

// reports invents what happened under a roster, up to a time.
func (w *world) reports(book *ledger.Book, roster *patrol.Roster, until time.Time) (rows []patrol.Row) {
	haunts := []int{7, 8, 21, 33, 34, 48}
	for range 8 + w.rng.IntN(10) {
		index := haunts[w.rng.IntN(len(haunts))] + int(math.Round(w.rng.NormFloat64()*1.5))
		segment := book.Segments[min(max(index, 0), len(book.Segments)-1)]
		at := book.Calendar.Begins(roster.Cycle).AddDate(0, 0, w.rng.IntN(book.Calendar.Days)).Add(time.Duration(420+w.rng.IntN(600)) * time.Minute)
		p := segment.Path[w.rng.IntN(len(segment.Path))]
		form := patrol.Form{Date: at.Format(time.RFC3339), Elephants: words.ID(1 + w.rng.IntN(3)), Note: "Invented for the demo"}
		switch {
		case slices.ContainsFunc(roster.Posts, func(post patrol.Post) bool { return post.Stands == segment }):
			form.Kind = string(ledger.Interception)
		case w.rng.IntN(4) == 0:
			form.Kind = string(ledger.Sighting)
		default:
			inwards := 0.05 + 0.15*w.rng.Float64()
			p = orb.Point{p[0] + (77.0-p[0])*inwards, p[1] + (9.6-p[1])*inwards}
			form.Crop, form.Quantity, form.Unit = "banana", words.ID(2+w.rng.IntN(30)), "plants"
		}
		form.Latitude, form.Longitude = words.Exact(math.Round(p.Lat()*1e5)/1e5), words.Exact(math.Round(p.Lon()*1e5)/1e5)
		if at.Before(until) {
			rows = append(rows, patrol.Row{Form: form})
		}
	}
	return rows
}
