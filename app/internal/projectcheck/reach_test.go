package projectcheck

import (
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"
)

// barred says what a folder's packages must not reach, even through other packages. Tests may.
var barred = []struct {
	from, to []string
	why      string
}{
	{
		[]string{"app/internal/formats", "app/internal/training", "app/internal/ui/trainer"},
		[]string{"app/internal/patrol", "storage", "sync"},
		"readers of files and training must have no way to write into a range",
	},
	{
		[]string{"app/internal/advice", "app/internal/report", "app/internal/print"},
		[]string{"app/internal/patrol", "app/internal/service", "sync/client", "sync/server"},
		"they work from what they are given, and open no range",
	},
	{
		[]string{"app/internal/service", "app/internal/patrol"},
		[]string{"fyne.io", "app/internal/ui"},
		"a range must run with no window",
	},
	{
		[]string{"app/internal/ui/shell", "app/internal/ui/parts", "app/internal/ui/mapview"},
		[]string{"app/internal/patrol", "app/internal/service"},
		"the window's own parts know of no range",
	},
	{[]string{"app/internal/ui/field"}, []string{"app/internal/ui/office"}, "a navigator leads between them"},
	{[]string{"app/internal/ui/office"}, []string{"app/internal/ui/field"}, "a navigator leads between them"},
}

func isUnder(folder string, roots []string) bool {
	return slices.ContainsFunc(roots, func(root string) bool { return folder == root || strings.HasPrefix(folder, root+"/") })
}

// An importGraph gives what each folder's package imports, with the project's own packages
// as folders. It leaves out the standard library, whose sync is not ours.
type importGraph map[string][]string

func graphOf(sources []source) importGraph {
	graph := importGraph{}
	for _, s := range sources {
		if s.isTest() {
			continue
		}
		for _, imported := range s.imports() {
			if root, _, _ := strings.Cut(imported, "/"); root == "herds" || strings.Contains(root, ".") {
				graph[s.folder()] = append(graph[s.folder()], strings.TrimPrefix(imported, "herds/"))
			}
		}
	}
	return graph
}

// wayTo gives a chain of imports from a package to one under the targets, or nil.
func (g importGraph) wayTo(from string, targets []string, visited map[string]bool) []string {
	if isUnder(from, targets) {
		return []string{from}
	}
	if visited[from] {
		return nil
	}
	visited[from] = true
	for _, next := range g[from] {
		if way := g.wayTo(next, targets, visited); way != nil {
			return append([]string{from}, way...)
		}
	}
	return nil
}

func barredWays(sources []source) (found []string) {
	graph := graphOf(sources)
	for _, from := range slices.Sorted(maps.Keys(graph)) {
		for _, rule := range barred {
			if !isUnder(from, rule.from) {
				continue
			}
			if way := graph.wayTo(from, rule.to, map[string]bool{}); way != nil {
				found = append(found, strings.Join(way, " imports ")+", but "+rule.why)
			}
		}
	}
	return found
}

func TestNoPackageReachesWhatIsBarredToIt(t *testing.T) {
	for _, way := range barredWays(sourcesIn(t, project)) {
		t.Error(way)
	}
}

func TestEveryFolderThatARuleStartsFromExists(t *testing.T) {
	for _, rule := range barred {
		for _, folder := range rule.from {
			if _, err := fs.Stat(project, folder); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestAnImportIsFollowedThroughOtherPackages(t *testing.T) {
	found := barredWays(invented(t,
		"app/internal/formats/sheet/a.go", `import ("sync"; "sync/atomic"; "herds/app/internal/files")`,
		"app/internal/files/a.go", `import "herds/app/internal/words"`,
		"app/internal/words/a.go", `import "herds/sync/server"`,
		"app/internal/training/a.go", `import ("sync"; "sync/atomic")`,
		"app/internal/training/a_test.go", `import "herds/storage"`))
	const want = "app/internal/formats/sheet imports app/internal/files imports app/internal/words imports sync/server, but"
	if len(found) != 1 || !strings.HasPrefix(found[0], want) {
		t.Errorf("found %q", found)
	}
}
