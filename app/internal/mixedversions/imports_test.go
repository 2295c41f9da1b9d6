//go:build unix

package mixedversions

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

type importCounts struct{ Added, Already, Corrected int }

func (m *machine) imports(content string, want importCounts) {
	m.t.Helper()
	got := ask[importCounts](m, "import", m.file("register.csv", []byte(content)))
	if got != want {
		m.t.Errorf("%s imported %+v, want %+v, of\n%s", m.version, got, want, content)
	}
}

// lists checks each report's day, kind and elephants.
func (m *machine) lists(want ...string) {
	m.t.Helper()
	var got []string
	for _, report := range ask[[]struct {
		At, Kind  string
		Elephants int
	}](m, "incidents") {
		got = append(got, fmt.Sprint(report.At[5:10], " ", report.Kind, " ", report.Elephants))
	}
	if !slices.Equal(got, want) {
		m.t.Errorf("%s lists %q, want %q", m.version, got, want)
	}
}

// The released program takes every row for a raid, the nil report too.
const flaggedRegister = `date,segment,elephants,Crop damage (Y/N),remarks
2026-06-02,2,3,No,
2026-06-03,3,1,Yes,
2026-06-04,4,6,No,
2026-06-05,,0,No,Nil
`

func TestAFileThatWasReadWorseCorrectsItsReportsAndIsUndoneOnBothVersions(t *testing.T) {
	laptop := newRange(t, released)
	laptop.imports(flaggedRegister, importCounts{Added: 4})
	laptop.run("amend", ask[[]report](laptop, "incidents")[2].ID, "--elephants", "7")
	other := laptop.invite(released, "officer", "Division")
	laptop.version = today

	laptop.imports(flaggedRegister, importCounts{Already: 1, Corrected: 3})
	laptop.imports(flaggedRegister, importCounts{Already: 3})
	byBundle(laptop, other)
	agree(3, laptop, other)
	other.lists("06-02 sighting 3", "06-03 raid 1", "06-04 raid 7")
	other.imports(flaggedRegister, importCounts{Already: 4})

	other.run("imports", "undo")
	byBundle(laptop, other)
	agree(4, laptop, other)
	laptop.lists("06-02 raid 3", "06-03 raid 1", "06-04 raid 7", "06-05 raid 0")
}

func TestARegisterThatGrewUnderTheReleasedProgramIsEditedUnderTodays(t *testing.T) {
	laptop := newRange(t, released)
	grown := flaggedRegister + "2026-06-09,5,2,No,\n"
	laptop.imports(flaggedRegister, importCounts{Added: 4})
	laptop.imports(grown, importCounts{Added: 1, Already: 4})
	laptop.version = today
	laptop.imports(strings.Replace(grown, "5,2,No", "5,4,No", 1), importCounts{Corrected: 5})
	laptop.lists("06-02 sighting 3", "06-03 raid 1", "06-04 sighting 6", "06-09 sighting 4")
}
