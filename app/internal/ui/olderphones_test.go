package ui

import (
	"crypto/ed25519"
	"testing"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol/patroltest"
	"herds/storage"
	"herds/sync/exchange"
	"herds/sync/member"
)

// hearsOfFirstEdition gives an officer's range a phone's word that it runs the released program.
func hearsOfFirstEdition(t *testing.T, r, phone *patroltest.Range) {
	within := func(of *patroltest.Range, do func(*storage.Tx) error) {
		store, err := storage.Open(t.Context(), of.Folder().Database(), ledger.Views{})
		r.Must(err)
		r.Must(store.Update(t.Context(), do))
		r.Must(store.Close())
	}
	var seed []byte
	within(phone, func(tx *storage.Tx) (err error) {
		seed, err = tx.Local("key")
		return err
	})
	signer := exchange.Replica{Range: r.Look().Range, Key: ed25519.NewKeyFromSeed(seed), Clock: r.Clock}
	within(r, func(tx *storage.Tx) error { return signer.Writer(tx).StateProgram(member.Program{Edition: 1}) })
}

func TestTodayWarnsThatAMovedTeamMayHaveAnOlderPhone(t *testing.T) {
	r := withAdvice(t)
	hearsOfFirstEdition(t, r, fieldPhoneOf(r, "North beat"))
	u := launchOn(t, r)
	u.doesNotSee("older HERDS")
	u.taps("Accept")
	u.sees(onlyMove(t, r).TeamName() + " may have an older HERDS (North beat)")
	u.taps("Take back")
	u.doesNotSee("older HERDS")
}
