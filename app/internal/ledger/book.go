package ledger

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"herds/app/internal/calendar"
	"herds/app/internal/crops"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// A Book is what a range's records add up to, its reports aside. It never
// changes, so it is safe for concurrent use.
type Book struct {
	Edge
	Duties
	Names
	Tactics
	Range record.Range
	Roll  *member.Roll
	// Self is the device that is reading.
	Self     member.Device
	Founding Version[Founding]
	Calendar calendar.Calendar
	Scales   crops.Scales

	SettingsHistory History[Settings]
	TeamsHistory    History[Teams]
	CropsHistory    History[CropTable]
	Handovers       History[Handover]
	Imports         map[record.ID]History[Import]
	// Acknowledged holds, for each report, the casualties that an officer knows of.
	Acknowledged map[record.ID]Casualties
	Evenings     Evenings
	// AllClears are oldest first.
	AllClears []Version[AllClear]
	// VillageWarnings are those that stand, oldest first.
	VillageWarnings []Version[VillageWarning]

	// ChangesAside lists, by author, the records other than reports that are set aside.
	ChangesAside map[record.Author][]record.ID

	// counts holds the number of records read, for each kind that a book takes in.
	counts map[record.Kind]int
}

// Settings returns the settings that stand.
func (b *Book) Settings() Settings { return b.SettingsHistory.Current().Value }

// Teams returns the teams as they stand.
func (b *Book) Teams() Teams { return b.TeamsHistory.Current().Value }

// Crops returns the crop table that stands.
func (b *Book) Crops() crops.Table { return crops.Table(b.CropsHistory.Current().Value) }

// Arrived is false on a device that has joined, until its first sync has brought
// the range. Such a book has a calendar, but it is a stand-in.
func (b *Book) Arrived() bool {
	return !b.Founding.ID.IsZero() && len(b.Segments) > 0 && len(b.SettingsHistory) > 0 && len(b.TeamsHistory) > 0
}

// IsCurrent reports whether [ReadBook] would give the same book.
func (b *Book) IsCurrent(tx *storage.Tx) (bool, error) {
	var read int
	for _, count := range b.counts {
		read += count
	}
	held, err := tx.Count(b.Range, slices.Collect(maps.Keys(b.counts))...)
	return held == read, err
}

// ReadBook adds up those of a range's records that count. self gives the role
// that the reading device goes by until the range's own records name one.
func ReadBook(tx *storage.Tx, of record.Range, self member.Device) (*Book, error) {
	return readBook(tx, of, self, nil)
}

// Reread is [ReadBook] on the store that b came from. If the edge and its places have not changed, the
// new book shares b's segments, so whatever points to them holds for both books.
func (b *Book) Reread(tx *storage.Tx, self member.Device) (*Book, error) {
	return readBook(tx, b.Range, self, b)
}

func readBook(tx *storage.Tx, of record.Range, self member.Device, earlier *Book) (*Book, error) {
	roll, rollErr := member.Read(tx, of)
	deeds, countErr := tx.Count(of, member.Kind)
	if err := errors.Join(rollErr, countErr); err != nil {
		return nil, err
	}
	b := &Book{Range: of, Roll: roll, Self: roll.Device(self.Key), ChangesAside: map[record.Author][]record.ID{}}
	b.Self.Role = cmp.Or(b.Self.Role, self.Role)
	b.counts = map[record.Kind]int{member.Kind: deeds}
	r := &reader{tx: tx, book: b}
	foundings := slices.DeleteFunc(readAll[Founding](r), func(v Version[Founding]) bool { return !roll.Device(v.Author).Founder })
	b.Founding = History[Founding](foundings).settle().Current()
	lines, shapes, states := readAll[EdgeLine](r), readAll[Shape](r), readAll[State](r)
	if earlier != nil && b.hasSameRecords(earlier, member.Kind, EdgeLine{}.kind(), Shape{}.kind(), State{}.kind()) {
		b.Edge = earlier.Edge
	} else {
		b.Edge = edgeOf(lines, shapes, states)
	}
	b.Duties = dutiesOf(readAll[Roster](r), readAll[Recall](r), readAll[Posting](r, member.Field))
	gazetteers := History[Gazetteer](readAll[Gazetteer](r)).settle()
	b.Edge = b.among(gazetteers.Current())
	b.Names = namesOf(&b.Edge, gazetteers, readAll[Tie](r))
	b.Evenings = eveningsOf(readAll[EveningPlan](r), readAll[Refusal](r), readAll[EveningArrival](r, member.Field))
	b.AllClears = History[AllClear](readAll[AllClear](r, member.Field)).settle()
	b.VillageWarnings = standingWarnings(readAll[VillageWarning](r, member.Field))
	b.Tactics = readTactics(r)
	b.Imports = bySubject(readAll[Import](r))
	b.Acknowledged = acknowledgedIn(readAll[Acknowledgement](r))
	b.SettingsHistory = History[Settings](readAll[Settings](r)).settle()
	b.TeamsHistory = History[Teams](readAll[Teams](r)).settle()
	b.CropsHistory = History[CropTable](readAll[CropTable](r)).settle()
	b.Handovers = History[Handover](readAll[Handover](r)).settle()
	b.Scales = b.Crops().Scales()
	if len(b.CropsHistory) == 0 {
		b.Scales = crops.Default().Scales()
	}
	var err error
	b.Calendar, err = cmp.Or(b.Founding.Value, Founding{CycleDays: UsualCycleDays, Zone: UsualZone}).calendar()
	if err == nil {
		b.readArrivalsInPostings()
	}
	return b, errors.Join(r.err, err)
}

