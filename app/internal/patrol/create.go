package patrol

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"errors"
	"slices"
	"strings"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/crops"
	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/learner"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// What a new range has unless its plan says otherwise.
const (
	DefaultCycleDays     = ledger.UsualCycleDays
	DefaultZone          = ledger.UsualZone
	DefaultPolicy        = learner.HERDSPlus
	DefaultSegmentMetres = 500
)

// A Plan describes a range that is to be set up.
type Plan struct {
	Name    string
	Cutting Cutting
	Teams   int
	// Start is the first evening of cycle 1. If unknown, it is today.
	Start     maybe.Value[calendar.Date]
	CycleDays int
	Zone      string
	Policy    string
	// Seed, if not empty, takes the place of the random secret behind the draws.
	Seed string
	Demo bool
}

// Create sets up a range in a folder that holds none, and returns its recovery
// code, which is stored nowhere. It issues no roster.
func Create(ctx context.Context, folder folders.Range, plan Plan, clock Clock) (recoveryCode string, err error) {
	founding, settings, err := plan.check(clock())
	if err != nil {
		return "", err
	}
	cut, err := plan.Cutting.Cut()
	if err != nil {
		return "", err
	}
	if err := checkTeams(plan.Teams, len(cut.Segments), 0); err != nil {
		return "", err
	}
	_, key, err := ed25519.GenerateKey(nil)
	if err != nil {
		return "", err
	}
	recovery := member.NewSecret()
	recoveryKey := record.AuthorOf(recovery.Key())
	settings.Issuer = record.AuthorOf(key)
	d := identity{of: member.RangeOf(settings.Issuer, recoveryKey), key: key, role: member.Officer, secret: []byte(cmp.Or(plan.Seed, rand.Text()))}

	if err := folder.Make(); err != nil {
		return "", Explain(err, folder)
	}
	err = storage.Create(ctx, databaseIn(folder), ledger.Views{}, func(tx *storage.Tx) error {
		w := d.writer(tx, clock())
		return errors.Join(
			d.save(tx),
			member.Writer(w).FoundAs(thisProgram, recoveryKey),
			ledger.Change(w, nil, founding),
			ledger.Change(w, nil, settings),
			ledger.Change(w, nil, make(ledger.Teams, plan.Teams)),
			ledger.Change(w, nil, ledger.CropTable(crops.Default())),
			cut.write(w, 1),
		)
	})
	code := member.Code{Purpose: member.ToRecover, Range: d.of, Secret: recovery}
	return code.String(), Explain(err, folder)
}

func (p Plan) check(now time.Time) (founding ledger.Founding, settings ledger.Settings, err error) {
	settings, err = checkSettings(ledger.Settings{Name: p.Name, Policy: p.Policy})
	if err != nil {
		return founding, settings, err
	}
	zone, err := time.LoadLocation(p.Zone)
	if err != nil || p.Zone == "" || p.Zone == "Local" {
		return founding, settings, words.Error("{zone} is not a time zone: write it like Asia/Kolkata", words.Quote(p.Zone))
	}
	if p.CycleDays < 1 || p.CycleDays > ledger.MaxCycleDays {
		return founding, settings, words.Error("a cycle lasts from 1 to {limit} days, not {days}", words.Int(ledger.MaxCycleDays), words.Int(p.CycleDays))
	}
	start := p.Start.Or(calendar.DateOf(now.In(zone)))
	return ledger.Founding{Start: start, CycleDays: p.CycleDays, Zone: p.Zone, Demo: p.Demo}, settings, checkYear(start.Time())
}

func checkYear(t time.Time) error {
	if t.Year() < firstYear || t.Year() > lastYear {
		return words.Error("the date {date} is not within the years {first} to {last}", words.Date(t), words.ID(firstYear), words.ID(lastYear))
	}
	return nil
}

func checkSettings(s ledger.Settings) (_ ledger.Settings, err error) {
	s.Name, err = typed.TidyName(s.Name)
	if err != nil {
		return s, err
	}
	if s.Name == "" {
		return s, words.Error("the range needs a name")
	}
	if !slices.Contains(learner.Names(), s.Policy) {
		return s, words.Error("there is no policy {name}: choose from {policies}", words.Quote(s.Policy), strings.Join(learner.Names(), ", "))
	}
	return s, nil
}

// checkTeams holds the rule that every team can have a post, and every pin a team.
func checkTeams(teams, segments, pins int) error {
	switch {
	case teams < 1 || teams > maxTeams:
		return words.Error("a range has from 1 to {limit} teams, not {teams}", words.Int(maxTeams), words.Int(teams))
	case teams > segments:
		return words.Error("that would be more teams ({teams}) than segments in use ({segments}): each team needs a segment of its own", words.Int(teams), words.Int(segments))
	case pins > teams:
		return words.Error("that would be more pinned segments ({pins}) than teams ({teams}): unpin one first", words.Int(pins), words.Int(teams))
	}
	return nil
}

const (
	maxTeams = 1000
	// A range starts, and an imported report falls, within these years.
	firstYear, lastYear = 1950, 2099
)
