package export

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A workbook spells a character that XML forbids as _xHHHH_, and so must spell
// the underscore of a text that merely looks like that. excelize drops the first
// kind, and misses the second where two overlap. So the escapes are made here,
// with standIn for their underscores, and get those only as the sheet is packed.
const standIn = '\x7f'

// LibreOffice takes fewer than four digits for an escape too.
var escapeStart = regexp.MustCompile(`^_x[[:xdigit:]]{1,4}[_\x00-\x1f\x7f\x{fffe}\x{ffff}]`)

func needsEscape(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' || r == standIn || r == 0xFFFE || r == 0xFFFF
}

func escaped(text string) string {
	if !strings.Contains(text, "_x") && !strings.ContainsFunc(text, needsEscape) {
		return text
	}
	var out strings.Builder
	for at, r := range text {
		if needsEscape(r) || r == '_' && escapeStart.MatchString(text[at:]) {
			fmt.Fprintf(&out, "%cx%04X%c", standIn, r, standIn)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// An escapingZip finishes the escapes in a workbook, all of whose parts must be XML.
type escapingZip struct{ *zip.Writer }

func newEscapingZip(out io.Writer) excelize.ZipWriter { return escapingZip{zip.NewWriter(out)} }

func (z escapingZip) Create(name string) (io.Writer, error) {
	part, err := z.Writer.Create(name)
	return escapingPart{part}, err
}

type escapingPart struct{ out io.Writer }

func (p escapingPart) Write(content []byte) (int, error) {
	return p.out.Write(bytes.ReplaceAll(content, []byte{standIn}, []byte("_")))
}
