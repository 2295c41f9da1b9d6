package member

import (
	"slices"

	"herds/storage/record"
)

// PapersOf names the few records that show a server who a device is: the charter, the
// range's servers and recovery keys, and what admitted the device and each officer behind it.
// It gives none for a device that does not belong, since they would not show why.
func (r *Roll) PapersOf(device record.Author) map[record.ID]bool {
	if !r.Device(device).Belongs() {
		return nil
	}
	papers := map[record.ID]bool{}
	// The keys are those of devices, and of the codes that they claimed.
	keys := []record.Author{device}
	for i := 0; i < len(keys); i++ {
		for _, d := range r.deeds {
			bears, restsOn := d.bearsOn(keys[i])
			if !bears {
				continue
			}
			papers[d.id] = true
			if !slices.Contains(keys, restsOn) {
				keys = append(keys, restsOn)
			}
		}
	}
	return papers
}

// bearsOn reports whether a deed helps to prove a key, and names the key that must then be proved in turn.
func (d signedDeed) bearsOn(key record.Author) (bears bool, restsOn record.Author) {
	switch {
	case d.Claim != nil:
		return d.author == key, d.Claim.Key
	case d.Invitation != nil:
		return d.Invitation.Key == key, d.author
	case d.Witness != nil:
		return d.Witness.Key == key, key
	case d.Admission != nil:
		return d.Admission.Device == key, d.author
	}
	return d.Charter != nil || d.Server != nil || d.Renewal != nil, d.author
}
