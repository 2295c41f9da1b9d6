package service

import (
	"slices"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

// RevocationWarnings says what revoking a device leaves for the officer to see to: the photos
// and claimants that may be nowhere else, and its moves, which stay in force.
func RevocationWarnings(book *ledger.Book, state patrol.SyncState, now time.Time, device record.Author) (warnings []string) {
	name := naming.Device(book.Roll.Device(device))
	awaited := state.Awaited.ByDevice[device]
	if awaited.Total() > 0 {
		warnings = append(warnings, words.T("this device still awaits {attachments} from {device}, which cannot sync once it is revoked: keep that device until a bundle from it has brought them", awaited.String(), name))
	}
	// An officer's device also holds what the others made, and may be the last that does.
	others := patrol.AttachmentCount{Photos: state.Awaited.All.Photos - awaited.Photos, Claimants: state.Awaited.All.Claimants - awaited.Claimants}
	if book.Roll.Device(device).Role == member.Officer && others.Total() > 0 {
		warnings = append(warnings, words.T("this device still awaits {attachments} that others made, which {device} may hold: read a bundle from it before it is wiped", others.String(), name))
	}
	if moved := teamsMovedBy(advice.RosterInForce(book, now), device); moved > 0 {
		warnings = append(warnings, words.N(moved,
			"{n} team stays where {device} put it, until you undo that on the Roster screen or with `herds move undo`",
			"{n} teams stay where {device} put them, until you undo that on the Roster screen or with `herds move undo`", name))
	}
	return warnings
}

// teamsMovedBy takes a roster that may be nil.
func teamsMovedBy(roster *advice.Roster, device record.Author) int {
	if roster == nil {
		return 0
	}
	return len(slices.DeleteFunc(slices.Clone(roster.Posts), func(p advice.Post) bool { return p.Move == nil || p.Move.By.Key != device }))
}
