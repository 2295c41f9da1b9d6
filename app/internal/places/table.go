package places

import (
	"encoding/csv"
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"herds/app/internal/files"
	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// The headers of each column, as [typed.Key] gives them and best first.
var (
	nameHeaders = []string{
		"name", "placename", "villagename", "nameofvillage", "nameofthevillage", "nameofplace", "nameoftheplace", "village", "place", "hamlet", "settlement",
		"town", "locality", "location", "site", "label", "title",
		"नाम", "गाँव", "गांव", "ग्राम", "स्थान", "ಹೆಸರು", "ಗ್ರಾಮ", "ಸ್ಥಳ", "പേര്", "ഗ്രാമം", "സ്ഥലം", "பெயர்", "கிராமம்", "ஊர்", "இடம்",
	}
	latitudeHeaders  = []string{"latitude", "lat", "lattitude", "latn", "latdd", "y", "अक्षांश", "ಅಕ್ಷಾಂಶ", "അക്ഷാംശം", "அட்சரேகை"}
	longitudeHeaders = []string{"longitude", "lon", "long", "lng", "longe", "londd", "longdd", "x", "देशांतर", "देशान्तर", "ರೇಖಾಂಶ", "രേഖാംശം", "தீர்க்கரேகை"}
)

// A layout says which columns hold what.
type layout struct {
	headers                   []string
	name, latitude, longitude int
}

// layoutOf reports false for a row that is not the table's head.
func layoutOf(cells []string) (layout, bool) {
	keys := make([]string, len(cells))
	for i, cell := range cells {
		label, _, _ := strings.Cut(cell, "(") // a unit may follow
		keys[i] = typed.Key(label)
	}
	find := func(headers []string) int {
		for _, header := range headers {
			if i := slices.Index(keys, header); i >= 0 {
				return i
			}
		}
		return -1
	}
	l := layout{cells, find(nameHeaders), find(latitudeHeaders), find(longitudeHeaders)}
	return l, min(l.name, l.latitude, l.longitude) >= 0
}

func (l layout) place(cells []string) (place ledger.Place, err error) {
	if slices.ContainsFunc(cells[min(len(l.headers), len(cells)):], func(cell string) bool { return strings.TrimSpace(cell) != "" }) {
		return place, words.Error("it has more cells than there are headers")
	}
	cells = append(cells, make([]string, max(len(l.headers)-len(cells), 0))...)
	if !isName(cells[l.name]) {
		return place, words.Error("it has no name")
	}
	angle := func(column int, limit float64) (float64, error) {
		if strings.TrimSpace(cells[column]) == "" {
			return 0, words.Error("its column {column} is empty", words.Quote(l.headers[column]))
		}
		degrees, err := typed.Degrees(cells[column])
		if err != nil || math.Abs(degrees) > limit {
			return 0, words.Error("{text} in column {column} is not in decimal degrees", words.Quote(cells[column]), words.Quote(l.headers[column]))
		}
		return degrees, nil
	}
	latitude, err := angle(l.latitude, 90)
	if err != nil {
		return place, err
	}
	longitude, err := angle(l.longitude, 180)
	return ledger.Place{Name: cells[l.name], At: orb.Point{longitude, latitude}}, err
}

func newReader(text string, delimiter rune, lazy bool) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = delimiter, -1, lazy, delimiter != '\t'
	return reader
}

// readTable finds the head, under any titles, and the delimiter with it.
func readTable(content []byte) (List, error) {
	const deepestHead, longestLine = 50, 1 << 16
	text, err := files.Text(content)
	if err != nil {
		return List{}, err
	}
	for row := 1; row <= deepestHead && text != ""; row++ {
		var line string
		line, text, _ = strings.Cut(text, "\n")
		for _, delimiter := range ",;\t|" {
			cells, _ := newReader(line[:min(len(line), longestLine)], delimiter, true).Read() // a line that cannot be read is no head
			if l, isHead := layoutOf(cells); isHead {
				return l.read(newReader(text, delimiter, false), row)
			}
		}
	}
	return List{}, words.Error("it needs columns headed name, latitude and longitude")
}

func (l layout) read(reader *csv.Reader, headRow int) (list List, err error) {
	const mostRows, mostListed = 1_000_000, 5
	var leftOut int
	for range mostRows + 1 {
		cells, err := reader.Read()
		fault, isFaulty := errors.AsType[*csv.ParseError](err)
		switch _, isHead := layoutOf(cells); {
		case errors.Is(err, io.EOF):
			return list.closed(leftOut - mostListed)
		case isFaulty && fault.Line > fault.StartLine: // it has swallowed the rows below
			return List{}, words.Error("row {row} opens a quotation mark that is never closed", words.ID(headRow+fault.StartLine))
		case !isFaulty && (isHead || strings.TrimSpace(strings.Join(cells, "")) == ""):
			continue
		}
		place, row, err := l.next(reader, cells, fault)
		if err == nil {
			list.Places = append(list.Places, place)
		} else if leftOut++; leftOut <= mostListed {
			list.Warnings = append(list.Warnings, words.T("Row {row} was left out: {why}.", words.ID(headRow+row), err.Error()))
		}
	}
	return List{}, words.Error("it has over {limit} rows", words.Int(mostRows))
}

// next reads the row that the reader has just given, and tells its line.
func (l layout) next(reader *csv.Reader, cells []string, fault *csv.ParseError) (place ledger.Place, line int, err error) {
	if fault != nil {
		return place, fault.StartLine, words.Error("it has a stray quotation mark")
	}
	line, _ = reader.FieldPos(0)
	place, err = l.place(cells)
	return place, line, err
}

// closed counts the rows that no warning names, and refuses a table that gave nothing.
func (list List) closed(unlisted int) (List, error) {
	if len(list.Places) == 0 {
		return List{}, words.Error("no row gives a place. {why}", strings.Join(list.Warnings[:min(len(list.Warnings), 1)], ""))
	}
	if unlisted > 0 {
		list.Warnings = append(list.Warnings, words.N(unlisted, "And {n} more row.", "And {n} more rows."))
	}
	return list, nil
}
