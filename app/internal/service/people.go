package service

import (
	"cmp"
	"context"
	"errors"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

// DeviceState says in a few words how a device stands, and whose place it has taken.
func DeviceState(book *ledger.Book, state patrol.SyncState, d member.Device) string {
	phrases := []string{state.Of(book, d)}
	if d.UsedOldCode && d.Waiting && !d.Revoked {
		phrases[0] = words.T("Waiting: it gave a recovery code that has been replaced")
	}
	if d.ReplacedBy != (record.Author{}) {
		phrases = append(phrases, words.T("Old key of {device}", naming.Device(book.Roll.Device(d.ReplacedBy))))
	}
	for _, key := range d.Predecessors() {
		if from := book.Roll.Device(key); d.Belongs() && from.ReplacedBy == (record.Author{}) {
			phrases = append(phrases, words.T("Corrects the reports of {device}", naming.Device(from)))
		}
	}
	return words.Dotted(phrases...)
}

// InvitationState says how an invitation stands, and whether to list it. An officer's that has
// run out unused is listed until it is cancelled, since only that is sure to end its powers.
func InvitationState(i member.Invitation, now time.Time) (state string, isListed bool) {
	if i.IsOpen(now) {
		return words.T("Invited, until {date}", words.Date(i.Expires)), true
	}
	return words.T("Expired: cancel it, to be safe"), i.Role == member.Officer && !i.Taken && !i.Cancelled
}

// Revoke is [patrol.Devices.Revoke], and gives the [RevocationWarnings] for a device.
func (r *Range) Revoke(ctx context.Context, id string) (warnings []string, err error) {
	book, bookErr := r.Book(ctx)
	state, stateErr := r.Server.State(ctx)
	if err := cmp.Or(bookErr, stateErr); err != nil {
		return nil, err
	}
	if err := r.Devices.Revoke(ctx, id); err != nil {
		return nil, err
	}
	for _, device := range patrol.DevicesCalled(book, id) {
		warnings = append(warnings, RevocationWarnings(book, state, r.Now(), device.Key)...)
	}
	return warnings, nil
}

// strayKeys finds keys that should be revoked: those that devices have given up, and
// those that gave an old recovery code, which older versions take for officers.
func strayKeys(v *View) (texts []string) {
	for _, d := range v.Roll.Devices() {
		switch {
		case d.Revoked || d.Key == v.Self.Key:
		case d.UsedOldCode && d.Waiting:
			texts = append(texts, words.T("device {id} gave a recovery code that has been replaced: revoke it, unless you know whose it is", naming.DeviceID(d.Key)))
		case d.Belongs() && v.Roll.Device(d.ReplacedBy).Belongs():
			texts = append(texts, words.T("{device} has a new key, but its old one, {id}, still works: sync, and then revoke the old one", naming.Device(v.Roll.Device(d.ReplacedBy)), naming.DeviceID(d.Key)))
		}
	}
	return texts
}

func handoverUnderWay(v *View) []string {
	open, isOpen := v.OpenHandover()
	if !isOpen {
		return nil
	}
	return []string{HandoverHeading(open)}
}

// HandoverHeading says who is handing over to whom.
func HandoverHeading(open ledger.OpenHandover) string {
	return words.T("{device} is handing the range over to {successor}", naming.Device(open.From), naming.Device(open.Successor))
}

// HandoverSteps lists what is left to do, in order.
func HandoverSteps(book *ledger.Book, state patrol.SyncState, open ledger.OpenHandover) (steps []string) {
	from, to := naming.Device(open.From), naming.Device(open.Successor)
	if !open.Successor.Belongs() {
		steps = append(steps, words.T("On {successor}, join the range with the invitation.", to))
	}
	if state.Server == "" {
		steps = append(steps, words.T("Carry a bundle to {successor}, then one back, and then one more, which brings the photos and claimants.", to))
	} else {
		steps = append(steps, words.T("Sync {device}, and then {successor}.", from, to))
	}
	if open.From.Recovered && !open.Successor.Recovered {
		steps = append(steps, words.T("Give the recovery code on {successor}, since only that can revoke {device}.", to, from))
	}
	steps = append(steps, words.T("File nothing more on {device}, and finish on {successor}. That checks that it holds everything before it revokes the other.", from, to))
	if book.Roll.Server.Office {
		steps = append(steps, words.T("If the phones sync with {device}, let them sync with {successor} before it is taken away.", from, to))
	}
	return append(steps, words.T("Pass on the recovery code, for the successor to replace."))
}

// FinishHandover is [patrol.Handover.Finish] between two syncs: one so that the leaving
// device's last records still count, and one so that the server hears of the result.
// A range must be able to change hands with its server down, so their failures only warn.
func (r *Range) FinishHandover(ctx context.Context) (warnings []string, err error) {
	_, beforeErr := r.SyncNow(ctx)
	warnings, err = r.Devices.Handover().Finish(ctx)
	if err != nil {
		return nil, err
	}
	_, afterErr := r.SyncNow(ctx)
	if errors.Is(afterErr, patrol.ErrNoServer) {
		return append(warnings, words.T("the other devices hear of this from the next bundle that you give them")), nil
	}
	if beforeErr != nil || afterErr != nil {
		warnings = append(warnings, words.T("this device could not sync: the server refuses the old device only once it has, and what the old one filed last may then need accepting"))
	}
	return warnings, nil
}

// HandoverSummary tells the successor that a hand-over is finished.
func HandoverSummary() string {
	return words.T("The range is handed over. This device holds every record, photo and claimant that the other listed, and the other is revoked. Next, replace the recovery code.")
}

// RejoinSummary tells a device that had its range already what a code has done.
func RejoinSummary(purpose member.Purpose) string {
	if purpose == member.ToRecover {
		return words.T("This device has a new key, and is an officer's. Sync or read a bundle, then revoke its old key and any lost device, and replace the recovery code.")
	}
	return words.T("This device has joined, and has kept all that it had. Sync, or send a bundle. An officer can then accept what it filed meanwhile.")
}
