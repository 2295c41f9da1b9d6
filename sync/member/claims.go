package member

import (
	"slices"
	"time"

	"herds/storage/record"
)

// enrolClaimants enrols the claimants of every invitation that counts so far.
func (r *Roll) enrolClaimants() {
	claimants := map[record.Author][]record.Author{}
	witnesses := map[record.Author][]signedDeed{}
	admitted := map[record.Author]bool{}
	for _, d := range r.deeds {
		switch {
		case d.Claim != nil && !slices.Contains(claimants[d.Claim.Key], d.author):
			claimants[d.Claim.Key] = append(claimants[d.Claim.Key], d.author)
		case d.Witness != nil:
			witnesses[d.Witness.Key] = append(witnesses[d.Witness.Key], d)
		case d.Admission != nil && r.hasAuthority(d):
			admitted[d.Admission.Device] = true
		}
	}
	for _, i := range r.Invitations() {
		holder := r.holderOf(i, claimants[i.Key], witnesses[i.Key])
		i.Taken = holder != record.Author{}
		r.invitations[i.Key] = i
		for _, device := range claimants[i.Key] {
			if known := r.devices[device]; !known.Founder && !known.Recovered {
				r.enrol(Device{Key: device, Name: i.Name, Role: i.Role, Waiting: device != holder && !admitted[device]})
			}
		}
	}
	r.enrolRecovered(admitted)
}

// holderOf returns the claimant who joins by an invitation, or zero if none does.
// The inviter's witness decides, and failing that the server's. With neither, a claim
// stands while it is the only one and the invitation is not cancelled.
func (r *Roll) holderOf(i Invitation, claimants []record.Author, witnesses []signedDeed) (holder record.Author) {
	var heard bool
	for _, word := range witnesses {
		byInviter := word.author == i.Inviter && r.hasAuthority(word)
		if !byInviter && !r.serverKeys[word.author] {
			continue
		}
		heard = true
		if !word.Witness.First || !slices.Contains(claimants, word.Witness.Device) {
			continue
		}
		if byInviter {
			return word.Witness.Device
		}
		if holder == (record.Author{}) {
			holder = word.Witness.Device
		}
	}
	if !heard && !i.Cancelled && len(claimants) == 1 {
		return claimants[0]
	}
	return holder
}

// Witness gives the writer's word on the claims that it has not yet spoken of,
// if it is their inviter or the range's server. It reports whether there were any.
func (w Writer) Witness(r *Roll) (bool, error) {
	witnesses := r.witnessesOwed(w.author(), w.Signer.Now)
	return len(witnesses) > 0, w.write(witnesses...)
}

// AwaitsWitness reports whether [Writer.Witness] has work for a device.
func (r *Roll) AwaitsWitness(by record.Author) bool { return len(r.witnessesOwed(by, time.Time{})) > 0 }

// witnessesOwed returns a witness for each claim that a key may speak of and has
// not. At most one for each invitation says that its claim was first.
func (r *Roll) witnessesOwed(by record.Author, now time.Time) (witnesses []deed) {
	// spoken holds the claims that this witness has already spoken of, and awarded
	// the invitations whose first claim the inviter or a server has named.
	spoken := map[witness]bool{}
	awarded := map[record.Author]bool{}
	for _, d := range r.deeds {
		if d.Witness == nil {
			continue
		}
		if d.author == by {
			spoken[witness{Key: d.Witness.Key, Device: d.Witness.Device}] = true
		}
		if d.Witness.First && r.mayWitness(d.author, r.invitations[d.Witness.Key]) {
			awarded[d.Witness.Key] = true
		}
	}
	awardedNow := map[record.Author]bool{}
	for _, d := range r.deeds {
		if d.Claim == nil {
			continue
		}
		i, invited := r.invitations[d.Claim.Key]
		word := witness{Key: d.Claim.Key, Device: d.author}
		if !invited || spoken[word] || !r.mayWitness(by, i) {
			continue
		}
		spoken[word] = true
		switch {
		case awardedNow[i.Key]:
			word.First = false
		case awarded[i.Key]:
			// A claim that another witness saw in time is confirmed, even after the expiry.
			word.First = i.Taken && !r.devices[d.author].Waiting
		default:
			word.First = !i.Cancelled && now.Before(i.Expires)
		}
		if word.First {
			awardedNow[i.Key] = true
		}
		witnesses = append(witnesses, deed{Witness: &word})
	}
	return witnesses
}

// mayWitness reports whether a key is the invitation's inviter, or one of the range's servers.
func (r *Roll) mayWitness(key record.Author, i Invitation) bool {
	return key == i.Inviter || r.serverKeys[key]
}
