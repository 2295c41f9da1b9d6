package patrol

import (
	"context"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

// RecoveryCodeLimits says what replacing the recovery code does not protect against.
func RecoveryCodeLimits() []string {
	return []string{
		words.T("devices and servers that run an older version still honour the old code, and any other does until it has heard of the change"),
		words.T("the old code still opens the bundles that were written before, and a device that has used it stays an officer until it is revoked"),
		words.T("nothing that was already copied is taken back, and whoever has both the old code and an officer's device or backup can dispute the change"),
	}
}

// NextRecoveryCode checks the present code, and makes one to follow it. It saves
// nothing, so that the old code is not ended before the user has the new one.
func (r Devices) NextRecoveryCode(ctx context.Context, present string) (next string, err error) {
	book, err := r.Book(ctx)
	if err != nil {
		return "", err
	}
	if !book.Arrived() {
		return "", ledger.ErrNotArrived
	}
	if !book.IsOfficer() {
		return "", words.Error("only an officer's device can do that")
	}
	code, current, err := readRecoveryCode(book, present)
	if err != nil {
		return "", err
	}
	return code.Next(current).String(), nil
}

// ReplaceRecoveryCode makes a code from [Devices.NextRecoveryCode] the range's, and ends the one before.
func (r Devices) ReplaceRecoveryCode(ctx context.Context, next string) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		code, current, err := readRecoveryCode(book, next)
		if err != nil {
			return err
		}
		newest := code.Secrets[len(code.Secrets)-1]
		if newest == current {
			return nil
		}
		return member.Writer(w).ReplaceRecoveryKey(book.Roll, current, record.AuthorOf(newest.Key()))
	})
}

// readRecoveryCode also returns that one of the code's secrets which recovers the range today.
func readRecoveryCode(book *ledger.Book, text string) (code member.RecoveryCode, current member.Secret, err error) {
	entry, err := readEntryCode(text, member.ToRecover)
	if err != nil {
		return code, current, err
	}
	if entry.Range != book.Range {
		return code, current, words.Error("that is the recovery code of another range")
	}
	code = member.RecoveryCode{Range: entry.Range, Secrets: entry.secrets}
	current, isCurrent := code.Current(book.Roll)
	if !isCurrent {
		return code, current, errReplacedCode
	}
	return code, current, nil
}
