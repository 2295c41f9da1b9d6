package projectcheck

import (
	"path"
	"slices"
	"strings"
	"testing"
)

// mayImport holds, for each top folder, the others that it may import.
var mayImport = map[string][]string{
	"main.go": {"app"},
	"app":     {"assets", "learner", "sim", "storage", "sync"},
	"sim":     {"learner"},
	"sync":    {"storage"},
	"assets":  nil, "learner": nil, "storage": nil,
}

// breach says which rule, if any, a file breaks by an import.
func breach(file, imported string) string {
	top, _, _ := strings.Cut(file, "/")
	own, isOwn := strings.CutPrefix(imported, "herds/")
	importedTop, _, _ := strings.Cut(own, "/")
	allowed, known := mayImport[top]
	draws := strings.HasPrefix(file, "app/internal/ui/") || strings.HasPrefix(file, "app/internal/device/") || strings.HasPrefix(file, "app/android/internal/standin/")
	switch {
	case !known || path.Dir(file) == "app" || path.Dir(file) == "sync":
		return "no Go file belongs here"
	case isOwn && importedTop != top && !slices.Contains(allowed, importedTop):
		return "imports run one way"
	case strings.HasPrefix(imported, "fyne.io/") && !draws:
		return "only the screens and the device import Fyne"
	case strings.HasPrefix(own, "app/internal/ui") && !draws && top+"/cli" != path.Dir(file):
		return "only the program opens the window"
	case imported == "fyne.io/fyne/v2/app" && file != "app/internal/ui/launch.go":
		return "one file alone needs cgo"
	case strings.HasPrefix(file, "app/internal/advice/") && !strings.HasSuffix(file, "_test.go") && slices.Contains([]string{"os", "net", "database/sql", "crypto/rand"}, imported):
		return "advice is pure"
	case top == "learner" && !strings.HasSuffix(file, "_test.go") && slices.Contains([]string{"os", "time", "net", "crypto/rand"}, imported):
		return "the learner is pure"
	}
	return ""
}

func TestImportsKeepToTheRules(t *testing.T) {
	for _, s := range sourcesIn(t, project) {
		for _, imported := range s.imports() {
			if rule := breach(s.path, imported); rule != "" {
				t.Errorf("%s imports %s, but %s", s.path, imported, rule)
			}
		}
	}
}

func TestTheRulesCatchBreaches(t *testing.T) {
	for file, imported := range map[string]string{
		"storage/a.go": "herds/sync/exchange", "learner/a.go": "time", "sim/a.go": "herds/storage", "app/a.go": "fmt", "app/internal/advice/a.go": "os",
		"app/cli/a.go": "fyne.io/fyne/v2", "app/internal/ui/a.go": "fyne.io/fyne/v2/app", "app/internal/patrol/a.go": "herds/app/internal/ui",
	} {
		if breach(file, imported) == "" {
			t.Errorf("%s may import %s", file, imported)
		}
	}
}
