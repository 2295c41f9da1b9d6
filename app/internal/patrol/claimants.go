package patrol

import (
	"context"
	"slices"
	"strings"

	"github.com/fxamacker/cbor/v2"

	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
)

// A Claim is what this device knows of a raid's claimant. Devices that were apart may
// each have written details, and then all of them stand until someone has seen them.
type Claim struct {
	// Claimant has the newest of each detail that any device gave. It is zero if there is none.
	Claimant ledger.Claimant
	// Rivals are older details that differ from those.
	Rivals []string
	// ClaimantsAwaited counts the sets of details that have not got here yet.
	ClaimantsAwaited int
	// ClaimantWithheld says that another device wrote details which this one is never sent.
	ClaimantWithheld bool

	// read names the attachments from which the details come.
	read []storage.Hash
}

// ClaimWarnings says what there is to the claimant besides the details that show.
func (c Claim) ClaimWarnings() (warnings []string) {
	if len(c.Rivals) > 0 {
		warnings = append(warnings, words.T("the claimant was written on two devices, and the earlier had {details}: save the details to settle the matter", strings.Join(c.Rivals, ", ")))
	}
	if c.ClaimantWithheld {
		warnings = append(warnings, words.T("another device has written details of the claimant, which only officers can see or erase"))
	}
	return warnings
}

// add lays newer details over the claim's. An empty detail hides nothing.
func (c *Claim) add(newer ledger.Claimant) {
	for i, detail := range c.Claimant.Fields() {
		given := *newer.Fields()[i]
		if given == "" || given == *detail {
			continue
		}
		if *detail != "" {
			c.Rivals = append(c.Rivals, "“"+words.OneLine(*detail)+"”")
		}
		*detail = given
	}
}

// readClaim takes one report's claimants, oldest first.
func (r Attachments) readClaim(tx *storage.Tx, claimants []attachment) (claim Claim, err error) {
	for _, a := range claimants {
		content, whole, err := r.replica.Content(tx, a.Hash)
		if err != nil {
			return Claim{}, err
		}
		var claimant ledger.Claimant
		switch {
		case !whole:
			claim.ClaimantsAwaited++
		case cbor.Unmarshal(content, &claimant) == nil:
			claim.add(claimant)
			claim.read = append(claim.read, a.Hash)
		}
	}
	return claim, nil
}

// Claimants maps reports to the claimants that this device holds.
func (r Attachments) Claimants(ctx context.Context) (map[record.ID]ledger.Claimant, error) {
	claimants := map[record.ID]ledger.Claimant{}
	return claimants, r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		all, err := r.readInventory(tx, book)
		if err != nil {
			return err
		}
		byReport := map[record.ID][]attachment{}
		for _, a := range all.ours {
			if a.Holds == ledger.OfClaimant {
				byReport[a.Report] = append(byReport[a.Report], a)
			}
		}
		for report, list := range byReport {
			claim, err := r.readClaim(tx, list)
			if err != nil {
				return err
			}
			if len(claim.read) > 0 {
				claimants[report] = claim.Claimant
			}
		}
		return nil
	})
}

// encodeClaimant tidies a claimant's details, or says why a report cannot have them.
// It gives nil if there are none.
func encodeClaimant(filed ledger.Report, c ledger.Claimant) ([]byte, error) {
	for _, field := range c.Fields() {
		var err error
		*field, err = typed.TidyName(*field)
		if err != nil {
			return nil, err
		}
	}
	switch {
	case c == ledger.Claimant{}:
		return nil, nil
	case !filed.MayHaveClaimant():
		return nil, words.Error("only a raid, or a report of harm to a person or a house, can have a claimant")
	}
	return cbor.Marshal(c)
}

// ErrClaimantAwaited is the refusal to change details that this device cannot show.
var ErrClaimantAwaited = words.Error("the claimant's details have not got here yet, so they cannot be changed: sync or read a bundle first, or erase them if they will never come")

// ChangeClaimant replaces the details that the user was shown, and no others: any that
// have come since then stand beside the new ones. It refuses while some are awaited,
// since an older version of HERDS would show only the new ones, and erase the rest.
func (r Attachments) ChangeClaimant(ctx context.Context, id string, shown Claim, claimant ledger.Claimant) error {
	return r.writeClaimant(ctx, id, func(w ledger.Writer, report ledger.Version[ledger.Report], claimants []attachment) error {
		content, err := encodeClaimant(report.Value, claimant)
		if err != nil {
			return err
		}
		now, err := r.readClaim(w.Tx, claimants)
		if err != nil {
			return err
		}
		if now.ClaimantsAwaited > 0 {
			return ErrClaimantAwaited
		}
		if now.Claimant == claimant && len(now.read) == 1 && slices.Equal(now.read, shown.read) {
			return nil
		}
		if err := r.erase(w, withHashes(claimants, shown.read)); err != nil || content == nil {
			return err
		}
		return r.attach(w, report.Subject, ledger.OfClaimant, content)
	})
}

// EraseClaimant erases a raid's claimant from every device, even one who is awaited.
func (r Attachments) EraseClaimant(ctx context.Context, id string) error {
	return r.writeClaimant(ctx, id, func(w ledger.Writer, _ ledger.Version[ledger.Report], claimants []attachment) error {
		return r.erase(w, claimants)
	})
}

// SetClaimant replaces all the details that this device holds, as [Attachments.ChangeClaimant]
// does. A zero claimant erases them, as [Attachments.EraseClaimant] does.
func (r Attachments) SetClaimant(ctx context.Context, id string, claimant ledger.Claimant) error {
	if claimant == (ledger.Claimant{}) {
		return r.EraseClaimant(ctx, id)
	}
	attached, err := r.Of(ctx, id)
	if err != nil {
		return err
	}
	return r.ChangeClaimant(ctx, id, attached.Claim, claimant)
}

// writeClaimant may draw on the reserve, and leaves no earlier details in the database's log.
func (r Attachments) writeClaimant(ctx context.Context, id string, change attachmentChange) error {
	var hadOne bool
	_, err := r.withReserve(keepNone, func() error {
		return r.change(ctx, id, ledger.OfClaimant, func(w ledger.Writer, report ledger.Version[ledger.Report], claimants []attachment) error {
			hadOne = len(claimants) > 0
			return change(w, report, claimants)
		})
	})
	if err != nil || !hadOne {
		return err
	}
	return Explain(r.store.Scrub(ctx), r.folder)
}
