package patrol

import (
	"context"
	"slices"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// An Acceptance says which of a device's records that were set aside are to count.
type Acceptance struct {
	// Reports takes in its reports, with their photos and claimants.
	Reports bool
	// Changes takes in its moves, rosters and settings. They are apart so that trusting
	// a lost laptop's reports does not mean trusting those.
	Changes bool
	// Admit also lets the device in, if it is waiting.
	Admit bool
}

// Accepted says what an [Acceptance] made count.
type Accepted struct {
	// Records counts versions of reports, and changes.
	Records     int
	Attachments AttachmentCount
	Warnings    []string
}

// Accept is [Devices.AcceptAside] for a device's reports, and returns how many versions there were.
func (r Devices) Accept(ctx context.Context, id string, admit bool) (int, error) {
	accepted, err := r.AcceptAside(ctx, id, Acceptance{Reports: true, Admit: admit})
	return accepted.Records, err
}

// AcceptChanges is [Devices.AcceptAside] for a device's changes, and returns how many there were.
func (r Devices) AcceptChanges(ctx context.Context, id string) (int, error) {
	accepted, err := r.AcceptAside(ctx, id, Acceptance{Changes: true})
	return accepted.Records, err
}

// AcceptAside makes records count that were set aside from a device.
func (r Devices) AcceptAside(ctx context.Context, id string, asked Acceptance) (accepted Accepted, err error) {
	err = r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
		if err := mayAccept(book); err != nil {
			return err
		}
		aside, err := r.findAside(w.Tx, book, keysCalled(book, id), asked)
		if err != nil {
			return err
		}
		ids := aside.ids()
		device, unknown := findDevice(book, id)
		if unknown != nil && (asked.Admit || len(ids) == 0) {
			return unknown
		}
		if asked.Admit && device.Waiting {
			if err := member.Writer(w).Admit(device.Key); err != nil {
				return err
			}
		}
		if err := member.Writer(w).Accept(ids); err != nil {
			return err
		}
		accepted = aside.summary()
		return r.replica.Purge(w.Tx)
	})
	if err != nil {
		return Accepted{}, err
	}
	return accepted, nil
}

// mayAccept refuses all but an officer, and a device that the range has yet to reach. A range also
// seems not to have arrived if its founder is revoked, and damage has taken the list of the founder's
// records that stand. Accepting them is then the only way back.
func mayAccept(book *ledger.Book) error {
	isFounderAside := slices.ContainsFunc(book.Roll.Devices(), func(d member.Device) bool {
		return d.Founder && d.Revoked && len(book.ChangesAside[d.Key]) > 0
	})
	switch {
	case !book.Arrived() && !isFounderAside:
		return ledger.ErrNotArrived
	case !book.IsOfficer():
		return words.Error("only an officer's device can do that")
	}
	return nil
}

// asideRecords are those of one device that an [Acceptance] is to make count.
type asideRecords struct {
	reportsAndChanges []record.ID
	attachments       []attachment
	// fileRecords announce or erase the attachments' files.
	fileRecords []record.ID
}

func (a asideRecords) ids() []record.ID {
	ids := slices.Concat(a.reportsAndChanges, a.fileRecords)
	for _, one := range a.attachments {
		ids = append(ids, one.id)
	}
	return ids
}

func (a asideRecords) summary() Accepted {
	missing := slices.DeleteFunc(slices.Clone(a.attachments), func(one attachment) bool { return one.isHere })
	return Accepted{
		Records:     len(a.reportsAndChanges),
		Attachments: tallyAside(a.attachments).All,
		Warnings:    AwaitedWarnings(tallyAside(missing).All),
	}
}

// A keyTest picks out the keys of one device.
type keyTest = func(record.Author) bool

// keysCalled picks the key that id names, and those that its device had before a new invitation.
func keysCalled(book *ledger.Book, id string) keyTest {
	device, _ := findDevice(book, id) // an unknown device has no former keys
	formers := book.Roll.FormerKeys(device.Key)
	return func(key record.Author) bool { return isCalled(key, id) || slices.Contains(formers, key) }
}

func (r Devices) findAside(tx *storage.Tx, book *ledger.Book, isIts keyTest, asked Acceptance) (aside asideRecords, err error) {
	all, err := r.readInventory(tx, book)
	if err != nil {
		return aside, err
	}
	if asked.Reports {
		aside.attachments = madeBy(all.aside, isIts)
		aside.reportsAndChanges, err = reportsAside(tx, book, isIts)
		if err != nil {
			return aside, err
		}
	}
	for author, ids := range book.ChangesAside {
		if asked.Changes && isIts(author) {
			aside.reportsAndChanges = append(aside.reportsAndChanges, ids...)
		}
	}
	// An accepted erasure counts as an officer's, and cannot be undone. So one is accepted
	// only for a file of the device's own and, if this device already shows that file,
	// only with the changes.
	counting := slices.DeleteFunc(madeBy(all.ours, isIts), func(a attachment) bool { return a.isHere && !asked.Changes })
	aside.fileRecords, err = r.fileRecordsAside(tx, book, slices.Concat(aside.attachments, counting))
	return aside, err
}

func madeBy(list []attachment, isIts keyTest) []attachment {
	return slices.DeleteFunc(slices.Clone(list), func(a attachment) bool { return !isIts(a.author) })
}

// fileRecordsAside finds the erasures of some attachments by their own authors. For an author
// that the range does not know, it also finds the announcements, without which no device
// would keep the files.
func (r Devices) fileRecordsAside(tx *storage.Tx, book *ledger.Book, attachments []attachment) (ids []record.ID, err error) {
	authors := map[storage.Hash]record.Author{}
	for _, a := range attachments {
		authors[a.Hash] = a.author
	}
	records, err := r.replica.AttachmentRecords(tx)
	for _, one := range records {
		isAside := one.Author == authors[one.Hash] && book.Roll.RoleOf(one.ID, one.Author) == ""
		if isAside && (one.Erases || !book.Roll.Knows(one.Author)) {
			ids = append(ids, one.ID)
		}
	}
	return ids, err
}

func reportsAside(tx *storage.Tx, book *ledger.Book, isIts keyTest) (ids []record.ID, err error) {
	for history, err := range book.ReportHistories(tx) {
		if err != nil {
			return nil, err
		}
		_, aside := book.Sift(history)
		for _, v := range aside {
			if isIts(v.Author) {
				ids = append(ids, v.ID)
			}
		}
	}
	return ids, nil
}
