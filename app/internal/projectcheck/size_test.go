package projectcheck

import (
	"go/ast"
	"go/types"
	"strings"
	"testing"
)

// mostMethods is the point at which a type is taken to have more than one job.
const mostMethods = 47

// methodCounts leaves out tests, and the program's type, which has a method for each command.
func methodCounts(sources []source) map[string]int {
	counts := map[string]int{}
	for _, s := range sources {
		if s.isTest() || s.folder() == "app/cli" {
			continue
		}
		for _, declaration := range s.Decls {
			if method, isFunc := declaration.(*ast.FuncDecl); isFunc && method.Recv != nil {
				receiver := strings.TrimPrefix(types.ExprString(method.Recv.List[0].Type), "*")
				counts[s.folder()+"."+receiver]++
			}
		}
	}
	return counts
}

func TestNoTypeDoesEverything(t *testing.T) {
	for name, count := range methodCounts(sourcesIn(t, project)) {
		if count > mostMethods {
			t.Errorf("%s has %d methods: split it", name, count)
		}
	}
	counts := methodCounts(invented(t, "storage/a.go", "func (T) a() {}\nfunc f() {}", "storage/b.go", "func (t *T) b() {}"))
	if counts["storage.T"] != 2 {
		t.Errorf("of a type with two methods, counted %v", counts)
	}
}
