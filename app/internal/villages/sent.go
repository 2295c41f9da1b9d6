package villages

import (
	"iter"
	"slices"
	"strings"
	"time"

	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/words"
	"herds/learner/boundary"
	"herds/storage/record"
	"herds/sync/member"
)

const (
	// standsFor is how long before a report a warning may have gone out, and still stand for
	// it. Two people seldom report one herd at the same minute.
	standsFor = 4 * time.Hour
	// clockSkew is how far ahead another device's clock may be. A warning that is dated later
	// still is passed over, or one wrong clock would keep a village from being warned for years.
	clockSkew = time.Hour
	// sameSpot is how many metres a place may shift, in a new file of places, and stay the same place.
	sameSpot = 100
)

// Sent is a warning that a person has said went out.
type Sent struct {
	ID     record.ID
	Report record.ID
	By     member.Device
	// At is in the range's zone.
	At     time.Time
	Places []earth.Place
}

// Text says who sent the warning, and when.
func (s Sent) Text() string {
	return words.T("Warned by {name} on {date} at {time}", naming.Device(s.By), words.Day(s.At), s.At.Format("15:04"))
}

func sentOf(book *ledger.Book, v ledger.Version[ledger.VillageWarning]) Sent {
	return Sent{ID: v.Subject, Report: v.Value.Report, By: book.Roll.Device(v.Author), At: v.Recorded.In(book.Calendar.Zone), Places: v.Value.Places}
}

// SentOf lists the warnings that were sent from one report, oldest first.
func SentOf(book *ledger.Book, report record.ID) (list []Sent) {
	for _, v := range book.VillageWarnings {
		if v.Value.Report == report {
			list = append(list, sentOf(book, v))
		}
	}
	return list
}

// SentBetween gives the warnings that went out from one moment to another, newest first.
func SentBetween(book *ledger.Book, first, last time.Time) iter.Seq[Sent] {
	return func(yield func(Sent) bool) {
		for _, v := range slices.Backward(book.VillageWarnings) {
			if v.Recorded.After(last) {
				continue
			}
			if v.Recorded.Before(first) {
				return
			}
			if !yield(sentOf(book, v)) {
				return
			}
		}
	}
}

// SentFor lists the warnings that stand for a report, newest first: its own, and those
// that lately went to a place near it.
func SentFor(book *ledger.Book, r *report.Report, now time.Time) (list []Sent) {
	centre, placed := r.Centre(book)
	isNear := func(place earth.Place) bool { return placed && boundary.Distance(centre, place.At) <= UsualRadius }
	for sent := range SentBetween(book, r.Time.Add(-standsFor), now.Add(clockSkew)) {
		if sent.Report == r.ID || slices.ContainsFunc(sent.Places, isNear) {
			list = append(list, sent)
		}
	}
	return list
}

// markWarned gives each place its latest warning.
func (w Warning) markWarned(now time.Time) {
	byName := map[string][]*Place{}
	for i := range w.Places {
		name := strings.ToLower(w.Places[i].Name)
		byName[name] = append(byName[name], &w.Places[i])
	}
	for sent := range SentBetween(w.book, time.Time{}, now.Add(clockSkew)) {
		for _, warned := range sent.Places {
			for _, place := range byName[strings.ToLower(warned.Name)] {
				if place.Last.At.IsZero() && boundary.Distance(place.At, warned.At) <= sameSpot {
					place.Last = sent
					place.Warned = !sent.At.Before(w.Report.Time.Add(-standsFor))
				}
			}
		}
	}
}

// LastLanguage is the tag of the language of the range's latest warning, or empty.
func LastLanguage(book *ledger.Book) string {
	if len(book.VillageWarnings) == 0 {
		return ""
	}
	return book.VillageWarnings[len(book.VillageWarnings)-1].Value.Language
}
