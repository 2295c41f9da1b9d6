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
func RevocationWarnings(book *ledger.Book, state patrol.SyncState, now time.Time, key record.Author) (warnings []string) {
	device := book.Roll.Device(key)
	name := naming.Device(device)
	var awaited, others patrol.AttachmentCount
	for author, count := range state.Awaited.ByDevice {
		if device.ActsFor(author) {
			awaited = awaited.Plus(count)
		} else {
			others = others.Plus(count)
		}
	}
	if awaited.Total() > 0 {
		warnings = append(warnings, words.T("this device still awaits {attachments} from {device}, which cannot sync once it is revoked: keep that device until a bundle from it has brought them", awaited.String(), name))
	}
	// An officer's device also holds what the others made, and may be the last that does.
	if device.Role == member.Officer && others.Total() > 0 {
		warnings = append(warnings, words.T("this device still awaits {attachments} that others made, which {device} may hold: read a bundle from it before it is wiped", others.String(), name))
	}
	if moved := teamsMovedBy(advice.RosterInForce(book, now), key); moved > 0 {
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
