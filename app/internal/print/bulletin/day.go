// Package bulletin writes a range's day for the division and the range's own staff, as a
// message or as one page, and one report as a message. Such things are forwarded, so they
// hold no note and no claimant, and a bulletin holds no coordinates.
package bulletin

import (
	"slices"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/daily"
	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/villages"
	"herds/app/internal/words"
)

// A Day is all that a bulletin says of one range. It holds only figures, times, and texts
// in one language, so the days of several ranges can be put together.
type Day struct {
	Range string
	Demo  bool
	Date  calendar.Date
	// From and To are the first and the last moment that it covers, in the range's zone.
	From, To time.Time

	// Reports counts them all, and Totals sums them up.
	Reports int
	Totals  report.Totals
	// Spots are where elephants were: those with harm first, and then the latest first.
	Spots []Spot
	// Alike counts the reports that may have put one event in Totals twice, sightings aside.
	Alike int
	// Aside counts the reports that are in no figure, because no officer has accepted them.
	Aside int

	// AllClears names the beats that had no elephants, and Warned the places that were warned.
	AllClears, Warned []string
	// Posts says where each team is at To. It is empty for a past day.
	Posts []string
}

// DayOf sums up the 24 hours up to now or, if an earlier date is given, that date from
// midnight to midnight.
func DayOf(s *advice.Survey, date maybe.Value[calendar.Date], l *words.Language, now time.Time) (Day, error) {
	if !s.Arrived() {
		return Day{}, ledger.ErrNotArrived
	}
	zone := s.Calendar.Zone
	now = now.In(zone)
	today := calendar.DateOf(now)
	d := Day{Range: words.OneLine(s.Settings().Name), Demo: s.Founding.Value.Demo, Date: date.Or(today)}
	var reports []*report.Report
	switch {
	case d.Date > today:
		return Day{}, words.Error("{date} has not come yet, so it has no bulletin", words.Date(d.Date.Time()))
	case d.Date == today:
		d.From, d.To = now.Add(-daily.Span), now
		d.Posts = postsAt(s.Book, l, now)
		reports = reportsUpTo(s, d.From, now)
	default:
		d.From, d.To = d.Date.At(0, zone), (d.Date+1).At(0, zone).Add(-time.Nanosecond)
		reports = s.During(d.From, d.To)
	}
	d.Reports = len(reports)
	d.Totals = report.Total(reports)
	d.Spots = spotsOf(reports, l)
	d.Alike = countAlike(reports)
	for _, r := range s.Aside {
		if !r.Time.Before(d.From) && !r.Time.After(d.To) {
			d.Aside++
		}
	}
	d.AllClears = allClearsAt(s, d.To)
	d.Warned = placesWarned(s.Book, l, d.From, d.To)
	return d, nil
}

// reportsUpTo takes in today's reports that have no time of day. Their stand-in time is
// at night, which may be still to come.
func reportsUpTo(s *advice.Survey, from, now time.Time) []*report.Report {
	last := now.Add(advice.ClockLeeway)
	reports := s.During(from, last)
	for _, r := range s.During(last, calendar.DateOf(now).At(calendar.Night, s.Calendar.Zone)) {
		if r.DateOnly && r.Time.After(last) {
			reports = append(reports, r)
		}
	}
	return reports
}

func countAlike(reports []*report.Report) (count int) {
	for r := range report.LikelyDuplicates(reports) {
		if r.Kind != ledger.Sighting || r.Harm() != "" {
			count++
		}
	}
	return count
}

func allClearsAt(s *advice.Survey, moment time.Time) (beats []string) {
	for _, said := range daily.AllClearsAt(s, moment) {
		if said.OutdatedBy == nil {
			beats = append(beats, words.OneLine(said.Beat())+said.At.Format(" (15:04)"))
		}
	}
	return beats
}

func placesWarned(book *ledger.Book, l *words.Language, from, to time.Time) (names []string) {
	namesakes := villages.NamesakesIn(book.Places())
	listed := map[earth.Place]bool{}
	for sent := range villages.SentBetween(book, from, to) {
		for _, place := range sent.Places {
			if !listed[place] {
				listed[place] = true
				names = append(names, namesakes.NameIn(l, place))
			}
		}
	}
	slices.Sort(names)
	return names
}

func postsAt(book *ledger.Book, l *words.Language, now time.Time) (posts []string) {
	roster := advice.RosterInForce(book, now)
	if roster == nil {
		return nil
	}
	for _, post := range roster.Posts {
		var where string
		switch {
		case post.Stands == nil:
			where = l.T("Off duty")
		case post.Evening != nil:
			where = l.T("{place} (moved until noon)", naming.ShortSegmentIn(l, post.Stands))
		case post.OnCall:
			where = l.T("{place} (on call)", naming.ShortSegmentIn(l, post.Stands))
		default:
			where = naming.ShortSegmentIn(l, post.Stands)
		}
		posts = append(posts, words.OneLine(naming.TeamIn(l, book, post.Team))+": "+where)
	}
	return posts
}
