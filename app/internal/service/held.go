package service

import (
	"cmp"
	"context"
	"encoding/hex"
	"encoding/json"
	"errors"
	"os"
	"slices"
	"strings"

	"herds/app/internal/files"
	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/exchange"
	"herds/sync/member"
)

// A Held is one of this device's ranges, as it stood at one moment.
type Held struct {
	Folder folders.Range
	// ID, Name and Role are the last that were known, if the range cannot be read. The
	// name is a stand-in until the range has arrived.
	ID   record.Range
	Name string
	Role member.Role
	// Label is the name, with the folder's number if another range has the same one. Show this.
	Label string

	// Fault says why the range cannot be read. Range, Book and View are then nil.
	Fault error
	Range *Range
	Book  *ledger.Book
	// View is nil until the range has been loaded.
	View *View
}

// Arrived reports whether the range can be read, and has its edge and its teams.
func (h Held) Arrived() bool { return h.Book != nil && h.Book.Arrived() }

// IsShutOut reports whether this device has been told that it does not belong to the range.
func (h Held) IsShutOut() bool {
	return h.Book != nil && h.Book.Self.Revoked || h.View != nil && h.View.IsShutOut()
}

// IsShutOut reports whether this device has been told that it does not belong to its range.
func (v *View) IsShutOut() bool {
	failure := v.LastSync.Failure
	return v.Self.Revoked || errors.Is(failure, exchange.ErrRevoked) || errors.Is(failure, exchange.ErrStranger)
}

// NeedsAttention reports whether the range will stay behind until the user does something.
// A server that is out of reach is too usual to count.
func (h Held) NeedsAttention() bool {
	return h.Fault != nil || h.IsShutOut() || h.View != nil && (h.View.Damage.NeedsRepair() || h.View.Trouble() != nil)
}

// State says in a few words what is amiss with the range. It is empty if nothing is.
func (h Held) State() string {
	switch {
	case errors.Is(h.Fault, ErrSecondCopy):
		return words.T("A second copy")
	case h.Fault != nil:
		return words.T("Cannot be opened")
	case h.IsShutOut():
		return words.T("This device is shut out")
	case h.View != nil && h.View.Damage.NeedsRepair():
		return words.T("Needs repair")
	case h.View != nil && h.View.Trouble() != nil:
		return words.T("Its roster or backup could not be saved")
	case h.View != nil && h.View.LastSync.Failure != nil:
		return words.T("Its last sync failed")
	case !h.Arrived():
		return words.T("Waiting for the range")
	}
	return ""
}

// ErrSecondCopy is the fault of a folder whose range the device has in an earlier folder too.
var ErrSecondCopy = errors.New("a second copy")

// withBook gives the range as a book shows it.
func (h Held) withBook(book *ledger.Book) Held {
	h.Book = book
	h.ID = book.Range
	h.Role = book.Self.Role
	h.Name = cmp.Or(book.Settings().Name, words.T("Range {number}", words.ID(h.Folder.Number())))
	return h
}

func (h Held) withFault(fault error) Held {
	return Held{Folder: h.Folder, ID: h.ID, Name: h.Name, Role: h.Role, Fault: fault}
}

// label gives each range a label that no other has.
func label(ranges []Held) {
	for i := range ranges {
		ranges[i].Label = ranges[i].Name
	}
	// A range may itself be called "Konni (2)", so one round is not always enough.
	for again := true; again; {
		again = false
		before := slices.Clone(ranges)
		for i, one := range before {
			isNamesake := func(other Held) bool { return other.Folder != one.Folder && strings.EqualFold(other.Label, one.Label) }
			if slices.ContainsFunc(before, isNamesake) && one.Label == one.Name {
				ranges[i].Label = one.Name + " (" + words.ID(one.Folder.Number()) + ")"
				again = true
			}
		}
	}
}

// An about is what is noted beside a range's store, so that the range can be named when that
// cannot be read. A device that has only ever had one range writes none.
type about struct {
	ID   string      `json:"id"`
	Name string      `json:"name"`
	Role member.Role `json:"role"`
}

// readAbout is zero if the note is missing or spoilt.
func readAbout(folder folders.Range) (noted about) {
	content, err := os.ReadFile(folder.About())
	if err != nil || json.Unmarshal(content, &noted) != nil {
		return about{}
	}
	return noted
}

// noteAbout says nothing of a failure, since the note is only a help.
func noteAbout(folder folders.Range, book *ledger.Book) {
	now := about{ID: hex.EncodeToString(book.Range[:]), Name: book.Settings().Name, Role: book.Self.Role}
	content, err := json.Marshal(now)
	if err == nil && now != readAbout(folder) {
		_ = files.WriteBytes(folder.About(), content)
	}
}

// renewAbout keeps a note true, if the range has one, since a name may have arrived or changed.
func renewAbout(r *Range) {
	if readAbout(r.Folder()) == (about{}) {
		return
	}
	if book, err := r.Book(context.Background()); err == nil {
		noteAbout(r.Folder(), book)
	}
}

// lastKnown is the range in a folder as its note has it. number is for a range with no name.
func lastKnown(folder folders.Range, number int) Held {
	noted := readAbout(folder)
	held := Held{Folder: folder, Role: noted.Role, Name: cmp.Or(noted.Name, words.T("Range {number}", words.ID(number)))}
	if id, err := hex.DecodeString(noted.ID); err == nil && len(id) == len(held.ID) {
		held.ID = record.Range(id)
	}
	return held
}
