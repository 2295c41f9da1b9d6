package files

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"herds/app/internal/words"
)

const maxParts = 20_000

// An Archive is a zip file. All that is read from it counts towards one limit.
type Archive struct {
	// Names lists the parts, less folders and what a Mac adds.
	Names []string
	parts map[string]*zip.File
	left  uint64
}

var errBadArchive = words.Error("it is cut short or damaged: get another copy")

// OpenArchive lists a zip file's parts, and unpacks none.
func OpenArchive(content []byte) (*Archive, error) {
	return OpenArchiveAt(bytes.NewReader(content), int64(len(content)))
}

// countParts is a bound on the entries of a zip file, which archive/zip would hold all at once.
func countParts(source io.Reader) (count int) {
	const mark = "PK\x01\x02"
	const overlap = len(mark) - 1 // a mark may lie across two pieces
	piece := make([]byte, 1<<16)
	for {
		n, err := io.ReadFull(source, piece[overlap:])
		count += bytes.Count(piece[:overlap+n], []byte(mark))
		if err != nil {
			return count
		}
		copy(piece, piece[n:])
	}
}

// OpenArchiveAt is [OpenArchive] for a file that is not in memory.
func OpenArchiveAt(source io.ReaderAt, size int64) (*Archive, error) {
	if countParts(io.NewSectionReader(source, 0, size)) > maxParts {
		return nil, words.Error("it holds over {limit} files: zip only those that are needed", words.Int(maxParts))
	}
	reader, err := zip.NewReader(source, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is ever used as a path
		return nil, errBadArchive
	}
	a := &Archive{parts: map[string]*zip.File{}, left: maxBytes}
	for _, part := range reader.File {
		name := strings.TrimPrefix(strings.ReplaceAll(part.Name, `\`, "/"), "/")
		if !a.Has(name) && !strings.HasSuffix(name, "/") && !strings.HasPrefix(name, "__MACOSX/") && !strings.HasPrefix(path.Base(name), "._") {
			a.Names = append(a.Names, name)
			a.parts[strings.ToLower(name)] = part
		}
	}
	return a, nil
}

// Has reports whether there is a part of a name, in any case.
func (a *Archive) Has(name string) bool { return a.parts[strings.ToLower(name)] != nil }

// Ending lists the parts whose names have one of the endings, in any case.
func (a *Archive) Ending(endings ...string) []string {
	return slices.DeleteFunc(slices.Clone(a.Names), func(name string) bool { return !slices.Contains(endings, strings.ToLower(path.Ext(name))) })
}

// Afford fails if some parts would together unpack to more than is left of the limit, so that
// a caller can refuse a file before reading any of it. The stated sizes can be trusted, since
// archive/zip fails a part that is larger than it says.
func (a *Archive) Afford(names ...string) error {
	left := a.left
	for _, name := range names {
		if part := a.parts[strings.ToLower(name)]; part != nil {
			if part.UncompressedSize64 > left {
				return words.Error("it unpacks to over the limit of {limit} MB: split it", words.Int(maxBytes>>20))
			}
			left -= part.UncompressedSize64
		}
	}
	return nil
}

// Read unpacks a part. It gives nil if there is none of that name.
func (a *Archive) Read(name string) ([]byte, error) {
	part := a.parts[strings.ToLower(name)]
	if err := a.Afford(name); part == nil || err != nil {
		return nil, err
	}
	if part.Flags&1 != 0 {
		return nil, words.Error("it is a zip file with a password: unpack it first")
	}
	a.left -= part.UncompressedSize64
	packed, err := part.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, words.Error("it is a zip file that is packed in an unusual way: unpack it first")
	} else if err != nil {
		return nil, errBadArchive
	}
	content, err := readAll(packed, part.FileInfo().Size())
	if errors.Join(err, packed.Close()) != nil {
		return nil, errBadArchive
	}
	return content, nil
}
