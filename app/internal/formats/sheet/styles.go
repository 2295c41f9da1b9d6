package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"herds/app/internal/files"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A style is what a number's format says of its meaning.
type style struct {
	date, clock, elapsed bool
	// month marks a date that is shown without its day.
	month bool
	// unit is text that the format adds, such as acre or ₹.
	unit string
	// percent marks a share that is shown in hundredths.
	percent bool
}

var (
	literal   = regexp.MustCompile(`"[^"]*"|\\.|\[\$[^\]-]+`)
	layout    = regexp.MustCompile(`\[[^\]]*\]|[_*].|general|e[+-]`)
	elapsed   = regexp.MustCompile(`\[h+\]`)
	notOfUnit = regexp.MustCompile(`\[\$|[^\pL\pM\p{Sc}%]`)
	currency  = regexp.MustCompile(`\p{Sc}`)
)

func styleOf(format string) style {
	format, _, _ = strings.Cut(format, ";")
	code := layout.ReplaceAllString(literal.ReplaceAllStringFunc(strings.ToLower(format), func(text string) string {
		if text[0] == '[' {
			return "["
		}
		return ""
	}), "")
	s := style{elapsed: elapsed.MatchString(strings.ToLower(format)), clock: strings.ContainsAny(code, "hs")}
	s.date = strings.ContainsAny(code, "yd") || strings.Contains(code, "m") && !s.clock && !s.elapsed
	s.month = s.date && !strings.Contains(code, "d")
	s.percent = strings.Contains(code, "%")
	s.unit = notOfUnit.ReplaceAllString(strings.Join(literal.FindAllString(format, -1), ""), "") + currency.FindString(code)
	return s
}

// builtIn gives the meaning of a format that files name by its number alone.
func builtIn(id int) style {
	switch {
	case id >= 5 && id <= 8, id == 42, id == 44: // the currency of whoever opens the file
		return style{unit: "₹"}
	case id == 9, id == 10:
		return style{percent: true}
	case id == 22:
		return style{date: true, clock: true}
	case id == 46:
		return style{elapsed: true}
	case id >= 18 && id <= 21, id >= 32 && id <= 35, id == 45, id == 47:
		return style{clock: true}
	case id >= 14 && id <= 17, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return style{date: true, month: id == 17}
	}
	return style{}
}

func (w *workbook) readStyles(name string) error {
	const most = 1 << 17 // twice what Excel allows
	custom := map[int]style{}
	return w.walk(name, files.XMLReader{Start: func(e *files.Element) error {
		id, _ := strconv.Atoi(e.Attribute("numFmtId")) // none is General
		switch own, isCustom := custom[id]; {
		case len(w.styles)+len(custom) > most:
			return errBadWorkbook
		case e.Parent.Name == "numFmts":
			custom[id] = styleOf(words.Shorten(e.Attribute("formatCode"), 255))
		case e.Parent.Name == "cellXfs" && isCustom:
			w.styles = append(w.styles, own)
		case e.Parent.Name == "cellXfs":
			w.styles = append(w.styles, builtIn(id))
		}
		return nil
	}})
}

// format gives the text of a number in this style. It leaves as a number what was plainly not
// meant as a date, such as 22.30 typed into a column of times.
func (s style) format(number float64, from1904 bool) string {
	const firstDate, lastDate, daysTo1904 = 367, 2_958_465, 1462
	seconds := int(math.Round(min(math.Abs(number), lastDate) * 24 * 60 * 60))
	isTime := s.date || s.clock || s.elapsed
	isNextDay := s.clock && number < 2 && number != math.Round(number*100)/100
	switch {
	case s.percent:
		return words.Exact(math.Round(number*1e8)/1e6) + "%"
	case !isTime:
		return strings.TrimSpace(words.Exact(number) + " " + s.unit)
	case number < 0 || number > lastDate:
	case number >= firstDate:
		if from1904 {
			number += daysTo1904
		}
		date, clock := typed.Serial(number)
		if s.month && date.Time().Day() == 1 { // a heading that was typed as June 2026
			return date.Time().Format("January 2006")
		}
		return strings.TrimSpace(date.String() + " " + clockOr(clock, s.clock))
	case s.elapsed || number < 1 || number == 1 && s.clock:
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	case isNextDay:
		return s.format(number-1, from1904)
	}
	return words.Exact(number)
}

func clockOr(clock string, isShown bool) string {
	if clock == "" && isShown {
		return "00:00:00"
	}
	return clock
}
