package ledger

import (
	"cmp"
	"slices"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// An Attachment ties a stored file to a report. Every device has the record, but
// only the officers and its author are sent the file.
type Attachment struct {
	Report record.ID      `cbor:"1,keyasint"`
	Hash   storage.Hash   `cbor:"2,keyasint"`
	Holds  AttachmentKind `cbor:"3,keyasint"`
}

// An AttachmentKind says what an attachment holds.
type AttachmentKind string

// A photo is a JPEG, and a claim is a [Claimant] in CBOR.
const (
	OfPhoto    AttachmentKind = "photo"
	OfClaimant AttachmentKind = "claim"
)

func (Attachment) kind() record.Kind { return "enclosure" }
func (e Attachment) valid() bool     { return !e.Report.IsZero() }

// A Claimant is the person whose crop was raided. It is personal data, and so
// never goes into a record, which could not be erased.
type Claimant struct {
	Name    string `cbor:"1,keyasint,omitempty" json:"name"`
	Phone   string `cbor:"2,keyasint,omitempty" json:"phone"`
	Address string `cbor:"3,keyasint,omitempty" json:"address"`
	// Reference is the number of the claim, or of the plot.
	Reference string `cbor:"4,keyasint,omitempty" json:"reference"`
}

// Fields are the details, in their order above.
func (c *Claimant) Fields() []*string { return []*string{&c.Name, &c.Phone, &c.Address, &c.Reference} }

// Attachments lists the attachments that count, which are those made by devices that may
// file reports, and those that are set aside. Each list is oldest first. They are not kept
// in the book, since their number grows with that of the reports.
func (b *Book) Attachments(tx *storage.Tx) (counting, aside []Version[Attachment], err error) {
	var all []Version[Attachment]
	for signed, err := range tx.Records(b.Range, Attachment{}.kind()) {
		if err != nil {
			return nil, nil, err
		}
		if v, ok := versionOf[Attachment](signed); ok {
			all = append(all, v)
		}
	}
	slices.SortFunc(all, func(a, b Version[Attachment]) int {
		return cmp.Or(a.Recorded.Compare(b.Recorded), cmp.Compare(a.Counter, b.Counter), a.ID.Compare(b.ID))
	})
	for _, v := range all {
		if role := b.roleOf(v.ID, v.Author); role == member.Officer || role == member.Field {
			counting = append(counting, v)
		} else {
			aside = append(aside, v)
		}
	}
	return counting, aside, nil
}
