package daily

import (
	"time"

	"herds/app/internal/advice"
)

// A QuietTeam is on duty, and no word of it has reached this device for 24 hours. It may
// well be on post, with no signal or no phone.
type QuietTeam struct {
	Team int
	// Heard is when it last said that it was on post or that all was clear, or is zero.
	Heard time.Time
}

func quietTeams(s *advice.Survey) (quiet []QuietTeam) {
	if s.Roster == nil {
		return nil
	}
	for _, post := range s.Roster.Posts {
		if post.Stands != nil && s.Now.Sub(post.Present) > Span {
			quiet = append(quiet, QuietTeam{post.Team, post.Present})
		}
	}
	return quiet
}
