package export

import (
	"errors"
	"io"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"

	"herds/app/internal/calendar"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

const sheetName = "Reports"

// cellStyles hold the numbers by which a workbook knows its styles.
type cellStyles struct{ title, text, date, minutes, seconds int }

func (j *job) writeWorkbook(out io.Writer) (err error) {
	if limit := excelize.TotalRows - 1; len(j.reports) > limit {
		return words.Error("a workbook holds at most {limit} reports: choose a shorter period, or CSV", words.Int(limit))
	}
	file := excelize.NewFile()
	columns := append(j.tableColumns(derivedColumns...), j.landmarkColumns()...)
	defer func() { err = errors.Join(err, file.Close()) }()
	file.SetZipWriter(newEscapingZip)
	styles, stylesErr := addStyles(file)
	stream, err := startSheet(file, columns, len(j.reports))
	if err = errors.Join(stylesErr, err); err != nil {
		return err
	}
	cells := make([]any, len(columns))
	number := 1
	for i, c := range columns {
		cells[i] = excelize.Cell{StyleID: styles.title, Value: c.title}
	}
	if err := stream.SetRow("A1", cells, excelize.RowOpts{Height: 20}); err != nil {
		return err
	}
	for r := range j.rows() {
		for i, c := range columns {
			cells[i] = nil
			if value := c.of(r); value != "" {
				cells[i] = styles.cell(c.holds, value)
			}
		}
		number++
		if err := stream.SetRow("A"+strconv.Itoa(number), cells); err != nil {
			return err
		}
	}
	if err := errors.Join(j.stopped(), stream.Flush()); err != nil {
		return err
	}
	return file.Write(out)
}

// startSheet sets all that must come before the first row.
func startSheet(file *excelize.File, columns []column, reports int) (*excelize.StreamWriter, error) {
	corner, err := excelize.CoordinatesToCellName(len(columns), reports+1)
	err = errors.Join(err,
		file.SetSheetName(file.GetSheetName(0), sheetName),
		file.SetDocProps(&excelize.DocProperties{Creator: "HERDS"}),
		file.AutoFilter(sheetName, "A1:"+corner, nil),
		file.SetSheetDimension(sheetName, "A1:"+corner))
	if err != nil {
		return nil, err
	}
	stream, err := file.NewStreamWriter(sheetName)
	if err != nil {
		return nil, err
	}
	for i, c := range columns {
		err = errors.Join(err, stream.SetColWidth(i+1, i+1, c.width))
	}
	return stream, errors.Join(err, stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
}

func addStyles(file *excelize.File) (styles cellStyles, err error) {
	add := func(style excelize.Style) int {
		id, styleErr := file.NewStyle(&style)
		err = errors.Join(err, styleErr)
		return id
	}
	const asText = 49 // such a cell stays text even after it is edited
	styles = cellStyles{
		title: add(excelize.Style{
			Font: &excelize.Font{Bold: true, Color: "FFFFFF"}, Alignment: &excelize.Alignment{Vertical: "center"},
			Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"1D5C42"}},
		}),
		text:    add(excelize.Style{NumFmt: asText, Alignment: &excelize.Alignment{Horizontal: "left", Indent: 1}}),
		date:    add(excelize.Style{CustomNumFmt: new(`yyyy\-mm\-dd`)}),
		minutes: add(excelize.Style{CustomNumFmt: new("hh:mm")}),
		seconds: add(excelize.Style{CustomNumFmt: new("hh:mm:ss")}),
	}
	return styles, err
}

// firstSoundSerial is 1 March 1900. Excel takes 1900 for a leap year, so it shows earlier dates a day out.
const firstSoundSerial = 61

// cell gives a value its own type. What Excel has no type for, such as a time with an offset, is text.
func (s cellStyles) cell(holds cellType, value string) excelize.Cell {
	switch holds {
	case numbers:
		if number, err := strconv.ParseFloat(value, 64); err == nil {
			return excelize.Cell{Value: number}
		}
	case dates:
		date, err := time.Parse(time.DateOnly, value)
		if serial := int(calendar.DateOf(date)) + typed.SerialOf1970; err == nil && serial >= firstSoundSerial {
			return excelize.Cell{StyleID: s.date, Value: serial}
		}
	case clocks:
		layout, style := "15:04", s.minutes
		if len(value) > len(layout) {
			layout = time.TimeOnly
			style = s.seconds
		}
		if clock, err := time.Parse(layout, value); err == nil {
			return excelize.Cell{StyleID: style, Value: float64(clock.Hour()*3600+clock.Minute()*60+clock.Second()) / (24 * 3600)}
		}
	case texts:
	}
	return excelize.Cell{StyleID: s.text, Value: escaped(value)}
}
