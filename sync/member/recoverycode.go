package member

import (
	"slices"

	"herds/storage/record"
)

// A RecoveryCode is all of a [Code] whose purpose is [ToRecover]. One that has replaced
// another starts with the charter's secret, since the first release knows no other and reads
// no further. Its later secrets follow before the checksum.
type RecoveryCode struct {
	Range record.Range
	// Secrets has the charter's secret first, and the newest last.
	Secrets []Secret
}

func (c RecoveryCode) String() string {
	content := append([]byte{byte(ToRecover)}, c.Range[:]...)
	for _, secret := range c.Secrets {
		content = append(content, secret[:]...)
	}
	return spell(content)
}

// ParseRecoveryCode reads a text as [ParseCode] does, and takes no other kind of code.
func ParseRecoveryCode(text string) (c RecoveryCode, err error) {
	content, err := contentOf(text)
	if err != nil {
		return c, err
	}
	secrets := content[headSize-len(Secret{}):]
	if Purpose(content[0]) != ToRecover || len(secrets)%len(Secret{}) != 0 {
		return c, ErrMistyped
	}
	c.Range = record.Range(content[1:])
	for secret := range slices.Chunk(secrets, len(Secret{})) {
		c.Secrets = append(c.Secrets, Secret(secret))
	}
	return c, nil
}

// Current returns the newest of the code's secrets that recovers the range today, if any does.
func (c RecoveryCode) Current(r *Roll) (Secret, bool) {
	for _, secret := range slices.Backward(c.Secrets) {
		if slices.Contains(r.recovery.current, record.AuthorOf(secret.Key())) {
			return secret, true
		}
	}
	return Secret{}, false
}

// Next makes a code to follow this one, whose current secret is given. The new code carries
// that secret, so it opens the bundles of devices that have not heard of the change, and
// works even if the record of the change is lost.
func (c RecoveryCode) Next(current Secret) RecoveryCode {
	return RecoveryCode{Range: c.Range, Secrets: slices.Compact([]Secret{c.Secrets[0], current, NewSecret()})}
}
