// Package register finds the reports in a spreadsheet, as offices and survey apps keep them.
//
// It guesses what each column holds, and says what it passed over. A row that it
// cannot place among totals, headings and the like is handed on, to be rejected by name.
package register

import (
	"cmp"
	"context"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"herds/app/internal/files"
	"herds/app/internal/formats/sheet"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A File is a spreadsheet in memory, which can be read with one mapping after another.
type File struct {
	Name string
	book sheet.Book
}

// Open reads CSV, TSV or .xlsx. progress may be nil.
func Open(ctx context.Context, path string, progress func(done, total int)) (*File, error) {
	book, err := sheet.Load(ctx, path, sheet.Options{Progress: progress, Sense: knownColumns})
	if err != nil {
		return nil, err
	}
	return fileWith(filepath.Base(path), book)
}

// knownColumns scores a delimiter by the columns that the first rows then have.
func knownColumns(rows []sheet.Row) int { return newGuesser(Mapping{}).firstHeader(rows).roles }

func fileWith(name string, book sheet.Book) (*File, error) {
	book.Sheets = slices.DeleteFunc(book.Sheets, func(s sheet.Sheet) bool { return len(s.Rows) == 0 })
	if len(book.Sheets) == 0 {
		return nil, files.WithFileName(name, files.Empty.Refusal())
	}
	return &File{name, book}, nil
}

// Sheets names those that are not empty.
func (f *File) Sheets() (names []string) {
	for _, s := range f.book.Sheets {
		names = append(names, s.Name)
	}
	return names
}

// A Register is a file's reports, split into rows but not yet checked.
type Register struct {
	Rows []typed.PackedRow
	// Sheets names those from which they came.
	Sheets []string
	// Columns lists each title once.
	Columns []Column
	// Wordings lists the texts of the kind column, the commonest first.
	Wordings []Wording
	// OtherAnimals counts the rows that were left out for being about one.
	OtherAnimals int
	// Strangers lists the names of animals that are not known, the commonest first.
	Strangers []Stranger
	// NilRows counts the rows that were left out for saying that nothing happened.
	NilRows int
	// Unstated counts the reports whose rows state no kind.
	Unstated int
	Doubts   Doubts
	// Unused holds the titles of the columns from which nothing was taken.
	Unused []string
	// Warnings tell of all that was passed over, and of the assumptions that are in doubt.
	Warnings []string
	// assumptions are those that [Register.Assumed] gives after its summary.
	assumptions []string
}

// Doubts are what only the user can settle, by a [Mapping]. They stay set once it has.
type Doubts struct {
	// SwappedDates marks dates whose day and month a spreadsheet seems to have swapped.
	SwappedDates bool
	// SwapExample is one of them as it is stored, and as it would be swapped back.
	SwapExample [2]time.Time
	// MergedAmounts marks a quantity in a cell that is merged down several rows.
	MergedAmounts bool
}

// A reading is the work of one [File.Read].
type reading struct {
	Register
	*guesser
	file       *File
	mapping    Mapping
	kinds      map[string]string
	tables     []*table
	wordings   map[string]*Wording
	others     map[string]int
	skipped    int
	nonReports []string
	// elephants holds the keys of the names that the mapping takes for an elephant's.
	elephants map[string]bool
	animals   map[string]*animal
	phrases   map[string]claims
	habits    habits
	counts    rowCounts
	// firstMerge is the first quantity that spans rows, or nil.
	firstMerge *mergedAmount
}

func (r *reading) warn(text string) { r.Warnings = append(r.Warnings, text) }

func (r *reading) nameOf(s sheet.Sheet) string {
	if len(r.file.book.Sheets) == 1 {
		return ""
	}
	return s.Name
}

// ErrNoDate is the failure to find the one column that a register must have.
var ErrNoDate = words.Error("it has no date column: the header needs a column called “date”")

// Read gives the columns even if it fails, so that the user can correct them.
func (f *File) Read(m Mapping) (Register, error) { return f.read(m, newGuesser(m)) }

func (f *File) read(m Mapping, g *guesser) (Register, error) {
	r := &reading{
		guesser: g, file: f, mapping: m, kinds: byKey(m.Kinds), elephants: byKey(m.Elephants),
		wordings: map[string]*Wording{}, others: map[string]int{}, animals: map[string]*animal{}, phrases: map[string]claims{},
		habits: habits{dates: map[string]int{}, times: map[string]bool{}}, counts: rowCounts{byTitle: map[string]int{}},
	}
	sheets, err := f.chosenSheets(m.Sheets)
	passed := r.scanAll(sheets)
	if len(passed) == len(sheets) {
		err = cmp.Or(err, ErrNoDate)
	} else {
		r.tables = slices.DeleteFunc(r.tables, func(t *table) bool { return len(t.sources[Date]) == 0 })
	}
	r.listColumns()
	if err = cmp.Or(m.check(), err); err != nil {
		return Register{Sheets: r.Sheets, Columns: r.Columns, Wordings: r.listWordings()}, err
	}
	r.Wordings = r.listWordings()
	r.Strangers = r.listStrangers()
	r.explainKinds()
	r.explainValues()
	r.addWarnings(passed)
	r.warnOfLookalikes()
	r.explainMerges()
	r.settleAmbiguities()
	r.warnOfRepeatedSheets()
	return r.Register, nil
}

// scanAll reads the sheets that hold reports, and returns the names of the others. A sheet
// with under half as many known columns as the best is taken for a summary.
func (r *reading) scanAll(sheets []sheet.Sheet) (passed []string) {
	headers := make([]header, len(sheets))
	most := 0
	isChosen := len(r.mapping.Sheets) > 0 || len(sheets) == 1
	for i, s := range sheets {
		headers[i] = r.firstHeader(s.Rows)
		if headers[i].hasDate && !s.Hidden {
			most = max(most, headers[i].roles)
		}
	}
	for i, s := range sheets {
		isWanted := isChosen || !s.Hidden && !isRepeatGroup(s) && 2*headers[i].roles >= most
		if !isWanted {
			passed = append(passed, s.Name)
			continue
		}
		scan := &scan{reading: r, sheet: s, rows: s.Rows, sums: map[int]float64{}}
		hasReports := scan.run(headers[i])
		if hasReports {
			r.Sheets = append(r.Sheets, s.Name)
		} else {
			passed = append(passed, s.Name)
		}
	}
	return passed
}

func (f *File) chosenSheets(names []string) (chosen []sheet.Sheet, err error) {
	if len(names) == 0 {
		return f.book.Sheets, nil
	}
	for _, name := range names {
		if !slices.ContainsFunc(f.Sheets(), func(has string) bool { return typed.Key(has) == typed.Key(name) }) {
			return nil, words.Error("it has no sheet {sheet}: its sheets are {sheets}", words.Quote(name), listed(f.Sheets()))
		}
	}
	return slices.DeleteFunc(slices.Clone(f.book.Sheets), func(s sheet.Sheet) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return typed.Key(s.Name) == typed.Key(name) })
	}), nil
}

