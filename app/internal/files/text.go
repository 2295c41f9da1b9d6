package files

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"herds/app/internal/words"
)

// Text decodes UTF-8, UTF-16 or Windows-1252, and ends every line with \n.
func Text(content []byte) (string, error) {
	from := wideEncodingOf(content)
	if from == nil && !bytes.HasPrefix(content, []byte("\uFEFF")) && !mostlyUTF8(content) {
		from = charmap.Windows1252
	}
	if from != nil {
		var err error
		content, err = from.NewDecoder().Bytes(content)
		if err != nil {
			return "", err
		}
	}
	text := strings.TrimRight(strings.TrimLeft(string(content), "\uFEFF"), "\x00\x1a")
	if strings.ContainsRune(text, 0) {
		return "", words.Error("it is not a text file")
	}
	for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, ending, "\n")
	}
	return text, nil
}

// wideEncodingOf is nil unless a text starts as UTF-16 does.
func wideEncodingOf(content []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(content, []byte("\xfe\xff")), len(content) > 1 && content[0] == 0 && content[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case bytes.HasPrefix(content, []byte("\xff\xfe")), len(content) > 1 && content[0] != 0 && content[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	return nil
}

// IsGuesswork reports whether [Text] cannot be sure of every letter.
func IsGuesswork(content []byte) bool {
	return !utf8.Valid(content) && !bytes.Contains(content, []byte{0})
}

// mostlyUTF8 reports whether valid characters beyond ASCII outnumber invalid bytes. One stray
// byte must not make a whole file of Malayalam be read as Windows-1252.
func mostlyUTF8(content []byte) bool {
	if utf8.Valid(content) {
		return true
	}
	var sound, stray int
	for _, r := range string(content) {
		if r == utf8.RuneError {
			stray++
		} else if r >= utf8.RuneSelf {
			sound++
		}
	}
	return sound > stray
}
