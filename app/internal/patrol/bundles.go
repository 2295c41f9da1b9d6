package patrol

import (
	"context"
	"io"
	"slices"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/bundle"
	"herds/sync/member"
)

// Bundles syncs a range by file.
type Bundles struct{ *core }

// BundleEnding is how the name of a bundle ends, by custom.
const BundleEnding = ".herds-bundle"

// Write writes all that this device holds, for the range's members alone.
func (r Bundles) Write(ctx context.Context, out io.Writer) (records int, err error) {
	r.mendForBundle(ctx)
	r.restateProgram(ctx)
	l, book, err := r.readLink(ctx)
	if err != nil {
		return 0, err
	}
	var alsoFor []record.Author
	if keys := l.joiningKeys(); len(keys) > 0 && !book.Arrived() {
		alsoFor = append(alsoFor, record.AuthorOf(keys[0]))
	}
	records, err = bundle.Write(ctx, out, r.replica, alsoFor...)
	return records, Explain(err, r.folder)
}

// Read takes in all of a bundle, or none.
func (r Bundles) Read(ctx context.Context, in io.Reader) (Synced, error) {
	r.mendForBundle(ctx)
	l, book, err := r.readLink(ctx)
	if err != nil {
		return Synced{}, err
	}
	taken, err := bundle.Read(ctx, in, r.replica, r.bundleKeys(book, l)...)
	if err == nil {
		_, err = r.finishJoining(ctx, true)
	}
	synced := Synced{Received: taken.Added, Warnings: refusals(taken.Refused)}
	if err != nil {
		return synced, Explain(explainSync(err, ""), r.folder)
	}
	awaited, err := Attachments(r).Awaited(ctx)
	synced.Warnings = append(synced.Warnings, AwaitedWarnings(awaited.All)...)
	return synced, err
}

// Omissions warns of the photos and claimants that a bundle from this device would not
// bring to an officer: those that it lacks itself, and all of them if the officer has been
// invited but not heard from, since they are sealed only for devices that are known to belong.
func (r Bundles) Omissions(ctx context.Context) (warnings []string, err error) {
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		all, err := r.readInventory(tx, book)
		if awaited := all.awaited().All; awaited.Total() > 0 {
			warnings = append(warnings, words.T("the bundle lacks {attachments}, which this device still awaits", awaited.String()))
		}
		holdsAny := slices.ContainsFunc(all.ours, func(a attachment) bool { return a.isHere })
		for _, invitation := range book.Roll.Invitations() {
			if holdsAny && invitation.Role == member.Officer && invitation.IsOpen(r.clock()) {
				warnings = append(warnings, words.T("{device} gets no photos or claimants from this bundle: once it has joined, read a bundle from it, and write another", invitation.Name))
			}
		}
		return err
	})
	return warnings, err
}

// CheckHeading reads a file's first few bytes, and says why it is no bundle of this range, if it is not.
func (r Bundles) CheckHeading(in io.Reader) error {
	return explainSync(bundle.ReadHeading(in, r.self.of), "")
}

// NoteSaved calls save, which must write a bundle and keep it. If that works, the
// reports that this device has filed so far count as [InBundle].
func (r Bundles) NoteSaved(ctx context.Context, save func() error) error {
	r.restateProgram(ctx) // now, so that its record counts as being in the bundle
	// A report that is filed while the bundle is written may or may not be in it.
	began := r.self.author()
	var before storage.Line
	err := r.store.View(ctx, func(tx *storage.Tx) (err error) {
		before, err = tx.Line(r.self.of, began)
		return err
	})
	if err != nil {
		return Explain(err, r.folder)
	}
	if err := save(); err != nil {
		return err
	}
	// If this fails, as on a full disk, the bundle is good and the reports only seem less safe than they are.
	_ = r.updateLinkAs(ctx, began, func(l *link) { l.Bundled = before.Highest })
	return nil
}
