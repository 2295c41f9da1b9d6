package cli

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"herds/app/internal/words"
)

// A printer keeps results on standard output, and all else on standard error.
// A failure to write is kept for flush.
type printer struct {
	json   bool
	stdout *bufio.Writer
	stderr *os.File
	err    error
	// about names the range that warnings are of, while a command goes through several.
	about string
}

func newPrinter(stdout io.Writer, stderr *os.File) *printer {
	return &printer{stdout: bufio.NewWriter(stdout), stderr: stderr}
}

func (p *printer) flush() error { return errors.Join(p.err, p.stdout.Flush()) }

// result prints a command's value under --json, and otherwise calls plain.
func result[T any](p *printer, value T, plain func()) {
	if !p.json {
		plain()
		return
	}
	encoder := json.NewEncoder(p.stdout)
	encoder.SetEscapeHTML(false)
	p.err = errors.Join(p.err, encoder.Encode(value))
}

// done is the result of a command that has only a sentence to give.
func (p *printer) done(sentence string) {
	result(p, map[string]string{"done": sentence}, func() { p.line(sentence) })
}

// line prints a text, in which users' words cannot steer the terminal.
func (p *printer) line(text string) { _, _ = fmt.Fprintln(p.stdout, words.OneLine(text)) }

// table prints rows in columns.
func (p *printer) table(rows [][]string) {
	columns := tabwriter.NewWriter(p.stdout, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for i, cell := range row {
			row[i] = words.OneLine(cell)
		}
		_, _ = fmt.Fprintln(columns, strings.Join(row, "\t"))
	}
	p.err = errors.Join(p.err, columns.Flush())
}

func (p *printer) remark(text string) { _, _ = fmt.Fprintln(p.stderr, words.OneLine(text)) }

func (p *printer) warn(warnings ...string) {
	for _, warning := range warnings {
		switch {
		case warning == "":
		case p.about != "":
			p.remark("Warning: " + p.about + ": " + warning)
		default:
			p.remark("Warning: " + warning)
		}
	}
}

// progress returns a function that shows how far long work has come: as a bar
// on a terminal, and in a log as a line every second. Quick work shows nothing.
func (p *printer) progress(title string) func(done, total int) {
	var bar *progressbar.ProgressBar
	shown := time.Now()
	onTerminal := term.IsTerminal(int(p.stderr.Fd()))
	return func(done, total int) {
		switch {
		case bar != nil:
			_ = bar.Set(done) // progress that cannot be shown must not stop the work
		case onTerminal && done < total:
			bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(p.stderr), progressbar.OptionSetDescription(title),
				progressbar.OptionShowCount(), progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
		case time.Since(shown) > time.Second:
			p.remark(fmt.Sprintf("%s: %s of %s", title, words.Int(done), words.Int(total)))
			shown = time.Now()
		}
	}
}