// roleOf is [member.Roll.RoleOf], except that a device which has not yet heard of its
// invitation counts what it wrote itself, under this key or under one that nobody knew.
func (b *Book) roleOf(id record.ID, author record.Author) member.Role {
	role := b.Roll.RoleOf(id, author)
	switch {
	case role != "" || b.Roll.Device(b.Self.Key).Role != "":
		return role
	case author == b.Self.Key:
		return b.Self.Role
	case b.Self.ActsFor(author) && b.Roll.Device(author).Role == "":
		return member.Field
	}
	return ""
}

// actsFor is [member.Device.ActsFor], made quick for the usual case.
func (b *Book) actsFor(device, author record.Author) bool {
	return device == author || b.Roll.Device(device).ActsFor(author)
}

// Sift splits a report's versions into those that count and those set aside. A
// field device may file a report, and change one whose filer it acts for. Versions
// from an import that was undone are in neither part. It overwrites the history given.
func (b *Book) Sift(history History[Report]) (counting, aside History[Report]) {
	var filer record.Author
	for _, v := range history {
		if v.ID == v.Subject {
			filer = v.Author
		}
	}
	counting = history[:0]
	for _, v := range history {
		if !v.Import.IsZero() && b.Imports[v.Import].Current().Withdrawn {
			continue
		}
		b.place(&v.Value)
		if role := b.roleOf(v.ID, v.Author); role == member.Officer || role == member.Field && b.actsFor(v.Author, filer) {
			counting = append(counting, v)
		} else {
			aside = append(aside, v)
		}
	}
	return withDetails(counting, aside)
}

// place gives a segment to a report that has only a place's name, or was filed
// before the edge was known.
func (b *Book) place(report *Report) {
	if report.PlaceName != "" {
		report.Segment = record.ID{}
		if segment := b.Locate(report.PlaceName); segment != nil {
			report.Segment = segment.ID
		}
		return
	}
	if !report.Segment.IsZero() {
		return
	}
	segment := b.Numbered(report.Number)
	if p, located := report.Position.Get(); located && segment == nil {
		if nearest, metres := b.Nearest(p); metres <= MaxReach {
			segment = nearest
		}
	}
	if segment != nil {
		report.Segment = segment.ID
		report.Number = 0
	}
}

// A reader keeps its errors for the end, and counts in the book what it has read.
type reader struct {
	tx   *storage.Tx
	book *Book
	err  error
}

// readAll keeps the records of officers, and of any other roles given.
func readAll[T Value](r *reader, others ...member.Role) (versions []Version[T]) {
	var none T
	r.book.counts[none.kind()] = 0
	for signed, err := range r.tx.Records(r.book.Range, none.kind()) {
		if err != nil {
			r.err = errors.Join(r.err, err)
			return nil
		}
		r.book.counts[none.kind()]++
		role := r.book.roleOf(signed.ID(), signed.Author())
		if v, ok := versionOf[T](signed); ok && (role == member.Officer || slices.Contains(others, role)) {
			versions = append(versions, v)
		} else if ok {
			r.book.ChangesAside[v.Author] = append(r.book.ChangesAside[v.Author], v.ID)
		}
	}
	return versions
}

// IsOfficer reports whether the device that read a book may do everything.
func (b *Book) IsOfficer() bool {
	return b.Self.Role == member.Officer && b.Self.Belongs()
}

// ErrNotArrived is the failure of work that needs more of the range than a newly
// joined device has.
var ErrNotArrived = words.Error("this device has not been sent the range yet: sync, or read a bundle")
