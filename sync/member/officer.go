package member

import (
	"crypto/ed25519"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"math"
	"slices"
	"time"

	"herds/storage/record"
)

// InvitationDays is how long an invitation stays open.
const InvitationDays = 30

// Invite makes an invitation, and returns the secret for its code.
func (w Writer) Invite(role Role, name string) (Secret, error) {
	salt := []byte(rand.Text())
	secret := invitationSecret(w.Signer.Key, salt)
	expires := w.Signer.Now.Add(InvitationDays * 24 * time.Hour)
	invited := invitation{Key: record.AuthorOf(secret.Key()), Role: role, Name: name, Expires: expires.Unix(), Salt: salt}
	return secret, w.write(deed{Invitation: &invited})
}

func invitationSecret(inviter ed25519.PrivateKey, salt []byte) Secret {
	mac := hmac.New(sha256.New, inviter.Seed())
	mac.Write(append([]byte("herds invitation\n"), salt...))
	return Secret(mac.Sum(nil)[:len(Secret{})])
}

// Secret gives an invitation's secret to its inviter, and nonsense to others.
func (i Invitation) Secret(inviter ed25519.PrivateKey) Secret {
	return invitationSecret(inviter, i.salt)
}

// Cancel shuts an invitation that nobody is known to have used.
func (w Writer) Cancel(invitation record.Author) error {
	return w.write(deed{Cancellation: &invitation})
}

// Admit lets a waiting device in, in the role of the invitation that it used.
func (w Writer) Admit(device record.Author) error {
	return w.write(deed{Admission: &admission{device}})
}

// Revoke shuts a device out, and cancels its open invitations. Those of its
// records that the writer holds, and that count now, still stand.
func (w Writer) Revoke(r *Roll, device record.Author) error {
	held, err := w.Tx.IDs(r.of, device, record.ID{}, math.MaxInt32)
	if err != nil {
		return err
	}
	counting := slices.DeleteFunc(held, func(id record.ID) bool { return r.RoleOf(id, device) == "" })
	// The acceptances go first, so that no device sees the revocation without them.
	deeds := acceptances(counting, device)
	for _, i := range r.Invitations() {
		if i.Inviter == device && !i.Taken && !i.Cancelled {
			deeds = append(deeds, deed{Cancellation: &i.Key})
		}
	}
	return w.write(append(deeds, deed{Revocation: &device})...)
}

// Accept makes records count that were set aside.
func (w Writer) Accept(ids []record.ID) error { return w.write(acceptances(ids, record.Author{})...) }

// acceptances splits IDs among deeds that each fit in a record. They are outright
// unless they come with the revocation of a device.
func acceptances(ids []record.ID, revoked record.Author) (deeds []deed) {
	const perRecord = 10_000
	for part := range slices.Chunk(ids, perRecord) {
		deeds = append(deeds, deed{Acceptance: &acceptance{IDs: part, Outright: revoked == record.Author{}, Revoked: revoked}})
	}
	return deeds
}

// SetServer ties the range to a server, in place of any other.
func (w Writer) SetServer(r *Roll, server Server) error {
	server.Generation = r.Server.Generation + 1
	return w.write(deed{Server: &server})
}
