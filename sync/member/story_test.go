package member

import (
	"crypto/ed25519"
	"crypto/sha256"
	"path/filepath"
	"testing"
	"time"

	"herds/storage"
	"herds/storage/record"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newStore(t *testing.T) *storage.Store {
	t.Helper()
	path := filepath.Join(t.TempDir(), "range.db")
	must(t, storage.Create(t.Context(), path, nil, func(*storage.Tx) error { return nil }))
	store, err := storage.Open(t.Context(), path, nil)
	must(t, err)
	t.Cleanup(func() { must(t, store.Close()) })
	return store
}

func keyOf(name string) ed25519.PrivateKey {
	seed := sha256.Sum256([]byte(name))
	return ed25519.NewKeyFromSeed(seed[:])
}

// A story is one range, and the time that has come in it.
type story struct {
	t        *testing.T
	of       record.Range
	recovery Secret
	now      time.Time
}

// An actor is a device or a server. It has a database of its own, so it knows
// only what it has written or heard.
type actor struct {
	*story
	name  string
	key   ed25519.PrivateKey
	id    record.Author
	store *storage.Store
}

func newStory(t *testing.T, founder string, recovery Secret) *story {
	of := RangeOf(record.AuthorOf(keyOf(founder)), record.AuthorOf(recovery.Key()))
	return &story{t: t, of: of, recovery: recovery, now: time.Date(2026, time.March, 1, 9, 0, 0, 0, time.UTC)}
}

// newRange starts a story in which only the charter has been written.
func newRange(t *testing.T) (s *story, founder *actor) {
	s = newStory(t, "founder", Secret{1})
	founder = s.newActor("founder")
	founder.writeCharter()
	return s, founder
}

func (s *story) newActor(name string) *actor { return s.actorOn(newStore(s.t), name) }

func (s *story) actorOn(store *storage.Store, name string) *actor {
	key := keyOf(name)
	return &actor{story: s, name: name, key: key, id: record.AuthorOf(key), store: store}
}

// claimant is a new device that has used a code, and has told nobody yet.
func (s *story) claimant(name string, secret Secret) *actor {
	a := s.newActor(name)
	a.claim(secret)
	return a
}

// recovered is a new device that has used the recovery code, and has heard from another.
func (s *story) recovered(name string, from *actor) *actor {
	a := s.claimant(name, s.recovery)
	a.hear(from)
	return a
}

func (s *story) letInvitationsExpire() { s.now = s.now.AddDate(0, 0, InvitationDays) }

// act runs one transaction, a second after the last.
func (a *actor) act(do func(Writer, *Roll) error) {
	a.t.Helper()
	a.now = a.now.Add(time.Second)
	must(a.t, a.store.Update(a.t.Context(), func(tx *storage.Tx) error {
		roll, err := Read(tx, a.of)
		if err != nil {
			return err
		}
		return do(Writer{Tx: tx, Signer: storage.Signer{Key: a.key, Range: a.of, Now: a.now}}, roll)
	}))
}

func (a *actor) roll(more ...record.Record) (roll *Roll) {
	a.t.Helper()
	must(a.t, a.store.View(a.t.Context(), func(tx *storage.Tx) (err error) {
		roll, err = Read(tx, a.of, more...)
		return err
	}))
	return roll
}

func (a *actor) records() (records []record.Record) {
	a.t.Helper()
	must(a.t, a.store.View(a.t.Context(), func(tx *storage.Tx) error {
		for r, err := range tx.Records(a.of) {
			if err != nil {
				return err
			}
			records = append(records, r)
		}
		return nil
	}))
	return records
}

// hear takes in all the records that the others hold.
func (a *actor) hear(others ...*actor) {
	a.t.Helper()
	var records []record.Record
	for _, other := range others {
		records = append(records, other.records()...)
	}
	must(a.t, a.store.Update(a.t.Context(), func(tx *storage.Tx) error {
		_, err := tx.Insert(records)
		return err
	}))
}

func (a *actor) writeCharter() {
	a.act(func(w Writer, _ *Roll) error { return w.Found(record.AuthorOf(a.recovery.Key())) })
}

func (a *actor) invite(role Role, name string) (secret Secret) {
	a.act(func(w Writer, _ *Roll) (err error) {
		secret, err = w.Invite(role, name)
		return err
	})
	return secret
}

func (a *actor) claim(secret Secret) {
	a.act(func(w Writer, _ *Roll) error { return w.Claim(secret) })
}

func (a *actor) cancel(secret Secret) {
	a.act(func(w Writer, _ *Roll) error { return w.Cancel(record.AuthorOf(secret.Key())) })
}

func (a *actor) admit(other *actor) {
	a.act(func(w Writer, _ *Roll) error { return w.Admit(other.id) })
}

func (a *actor) revoke(other *actor) {
	a.act(func(w Writer, roll *Roll) error { return w.Revoke(roll, other.id) })
}

func (a *actor) accept(ids ...record.ID) {
	a.act(func(w Writer, _ *Roll) error { return w.Accept(ids) })
}

func (a *actor) setServer(server *actor) {
	a.act(func(w Writer, roll *Roll) error {
		return w.SetServer(roll, Server{Address: Address{URL: server.name}, Key: server.id})
	})
}

func (a *actor) witness() (wrote bool) {
	a.act(func(w Writer, roll *Roll) (err error) {
		wrote, err = w.Witness(roll)
		return err
	})
	return wrote
}

// forge signs a deed that no method of [Writer] would write for this device.
func (a *actor) forge(d deed) {
	a.act(func(w Writer, _ *Roll) error { return w.write(d) })
}

// report writes a record that is not about membership.
func (a *actor) report() record.ID {
	var ids []record.ID
	a.act(func(w Writer, _ *Roll) (err error) {
		ids, err = w.Tx.Append(w.Signer, "report", []byte("elephants"))
		return err
	})
	return ids[0]
}

// enrol takes a new device through the whole of joining, and leaves both up to date.
func (a *actor) enrol(role Role, name string) *actor {
	joiner := a.claimant(name, a.invite(role, name))
	a.hear(joiner)
	a.witness()
	joiner.hear(a)
	return joiner
}

// A standing is a device's role if it belongs, and otherwise why it does not.
type standing string

const (
	anOfficer   = standing(Officer)
	inTheField  = standing(Field)
	aViewer     = standing(Viewer)
	keptWaiting = standing("waiting")
	shutOut     = standing("revoked")
	aStranger   = standing("a stranger")
)

func standingOf(d Device) standing {
	switch {
	case d.Belongs():
		return standing(d.Role)
	case d.Revoked:
		return shutOut
	case d.Waiting:
		return keptWaiting
	}
	return aStranger
}

// sees checks another's standing by the records that the actor holds.
func (a *actor) sees(other *actor, want standing) {
	a.t.Helper()
	if got := standingOf(a.roll().Device(other.id)); got != want {
		a.t.Errorf("to %s, %s is %q, want %q", a.name, other.name, got, want)
	}
}

// counts checks the role in which a record counts, which is empty if it is set aside.
func (a *actor) counts(id record.ID, author *actor, want Role) {
	a.t.Helper()
	if got := a.roll().RoleOf(id, author.id); got != want {
		a.t.Errorf("to %s, the record of %s counts as %q, want %q", a.name, author.name, got, want)
	}
}
