package files

import (
	"archive/zip"
	"bytes"
	"hash/crc32"
	"slices"
	"strings"
	"testing"
)

// zipOf gives each part the content "abc", whatever its header says.
func zipOf(t *testing.T, headers ...zip.FileHeader) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, header := range headers {
		header.CompressedSize64 = 3
		header.CRC32 = crc32.ChecksumIEEE([]byte("abc"))
		part, err := archive.CreateRaw(&header)
		if err == nil {
			_, err = part.Write([]byte("abc"))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestArchivesGiveAPartOrSayWhyNot(t *testing.T) {
	for want, header := range map[string]zip.FileHeader{
		"abc":                  {UncompressedSize64: 3},
		"over the limit of":    {UncompressedSize64: maxBytes + 1},
		"cut short or damaged": {UncompressedSize64: 2},
		"with a password":      {UncompressedSize64: 3, Flags: 1},
		"in an unusual way":    {UncompressedSize64: 3, Method: 9},
	} {
		header.Name = `Maps\A.kml`
		archive, err := OpenArchive(zipOf(t, header, zip.FileHeader{Name: "__MACOSX/Maps/._A.kml"}))
		if err != nil || !slices.Equal(archive.Ending(".kml"), []string{"Maps/A.kml"}) {
			t.Fatal(archive, err)
		}
		if got, err := archive.Read("maps/a.KML"); string(got) != want && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("got %q, %v; want %s", got, err, want)
		}
	}
}

func TestAnArchivesPartsShareItsLimits(t *testing.T) {
	archive, err := OpenArchive(zipOf(t, zip.FileHeader{Name: "small", UncompressedSize64: 3}, zip.FileHeader{Name: "large", UncompressedSize64: maxBytes - 2}))
	if err != nil || archive.Afford("large") != nil || archive.Afford("small", "large") == nil {
		t.Fatalf("the parts should fit only one at a time: %v", err)
	}
	if _, err := archive.Read("small"); err != nil || archive.Afford("large") == nil {
		t.Errorf("what was read did not count: %v", err)
	}
	if _, err := OpenArchive(zipOf(t, make([]zip.FileHeader, maxParts+1)...)); err == nil || !strings.Contains(err.Error(), "over 20,000 files") {
		t.Errorf("got %v", err)
	}
}
