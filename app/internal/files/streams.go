package files

import (
	"io"
	"strings"

	"golang.org/x/text/transform"
)

// These let a reader measure a file that it cannot afford to hold.

// IsTooLarge reports whether [Read] would refuse a file of a size.
func IsTooLarge(size int64) bool { return size > maxBytes }

// NarrowText gives a stream in which ASCII is ASCII, by decoding UTF-16. head is its start.
func NarrowText(source io.Reader, head []byte) io.Reader {
	if wide := wideEncodingOf(head); wide != nil {
		return transform.NewReader(source, wide.NewDecoder())
	}
	return source
}

// Size is what some parts together unpack to.
func (a *Archive) Size(names ...string) (size uint64) {
	for _, name := range names {
		if part := a.parts[strings.ToLower(name)]; part != nil {
			size += part.UncompressedSize64
		}
	}
	return size
}

// Stream hands a part to read as it unpacks. It passes over one that cannot be opened, for
// which [Archive.Read] gives the reason.
func (a *Archive) Stream(name string, read func(io.Reader) error) error {
	part := a.parts[strings.ToLower(name)]
	if part == nil || part.Flags&1 != 0 {
		return nil
	}
	packed, err := part.Open()
	if err != nil {
		return nil
	}
	defer func() { _ = packed.Close() }() // it was only read
	return read(packed)
}
