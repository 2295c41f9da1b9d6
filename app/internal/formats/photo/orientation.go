package photo

import (
	"bytes"
	"encoding/binary"
	"image"
	"slices"
)

// An orientation is Exif's: 1 is upright, and 2 to 8 are the mirrors and turns.
type orientation uint16

// orientationOf walks a JPEG's segments to its Exif. Any other file is upright.
func orientationOf(content []byte) orientation {
	const exif, startOfScan = 0xe1, 0xda
	rest, isJPEG := bytes.CutPrefix(content, []byte{0xff, 0xd8})
	for isJPEG && len(rest) >= 4 && rest[0] == 0xff && rest[1] != startOfScan {
		end := min(max(2+int(binary.BigEndian.Uint16(rest[2:])), 4), len(rest))
		if tiff, found := bytes.CutPrefix(rest[4:end], []byte("Exif\x00\x00")); found && rest[1] == exif {
			return orientationIn(tiff)
		}
		rest = rest[end:]
	}
	return 1
}

func orientationIn(tiff []byte) orientation {
	const tag, entrySize = 0x0112, 12
	if len(tiff) < 8 {
		return 1
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := tiff[min(int64(order.Uint32(tiff[4:])), int64(len(tiff)-2)):]
	entries := directory[2:]
	count := min(int(order.Uint16(directory)), len(entries)/entrySize)
	for entry := range slices.Chunk(entries[:count*entrySize], entrySize) {
		if order.Uint16(entry) == tag {
			return orientation(order.Uint16(entry[8:]))
		}
	}
	return 1
}

func upright(stored *image.RGBA, o orientation) *image.RGBA {
	if o < 2 || o > 8 {
		return stored
	}
	size := stored.Rect.Size()
	transposed := o >= 5
	mirrored := o == 2 || o == 3 || o == 6 || o == 7
	inverted := o == 3 || o == 4 || o == 7 || o == 8
	if transposed {
		size.X, size.Y = size.Y, size.X
	}
	out := image.NewRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			from := image.Pt(x, y)
			if mirrored {
				from.X = size.X - 1 - x
			}
			if inverted {
				from.Y = size.Y - 1 - y
			}
			if transposed {
				from.X, from.Y = from.Y, from.X
			}
			out.SetRGBA(x, y, stored.RGBAAt(from.X, from.Y))
		}
	}
	return out
}
