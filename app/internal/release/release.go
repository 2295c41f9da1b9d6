// Package release says which release of HERDS this is.
package release

// Version is the one in FyneApp.toml; a test holds them equal.
const Version = "0.2.0"

// Edition counts the releases that understand more than the one before: a new kind of
// record, or a new key. Raise it with each, so that an officer can tell which devices
// cannot show what is new.
const Edition = 2
