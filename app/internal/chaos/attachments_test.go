package chaos

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"slices"

	"github.com/fxamacker/cbor/v2"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/typed"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// An attachment is a photo or a claimant that some device confirmed.
type attachment struct {
	hash   storage.Hash
	report record.ID
	author record.Author
	// photo is nil for a claimant.
	photo    []byte
	claimant ledger.Claimant
	// records are those that tie it to its report, and the report's own.
	records []record.ID
	// erasures are the records by which users meant to erase or replace it.
	erasures []record.ID
}

func (a *attachment) String() string {
	if a.photo == nil {
		return fmt.Sprintf("claimant %x of report %.8s", a.hash[:4], a.report)
	}
	return fmt.Sprintf("photo %x of report %.8s", a.hash[:4], a.report)
}

// announcement is the body of a record that announces an attachment or erases it.
type announcement struct {
	Hash   storage.Hash `cbor:"1,keyasint"`
	Erased bool         `cbor:"3,keyasint"`
}

// remember notes an attachment that a device has just saved. It finds the file by its
// content, and the records by the file's hash, which each of them holds.
func (w *world) remember(d *device, held holdings, a *attachment) {
	content := a.photo
	if content == nil {
		var err error
		content, err = cbor.Marshal(a.claimant)
		w.must(err)
	}
	for hash, salted := range held.files {
		if bytes.HasSuffix(salted, content) {
			a.hash = hash
		}
	}
	a.author = d.key()
	a.records = append(recordsNaming(held, a.hash), a.report)
	if len(a.records) < 3 {
		w.breaks(attachmentsArrive, "%s confirmed a %s that it does not hold", d, a)
	}
	w.note("  %s", a)
	w.attachments = append(w.attachments, a)
}

func recordsNaming(held holdings, hash storage.Hash) (ids []record.ID) {
	for id, signed := range held.records {
		if bytes.Contains(signed, hash[:]) {
			ids = append(ids, id)
		}
	}
	return ids
}

// rememberErasures notes a device's erasures of those of a report's attachments that its user meant to go.
func (w *world) rememberErasures(held holdings, report record.ID, meant func(*attachment) bool) {
	for _, a := range w.attachments {
		if a.report != report || !meant(a) {
			continue
		}
		for _, id := range recordsNaming(held, a.hash) {
			r, err := record.Decode(held.records[id])
			w.must(err)
			var body announcement
			if cbor.Unmarshal(r.Body(), &body) == nil && body.Erased {
				a.erasures = append(a.erasures, id)
			}
		}
	}
}

func isClaimant(a *attachment) bool { return a.photo == nil }

// fileClaim saves a raid with a claimant and a photo. One photo in four is more than a
// thin link can carry in one connection.
func (w *world) fileClaim(d *device) error {
	name := fmt.Sprint("Farmer ", len(w.steps))
	saved, err := d.Reports.Save(w.ctx, typed.Form{Kind: "raid", Date: "2026-05-30", Note: name})
	if err != nil {
		return err
	}
	claimant := &attachment{report: saved.Report.ID, claimant: ledger.Claimant{Name: name}}
	photo := &attachment{report: saved.Report.ID, photo: make([]byte, pick(w, []int{300, 900, 5000, 45_000}))}
	_, _ = rand.Read(photo.photo) // it never fails
	if err := d.Attachments.SetClaimant(w.ctx, saved.Report.ID.String(), claimant.claimant); err != nil {
		return err
	}
	err = d.Attachments.AddPhoto(w.ctx, saved.Report.ID.String(), photo.photo)
	held := d.read()
	w.remember(d, held, claimant)
	if err == nil {
		w.remember(d, held, photo)
	}
	return err
}

// changeable picks an attachment of a report that the device may change, and reads
// what the device shows of that report. It gives nil if there is none.
func (w *world) changeable(d *device, wanted func(*attachment) bool) (*attachment, patrol.Attached) {
	for _, i := range w.rng.Perm(len(w.attachments)) {
		a := w.attachments[i]
		if !wanted(a) {
			continue
		}
		attached, err := d.Attachments.Of(w.ctx, a.report.String())
		if err == nil && attached.MayChange {
			w.note("  on %s", a)
			return a, attached
		}
	}
	return nil, patrol.Attached{}
}

// addReference does as `claim --reference` does, whether or not the claimant has arrived.
func (w *world) addReference(d *device) error {
	a, shown := w.changeable(d, isClaimant)
	if a == nil || shown.Claimant.Name == "" && shown.ClaimantsAwaited == 0 {
		return nil
	}
	changed := &attachment{report: a.report, claimant: shown.Claimant}
	changed.claimant.Reference = fmt.Sprint(len(w.steps), "/2026")
	if err := d.Attachments.ChangeClaimant(w.ctx, a.report.String(), shown.Claim, changed.claimant); err != nil {
		return err
	}
	held := d.read()
	if changed.claimant.Name == a.claimant.Name {
		w.rememberErasures(held, a.report, isClaimant)
	} else {
		w.breaks(namesStay, "%s wrote %+v over %+v", d, changed.claimant, a.claimant)
	}
	w.remember(d, held, changed)
	return nil
}

func (w *world) erase(d *device) (err error) {
	a, _ := w.changeable(d, func(*attachment) bool { return true })
	switch {
	case a == nil:
		return nil
	case isClaimant(a):
		err = d.Attachments.SetClaimant(w.ctx, a.report.String(), ledger.Claimant{})
	default:
		err = d.Attachments.ErasePhotos(w.ctx, a.report.String())
	}
	w.rememberErasures(d.read(), a.report, func(other *attachment) bool { return isClaimant(other) == isClaimant(a) })
	return err
}

// counts reports whether all the attachment's records are held, and none is set aside.
// Its announcement need only be held, since it says no more than how long the file is.
func (a *attachment) counts(held holdings, roll *member.Roll) bool {
	return !slices.ContainsFunc(a.records, func(id record.ID) bool {
		r, err := record.Decode(held.records[id])
		return err != nil || r.Header().Kind != "attachment" && roll.RoleOf(id, r.Author()) == ""
	})
}

// isErased reports whether an erasure counts, and is by an officer or the attachment's author.
func (a *attachment) isErased(held holdings, roll *member.Roll) bool {
	return slices.ContainsFunc(a.erasures, func(id record.ID) bool {
		erasure, err := record.Decode(held.records[id])
		if err != nil {
			return false
		}
		role := roll.RoleOf(id, erasure.Author())
		return role == member.Officer || role != "" && roll.Device(erasure.Author()).ActsFor(a.author)
	})
}

// isShownBy reports whether a device gives the attachment to its user.
func (a *attachment) isShownBy(d *device) bool {
	attached, err := d.Attachments.Of(d.w.ctx, a.report.String())
	if isClaimant(a) {
		return err == nil && attached.Claimant.Name == a.claimant.Name
	}
	return err == nil && slices.ContainsFunc(attached.Photos, func(p patrol.Photo) bool { return bytes.Equal(p.JPEG, a.photo) })
}
