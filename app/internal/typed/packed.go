package typed

import "encoding/binary"

// A PackedRow is a [Row] whose form is held as one text. A form takes some 400 bytes
// even when it is empty, which is too much for each row of a large register.
type PackedRow struct {
	Number int
	From   *Table
	Fault  error
	// texts holds each of the form's texts after its length.
	texts     string
	order     Order
	placeless bool
}

// texts points to every field of a form that is text.
func (f *Form) texts() [24]*string {
	return [...]*string{
		&f.Date, &f.Time, &f.Kind, &f.Latitude, &f.Longitude, &f.Segment, &f.PlaceName, &f.Elephants,
		&f.Crop, &f.Quantity, &f.Unit, &f.Note, &f.Offset,
		&f.Bulls, &f.Cows, &f.Calves, &f.Signs, &f.Heading, &f.Animal, &f.Houses, &f.Injured, &f.Killed,
		(*string)(&f.OtherCrops), &f.CropDamage,
	}
}

// Pack gives a copy of the row that shares no memory with the file that it came from.
func (row Row) Pack() PackedRow {
	packed := PackedRow{Number: row.Number, From: row.From, Fault: row.Fault}
	packed.SetForm(row.Form)
	return packed
}

// PackAll packs each of the rows.
func PackAll(rows []Row) []PackedRow {
	packed := make([]PackedRow, len(rows))
	for i, row := range rows {
		packed[i] = row.Pack()
	}
	return packed
}

// Unpack undoes [Row.Pack].
func (p PackedRow) Unpack() Row {
	return Row{Number: p.Number, From: p.From, Form: p.Form(), Fault: p.Fault}
}

// SetForm replaces the row's form.
func (p *PackedRow) SetForm(form Form) {
	const usualSize = 256
	texts := make([]byte, 0, usualSize)
	end := 0
	for _, text := range form.texts() {
		texts = binary.AppendUvarint(texts, uint64(len(*text)))
		texts = append(texts, *text...)
		if *text != "" {
			end = len(texts)
		}
	}
	p.texts = string(texts[:end])
	p.order = form.Order
	p.placeless = form.Placeless
}

// Form gives a copy of the row's form. It allocates nothing.
func (p PackedRow) Form() Form {
	form := Form{Order: p.order, Placeless: p.placeless}
	rest := p.texts
	for _, text := range form.texts() {
		if rest == "" {
			break
		}
		length, width := binary.Uvarint([]byte(rest[:min(len(rest), binary.MaxVarintLen32)]))
		rest = rest[width:]
		*text = rest[:length]
		rest = rest[length:]
	}
	return form
}
