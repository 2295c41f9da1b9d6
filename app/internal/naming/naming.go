// Package naming says how things are called, on screen and on paper.
package naming

import (
	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

// Edge describes an edge in a phrase.
func Edge(segments int, metres float64) string {
	return words.N(segments, "{n} segment along {length} of edge", "{n} segments along {length} of edge", words.Distance(metres))
}

// Kind is how a kind of report is called on screen.
func Kind(kind ledger.Kind) string { return KindIn(words.InUse(), kind) }

// KindIn is [Kind] in a given language.
func KindIn(l *words.Language, kind ledger.Kind) string {
	switch kind {
	case ledger.Interception:
		return l.T("Turned back")
	case ledger.Sighting:
		return l.T("Sighting")
	}
	return l.T("Raid")
}

// DeviceID is enough of a key to name a device or an invitation.
func DeviceID(key record.Author) string { return key.String()[:12] }

// Device is how a device is called on screen.
func Device(d member.Device) string {
	switch {
	case d.Name != "":
		return d.Name
	case d.Founder:
		return words.T("First device")
	case d.Recovered:
		return words.T("Recovered device")
	}
	return words.T("Unknown device {id}", DeviceID(d.Key))
}

// ShortID is enough of a report's ID to tell it from a million others.
func ShortID(id record.ID) string { return id.String()[:12] }

// Team is how a team, numbered from 1, is called on screen and on paper.
func Team(book *ledger.Book, team int) string { return TeamIn(words.InUse(), book, team) }

// TeamIn is [Team] in a given language.
func TeamIn(l *words.Language, book *ledger.Book, team int) string {
	if teams := book.Teams(); team <= len(teams) && teams[team-1] != "" {
		return teams[team-1]
	}
	return l.T("Team {number}", words.ID(team))
}
