package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"herds/app/internal/formats/register"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

type importResultJSON struct {
	Added   int `json:"added"`
	Already int `json:"already"`
	// Rejected stays empty: see [writeImportJSON].
	Rejected     [0]rejectionJSON `json:"rejected"`
	OtherAnimals int              `json:"other_animals,omitempty"`
	Unused       []string         `json:"unused_columns,omitempty"`
	NilRows      int              `json:"nil_rows"`
	Corrected    int              `json:"corrected"`
	Assumed      []string         `json:"assumed"`
}

type rejectionJSON struct {
	Row    int    `json:"row"`
	Why    string `json:"why"`
	Column string `json:"column,omitempty"`
	Sheet  string `json:"sheet,omitempty"`
}

func (p *program) printImport(found register.Register, assumed []string, imported patrol.Imported, options patrol.ImportOptions) error {
	p.out.warn(slices.Concat(found.Warnings, imported.Warnings)...)
	p.warnOfUntied(imported.Untied)
	p.listRejections(imported.Rejected)
	rejected := len(imported.Rejected)
	refused := rejected > 0 && !options.SkipBad
	switch {
	case p.out.json:
		err := writeImportJSON(p.out, importResultJSON{
			Added: imported.Added, Already: imported.Already, Corrected: imported.Corrected,
			OtherAnimals: found.OtherAnimals, Unused: found.Unused, NilRows: found.NilRows, Assumed: assumed,
		}, imported.Rejected)
		if err != nil {
			return err
		}
	case options.DryRun:
		rows := [][]string{{"Column", "Read as", "Such as"}}
		for _, column := range found.Columns {
			rows = append(rows, []string{words.Shorten(column.Title, 40), string(column.Role), words.Shorten(column.Sample, 30)})
		}
		p.out.table(rows)
		p.out.line("A dry run, so nothing was saved. Rows: " + rowCounts(imported))
	case !refused:
		p.out.line("Imported. Rows: " + rowCounts(imported))
		if !imported.ID.IsZero() {
			p.out.line("To undo it: herds imports undo " + naming.ShortID(imported.ID))
		}
	}
	if refused {
		return errors.New(words.N(rejected, "{n} row was rejected, so nothing was saved: correct it, or add --skip-bad",
			"{n} rows were rejected, so nothing was saved: correct them, or add --skip-bad"))
	}
	return nil
}

func rowCounts(imported patrol.Imported) string {
	counts := words.Int(imported.Added+imported.HeldBack) + " new, "
	if corrected := imported.Corrected + imported.HeldBackCorrections; corrected > 0 {
		counts += words.Int(corrected) + " corrected, "
	}
	return counts + fmt.Sprintf("%s already in the range, %s rejected.", words.Int(imported.Already), words.Int(len(imported.Rejected)))
}

func (p *program) listRejections(rejections []typed.Rejection) {
	const mostListed = 50
	hints := map[string]bool{}
	for i, rejection := range rejections {
		if i < mostListed {
			p.out.remark(fmt.Sprintf("Row %d: %s", rejection.Row, rejection.Why()))
		} else if i == mostListed {
			p.out.remark("More rows were rejected; --json lists them all.")
		}
		if errors.Is(rejection.Cause, typed.ErrNoZone) {
			hints["Give the zone with --utm-zone, such as --utm-zone 43N."] = true
		} else if rejection.IsIn(typed.KindField) {
			hints["Say what a kind means with --kind, such as --kind raid=HEC or --kind skip=Fire."] = true
		}
	}
	for _, hint := range slices.Sorted(maps.Keys(hints)) {
		p.out.remark(hint)
	}
}

// writeImportJSON puts the rejections into the result's empty list one at a time, since
// their text may come to hundreds of megabytes. A failure to write is kept for flush.
func writeImportJSON(out *printer, result importResultJSON, rejections []typed.Rejection) error {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(result); err != nil {
		return err
	}
	head, tail, _ := bytes.Cut(bytes.Clone(encoded.Bytes()), []byte("[")) // only numbers come before the list
	_, _ = fmt.Fprintf(out.stdout, "%s[", head)
	for i, rejection := range rejections {
		encoded.Reset()
		if i > 0 {
			encoded.WriteByte(',')
		}
		if err := encoder.Encode(rejectionJSON{rejection.Row, rejection.Why(), rejection.Column, rejection.Sheet}); err != nil {
			return err
		}
		_, _ = out.stdout.Write(bytes.TrimSpace(encoded.Bytes()))
	}
	_, _ = out.stdout.Write(tail)
	return nil
}
