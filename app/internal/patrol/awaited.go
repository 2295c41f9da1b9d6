package patrol

import (
	"context"
	"slices"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
)

// An AttachmentCount is a number of photos and of claimants.
type AttachmentCount struct{ Photos, Claimants int }

// Total is the two together.
func (c AttachmentCount) Total() int { return c.Photos + c.Claimants }

// Plus adds two counts.
func (c AttachmentCount) Plus(more AttachmentCount) AttachmentCount {
	return AttachmentCount{Photos: c.Photos + more.Photos, Claimants: c.Claimants + more.Claimants}
}

func (c AttachmentCount) with(kind ledger.AttachmentKind) AttachmentCount {
	switch kind {
	case ledger.OfPhoto:
		c.Photos++
	case ledger.OfClaimant:
		c.Claimants++
	}
	return c
}

// String gives the count as a phrase, such as "2 photos and 1 claimant".
func (c AttachmentCount) String() string {
	photos := words.N(c.Photos, "{n} photo", "{n} photos")
	claimants := words.N(c.Claimants, "{n} claimant", "{n} claimants")
	switch {
	case c.Claimants == 0:
		return photos
	case c.Photos == 0:
		return claimants
	}
	return words.T("{photos} and {claimants}", photos, claimants)
}

// An AttachmentTally counts some photos and claimants: in all, by the device that made
// them, and by the report that they go with.
type AttachmentTally struct {
	All      AttachmentCount
	ByDevice map[record.Author]AttachmentCount
	ByReport map[record.ID]AttachmentCount
}

// For counts those that go with some reports.
func (t AttachmentTally) For(reports []*report.Report) (count AttachmentCount) {
	for _, filed := range reports {
		count = count.Plus(t.ByReport[filed.ID])
	}
	return count
}

func tallyOf(list []attachment) AttachmentTally {
	tally := AttachmentTally{ByDevice: map[record.Author]AttachmentCount{}, ByReport: map[record.ID]AttachmentCount{}}
	for _, a := range list {
		tally.All = tally.All.with(a.Holds)
		tally.ByDevice[a.author] = tally.ByDevice[a.author].with(a.Holds)
		tally.ByReport[a.Report] = tally.ByReport[a.Report].with(a.Holds)
	}
	return tally
}

func (i inventory) awaited() AttachmentTally {
	return tallyOf(slices.DeleteFunc(slices.Clone(i.ours), func(a attachment) bool { return a.isHere }))
}

// tallyAside leaves out what would be erased as soon as it was accepted.
func tallyAside(aside []attachment) AttachmentTally {
	return tallyOf(slices.DeleteFunc(slices.Clone(aside), func(a attachment) bool { return a.isDisowned }))
}

// Awaited counts the photos and claimants that this device knows of and may have, but
// does not hold whole. An officer's device may have them all, and any other only its own.
func (r Attachments) Awaited(ctx context.Context) (awaited AttachmentTally, err error) {
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		all, err := r.readInventory(tx, book)
		awaited = all.awaited()
		return err
	})
	return awaited, err
}

// AwaitedWarnings tells of what is awaited, if anything is, and how to get it.
func AwaitedWarnings(awaited AttachmentCount) []string {
	if awaited.Total() == 0 {
		return nil
	}
	return []string{words.T("this device still awaits {attachments}: sync, or send a bundle to a device that has them and read one back", awaited.String())}
}

// AsideWarnings tells an officer of photos and claimants that are set aside, if any are.
func AsideWarnings(aside AttachmentCount) []string {
	if aside.Total() == 0 {
		return nil
	}
	return []string{words.T("set aside until you accept them: {attachments}", aside.String())}
}