// isRepeatGroup reports whether a sheet is one in which ODK or KoboToolbox puts a form's
// repeated questions or its log.
func isRepeatGroup(s sheet.Sheet) bool {
	titles := s.Rows[0].Cells
	return slices.Contains(titles, "PARENT_KEY") || slices.Contains(titles, "_parent_index") || slices.Contains(titles, "event") && slices.Contains(titles, "node")
}

func (r *reading) listColumns() {
	seen, used := map[string]bool{}, map[string]bool{}
	for _, t := range r.tables {
		unused := t.unused()
		for _, c := range t.columns {
			key := typed.Key(c.Title)
			used[key] = used[key] || !slices.Contains(unused, c.Title)
			if !seen[key] {
				r.Columns = append(r.Columns, c)
				seen[key] = true
			}
		}
	}
	for _, c := range r.Columns {
		if !used[typed.Key(c.Title)] {
			r.Unused = append(r.Unused, c.Title)
		}
	}
}

func (r *reading) listWordings() (list []Wording) {
	for _, w := range r.wordings {
		list = append(list, *w)
	}
	slices.SortFunc(list, func(a, b Wording) int { return cmp.Or(b.Rows-a.Rows, cmp.Compare(a.Text, b.Text)) })
	return list
}

// looseGuesses lists the columns that got their roles by their cells, more than by their titles.
func (r *reading) looseGuesses() (guesses []string) {
	for _, t := range r.tables {
		for role, sources := range t.sources {
			for _, s := range sources {
				if s.rank < sure && !s.isLastResort() && !slices.Contains(r.Unused, s.title) {
					guesses = append(guesses, words.T("{column} as {role}", words.Quote(s.title), role.Name()))
				}
			}
		}
	}
	slices.Sort(guesses)
	return slices.Compact(guesses)
}

// addWarnings warns of everything in the file that became no report.
func (r *reading) addWarnings(passedSheets []string) {
	if r.file.book.Guessed {
		r.warn(words.T("the file is not wholly Unicode, so letters outside English may be misread: if so, save it as CSV UTF-8"))
	}
	if len(passedSheets) > 0 {
		r.warn(words.T("these sheets are hidden or seem to hold no reports, and were not read: {sheets}", listed(passedSheets)))
	}
	if guesses := r.looseGuesses(); len(guesses) > 0 {
		r.warnOfAssumption(words.T("these columns' titles are not clear, so check the guesses: {columns}", listed(guesses)))
	}
	if i := slices.IndexFunc(r.tables, func(t *table) bool { return t.firstDroppedQuantityRow > 0 }); i >= 0 {
		t := r.tables[i]
		r.warnOfAssumption(words.T("where a row has several quantities, as row {row} does, only the first of these counts: {columns}", words.ID(t.firstDroppedQuantityRow), listed(t.Titles[typed.QuantityField])))
	}
	if len(r.Unused) > 0 {
		r.warn(words.T("these columns were not used: {columns}", listed(r.Unused)))
	}
	for _, rows := range r.others {
		r.OtherAnimals += rows
	}
	if r.OtherAnimals > 0 {
		r.warnOfAssumption(words.N(r.OtherAnimals, "{n} row about another animal was left out: {animals}", "{n} rows about other animals were left out: {animals}", listed(slices.Sorted(maps.Keys(r.others)))))
	}
	if names := leftOutNames(r.Strangers); len(names) > 0 {
		r.warn(words.T("these names are not known as any animal's, so check whether they mean an elephant: {names}", listed(names)))
	}
	if r.skipped > 0 {
		r.warn(words.N(r.skipped, "{n} row was left out for its kind or its review", "{n} rows were left out for their kind or their review"))
	}
	if len(r.nonReports) > 0 {
		r.warn(words.N(len(r.nonReports), "{n} row was passed over as a heading or a total: row {rows}", "{n} rows were passed over as headings or totals: rows {rows}", listed(r.nonReports)))
	}
}
