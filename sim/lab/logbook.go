package lab

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"herds/sim"
)

// A trial is one game of a study.
type trial struct {
	arm
	Seed uint64 `json:"seed"`
}

// A gameResult is what is kept of a game.
type gameResult struct {
	trial
	Measures  sim.Measures `json:"measures"`
	Estimates []float64    `json:"estimates"`
}

// A logbook is a file with a line of JSON for each finished game, under a line
// that says what they have in common. It is what lets a study resume.
type logbook struct {
	file   *os.File
	scores map[trial]gameResult
}

// modelVersion must change whenever the model or a policy plays differently,
// so that old games are not mixed with new.
const modelVersion = 2

func openLogbook(folder, setting string) (*logbook, error) {
	if err := os.MkdirAll(folder, 0o750); err != nil {
		return nil, err
	}
	path := filepath.Join(folder, "games.jsonl")
	content, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	heading := fmt.Appendf(nil, "%q\n", fmt.Sprintf("model %d, %s", modelVersion, setting))
	lines, found := bytes.CutPrefix(content, heading)
	if !found && !bytes.HasPrefix(heading, content) {
		return nil, fmt.Errorf("%s holds games of another landscape, scenario, length, setting or version: choose another folder", folder)
	}
	book, sound := &logbook{scores: map[trial]gameResult{}}, len(heading)
	for line := range bytes.Lines(lines) {
		var s gameResult
		if !found || !bytes.HasSuffix(line, []byte("\n")) || json.Unmarshal(line, &s) != nil {
			break // cut short when the run was killed
		}
		book.scores[s.trial] = s
		sound += len(line)
	}
	book.file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	_, writeErr := book.file.Write(heading)
	_, seekErr := book.file.Seek(int64(sound), io.SeekStart)
	if err := errors.Join(writeErr, seekErr, book.file.Truncate(int64(sound))); err != nil {
		return nil, errors.Join(err, book.close())
	}
	return book, nil
}

func (b *logbook) add(s gameResult) error {
	b.scores[s.trial] = s
	return json.NewEncoder(b.file).Encode(s)
}

func (b *logbook) close() error { return b.file.Close() }
