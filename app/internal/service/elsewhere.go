package service

import (
	"context"
	"errors"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// An Elsewhere is a report's position that lies by another of this device's ranges than the one that it is for.
type Elsewhere struct {
	// Here is the range that the report is for, and There the one that it lies by.
	Here, There Held

	metres float64
}

// ElsewhereFor looks among the [Ranges.Known] for one whose edge is clearly nearer to a form's position. It is nil if there is none.
func (all *Ranges) ElsewhereFor(r *Range, form typed.Form) *Elsewhere {
	const (
		// leeway keeps a rough fix where two ranges meet from raising a doubt.
		leeway = 200
		// besideEdge stands in for the distance to an edge that has not arrived.
		besideEdge = 2000
	)
	here, isHeld := all.In(r.Folder())
	if !isHeld || here.Book == nil || form.Latitude == "" {
		return nil
	}
	form.Segment = ""
	form.PlaceName = ""
	at, isPlaced := report.PlaceOf(form, here.Book)
	if !isPlaced {
		return nil
	}
	limit := float64(besideEdge)
	if metres, known := distanceTo(here, at); known {
		limit = min(metres-leeway, ledger.MaxReach)
	}
	var found *Elsewhere
	for _, other := range all.Known() {
		if metres, known := distanceTo(other, at); known && metres < limit && !other.Book.Founding.Value.Demo {
			found = &Elsewhere{Here: here, There: other, metres: metres}
			limit = metres
		}
	}
	return found
}

func distanceTo(held Held, at orb.Point) (metres float64, known bool) {
	if !held.Arrived() {
		return 0, false
	}
	segment, metres := held.Book.Nearest(at)
	return metres, segment != nil
}

// Warning points the position out.
func (e *Elsewhere) Warning() string {
	return words.T("this place is {distance} from the edge of {other}, and further from that of {range}", words.Distance(e.metres), e.There.Label, e.Here.Label)
}

// MayFile reports whether this device may save reports in the other range.
func (e *Elsewhere) MayFile() bool { return patrol.MayFile(e.There.Book) == nil }

// Save files a draft in the other range, whose own draft is left as it is.
func (e *Elsewhere) Save(ctx context.Context, draft patrol.Draft) (patrol.Saved, error) {
	draft.Form = carriedOver(draft.Form, e.Here.Book, e.There.Book)
	saved, err := e.There.Range.Drafts.SaveFromElsewhere(ctx, draft)
	if err == nil && e.There.Range.View().Survey != nil {
		e.There.Range.Refresh(ctx)
	}
	return saved, err
}

// Move files a saved report in the other range, with its photos and claimant, and then withdraws
// it here. A crash between the two leaves it in both ranges, and never in neither.
func (e *Elsewhere) Move(ctx context.Context, filed *report.Report) (patrol.Saved, error) {
	id := filed.ID.String()
	attached, err := e.Here.Range.Attachments.Of(ctx, id)
	if err != nil {
		return patrol.Saved{}, err
	}
	if !attached.MayChange {
		return patrol.Saved{}, words.Error("only an officer's device can do that")
	}
	draft := patrol.Draft{Form: report.FormOf(e.Here.Book, filed.Report), Claimant: attached.Claimant}
	for _, photo := range attached.Photos {
		draft.Photos = append(draft.Photos, photo.JPEG)
	}
	saved, err := e.Save(ctx, draft)
	if err != nil {
		return saved, err
	}
	if _, err := e.Here.Range.Reports.Withdraw(context.WithoutCancel(ctx), id, true); err != nil {
		return saved, errors.Join(words.Error("the report is saved in {other}, but is still in {range} too: withdraw {id} there", e.There.Label, e.Here.Label, naming.ShortID(filed.ID)), err)
	}
	return saved, nil
}

// carriedOver rewrites a form for another range, in which a segment's number, a village's
// name and perhaps the hour would mean something else.
func carriedOver(form typed.Form, from, to *ledger.Book) typed.Form {
	form.Segment = ""
	form.PlaceName = ""
	at, dateOnly, err := typed.Moment(form.Date, form.Time, form.Order, from.Calendar.Zone)
	if err == nil && !dateOnly && form.Offset == "" { // saving tells of a time that cannot be read
		form.Date = at.In(to.Calendar.Zone).Format(time.RFC3339)
		form.Time = ""
	}
	return form
}
