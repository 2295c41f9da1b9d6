package desk

import (
	"cmp"
	"strings"
	"time"
	"unicode"
)

// Label names the range on a device that has several. It is empty on one that has no other.
func (d *Desk) Label() string { return d.Ranges.LabelAmongSeveral(d.Range.Folder()) }

// Name is the range's name, told apart from that of any other on the device.
func (d *Desk) Name() string { return cmp.Or(d.Label(), d.Survey().Settings().Name) }

// FileName suggests a name with today's date. With several ranges it has the range's too, so
// that one range's file does not replace another's.
func (d *Desk) FileName(ending string) string {
	isSeparator := func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) }
	date := d.Range.Now().In(d.Survey().Calendar.Zone).Format(time.DateOnly)
	name := append([]string{"herds"}, strings.FieldsFunc(d.Label(), isSeparator)...)
	return strings.Join(append(name, date), "-") + ending
}
