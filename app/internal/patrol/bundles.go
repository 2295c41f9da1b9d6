package patrol

import (
	"context"
	"crypto/ed25519"
	"io"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/bundle"
	"herds/sync/member"
)

// Bundles syncs a range by file.
type Bundles struct{ *core }

// BundleEnding is how the name of a bundle ends, by custom.
const BundleEnding = ".herds-bundle"

// codeKeys returns the key of the code by which this device joined, while its secret is still kept.
func (l link) codeKeys() (keys []ed25519.PrivateKey) {
	if len(l.Secret) == len(member.Secret{}) {
		keys = append(keys, member.Secret(l.Secret).Key())
	}
	return keys
}

// Write writes all that this device holds, for the range's members alone.
func (r Bundles) Write(ctx context.Context, out io.Writer) (records int, err error) {
	l, book, err := r.readLink(ctx)
	if err != nil {
		return 0, err
	}
	var alsoFor []record.Author
	if keys := l.codeKeys(); len(keys) > 0 && !book.Arrived() {
		alsoFor = append(alsoFor, record.AuthorOf(keys[0]))
	}
	records, err = bundle.Write(ctx, out, r.replica, alsoFor...)
	return records, Explain(err, r.folder)
}

// Read takes in all of a bundle, or none.
func (r Bundles) Read(ctx context.Context, in io.Reader) (Synced, error) {
	l, _, err := r.readLink(ctx)
	if err != nil {
		return Synced{}, err
	}
	taken, err := bundle.Read(ctx, in, r.replica, l.codeKeys()...)
	if err == nil {
		_, err = r.finishJoining(ctx, true)
	}
	return Synced{Received: taken.Added, Warnings: refusals(taken.Refused)}, Explain(explainSync(err, ""), r.folder)
}

// CheckHeading reads a file's first few bytes, and says why it is no bundle of this range, if it is not.
func (r Bundles) CheckHeading(in io.Reader) error {
	return explainSync(bundle.ReadHeading(in, r.self.of), "")
}

// NoteSaved calls save, which must write a bundle and keep it. If that works, the
// reports that this device has filed so far count as [InBundle].
func (r Bundles) NoteSaved(ctx context.Context, save func() error) error {
	// A report that is filed while the bundle is written may or may not be in it.
	var before storage.Line
	err := r.store.View(ctx, func(tx *storage.Tx) (err error) {
		before, err = tx.Line(r.self.of, r.self.author())
		return err
	})
	if err != nil {
		return Explain(err, r.folder)
	}
	if err := save(); err != nil {
		return err
	}
	// If this fails, as on a full disk, the bundle is good and the reports only seem less safe than they are.
	_ = r.updateLink(ctx, func(l *link) { l.Bundled = before.Highest })
	return nil
}
