package service

import (
	"context"
	"encoding/hex"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/daily"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

const toldTeamPreference = "told the team"

// told is what a team's phone has been told, or has found out by itself. The window and
// the background job share it as a preference, so that each thing is told once.
type told struct {
	Team    int           `json:"team"`
	Roster  string        `json:"roster"`
	Evening calendar.Date `json:"evening"`
	// Lasting and Tonight are the numbers of segments, or 0 for off duty.
	Lasting int `json:"lasting"`
	Tonight int `json:"tonight"`
	// Reports are the short IDs of the fresh reports that are no longer news.
	Reports []string `json:"reports"`
	// Digest is that of the records which all this was worked out from.
	Digest string `json:"digest"`
}

// ChosenTeam is the team that this device is with, or 0, for a range that has no view.
func ChosenTeam(ctx context.Context, r *Range) (int, error) {
	chosen, err := r.Preference(ctx, teamPreference)
	team, _ := typed.Whole(chosen) // none is 0
	return team, err
}

// followTeam announces what is new in the view for this device's team.
func followTeam(ctx context.Context, r *Range) {
	v := r.View()
	_ = announceToTeamIn(ctx, r, v.Survey, v.Team) // the Tonight screen still tells the team
}

// announceToTeam is [followTeam] for the background job, which has no view. It reads the
// reports only on a team's phone, and only if a record has come since they were last read.
func announceToTeam(ctx context.Context, r *Range) error {
	team, err := ChosenTeam(ctx, r)
	if err != nil || team == 0 {
		return err
	}
	stored, storedErr := r.Preference(ctx, toldTeamPreference)
	digest, digestErr := r.Server.Digest(ctx)
	if err := errors.Join(storedErr, digestErr); err != nil {
		return err
	}
	if before := readTold(stored); before.Team == team && before.Digest == hex.EncodeToString(digest[:]) {
		return nil
	}
	survey, err := r.Survey(ctx)
	if err != nil {
		return err
	}
	return announceToTeamIn(ctx, r, survey, team)
}

// readTold takes a damaged value for none, which at worst tells something twice.
func readTold(stored string) (t told) {
	if json.Unmarshal([]byte(stored), &t) != nil {
		return told{}
	}
	return t
}

// announceToTeamIn notifies once of a change of post, of each raid if the team is on call,
// and of elephants near its post. What this device did itself is no news.
func announceToTeamIn(ctx context.Context, r *Range, s *advice.Survey, team int) error {
	if r.service.config.Device == nil || s == nil || s.Founding.Value.Demo {
		return nil
	}
	post := (&View{Survey: s, Team: team}).OwnPost()
	if post == nil {
		return nil
	}
	r.news.mutex.Lock()
	defer r.news.mutex.Unlock()
	stored, err := r.Preference(ctx, toldTeamPreference)
	if err != nil {
		return err
	}
	before := readTold(stored)
	if r.news.unstoredTold != nil {
		before = *r.news.unstoredTold
	}
	after := toldOf(s, *post)
	after.Reports = stillFresh(s, before.Reports)
	var failures []error
	tell := func(subject, text string) {
		if text != "" {
			failures = append(failures, notify(r, subject, text))
		}
	}
	tell("post", postNews(s, *post, before, &after))
	tell("call", callNews(s, *post, &after))
	tell("elephants", elephantNews(s, *post, &after))
	if err := errors.Join(failures...); err != nil {
		return err
	}
	return keepTold(ctx, r, after, stored)
}

// keepTold needs the mutex of the range's news to be held.
func keepTold(ctx context.Context, r *Range, t told, stored string) error {
	encoded, err := json.Marshal(t)
	if err == nil && string(encoded) != stored {
		err = r.SetPreference(ctx, toldTeamPreference, string(encoded))
	}
	r.news.unstoredTold = nil
	if err != nil {
		r.news.unstoredTold = &t
	}
	return err
}

func toldOf(s *advice.Survey, post advice.Post) told {
	t := told{
		Team: post.Team, Roster: naming.ShortID(s.Roster.ID), Evening: s.Calendar.EveningOf(s.Now),
		Lasting: numberOf(post.Lasting), Tonight: numberOf(post.Lasting), Digest: hex.EncodeToString(s.Digest[:]),
	}
	if post.Evening != nil {
		t.Tonight = post.Evening.To.Number
	}
	return t
}

func numberOf(segment *ledger.Segment) int {
	if segment == nil {
		return 0
	}
	return segment.Number
}

func stillFresh(s *advice.Survey, ids []string) (kept []string) {
	for _, fresh := range s.Fresh() {
		if id := naming.ShortID(fresh.ID); slices.Contains(ids, id) {
			kept = append(kept, id)
		}
	}
	return kept
}

// hears notes that the team knows of a report, and reports whether that is news to it.
func (t *told) hears(s *advice.Survey, r *report.Report) bool {
	id := naming.ShortID(r.ID)
	if slices.Contains(t.Reports, id) {
		return false
	}
	t.Reports = append(t.Reports, id)
	return r.By != s.Self.Key
}

// expects gives the post that the team believes it has tonight. A new roster has a
// notification of its own, and the end of a move at noon needs none.
func (t *told) expects(now told) int {
	switch {
	case t.Team != now.Team:
		return now.Lasting
	case t.Evening == now.Evening && t.Tonight != t.Lasting:
		return t.Tonight
	case t.Roster != now.Roster:
		return now.Lasting
	}
	return t.Lasting
}

func postNews(s *advice.Survey, post advice.Post, before told, after *told) string {
	if after.Tonight == before.expects(*after) {
		return ""
	}
	move := post.Evening
	if move == nil {
		isOwnMove := after.Lasting != before.Lasting && s.Postings(s.Roster.ID, post.Team).Current().Author == s.Self.Key
		if isOwnMove {
			return ""
		}
		return words.T("Your post for tonight has changed: {post}.", post.Where())
	}
	if move.By.Key == s.Self.Key {
		return ""
	}
	for _, fresh := range s.Fresh() {
		if fresh.ID == move.Cause.Report {
			after.hears(s, fresh) // the move's reason tells of it
		}
	}
	return words.T("Your post for tonight has changed: {post}.", naming.Segment(move.To)) + " " + move.Why()
}

func callNews(s *advice.Survey, post advice.Post, t *told) string {
	var raids []daily.Call
	for _, call := range daily.Calls(s, post) {
		isNews := t.hears(s, call.Report)
		if isNews && call.Answer == nil {
			raids = append(raids, call)
		}
	}
	if len(raids) == 0 {
		return ""
	}
	return withMore(words.Dotted(raids[0].Headline(), raids[0].Way(nil)), len(raids)-1)
}

func elephantNews(s *advice.Survey, post advice.Post, t *told) string {
	var near []daily.Nearby
	for _, one := range daily.Near(s, post.Stands) {
		if t.hears(s, one.Report) {
			near = append(near, one)
		}
	}
	if len(near) == 0 {
		return ""
	}
	newest := near[0]
	text := words.T("Elephants reported near your post at {time}: {place}", newest.Time.Format("15:04"), newest.Where())
	return withMore(words.Dotted(text, newest.Animals()), len(near)-1)
}

func withMore(text string, more int) string {
	text = strings.TrimSuffix(text, ".") + "."
	if more == 0 {
		return text
	}
	return text + " " + words.N(more, "There is {n} more new report.", "There are {n} more new reports.")
}
