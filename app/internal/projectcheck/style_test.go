package projectcheck

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
	"testing"
)

// hidesAnEffect reports whether the opening statement of an if or a switch does more than
// make what is then tested. The one assignment that may stand there is to an error alone.
func hidesAnEffect(opening ast.Stmt) bool {
	assignment, isAssignment := opening.(*ast.AssignStmt)
	if !isAssignment {
		return opening != nil
	}
	if assignment.Tok == token.DEFINE {
		return false
	}
	target, isName := assignment.Lhs[0].(*ast.Ident)
	return assignment.Tok != token.ASSIGN || len(assignment.Lhs) > 1 || !isName || target.Name != "err"
}

func foldedHeaders(sources []source) (found []string) {
	for _, s := range sources {
		for node := range ast.Preorder(s.File) {
			var opening ast.Stmt
			switch statement := node.(type) {
			case *ast.IfStmt:
				opening = statement.Init
			case *ast.SwitchStmt:
				opening = statement.Init
			case *ast.TypeSwitchStmt:
				opening = statement.Init
			}
			if hidesAnEffect(opening) {
				found = append(found, s.at(node))
			}
		}
	}
	return found
}

func TestNoHeaderHidesAnEffect(t *testing.T) {
	for _, at := range foldedHeaders(sourcesIn(t, project)) {
		t.Errorf("%s: put the header's first statement on a line of its own", at)
	}
}

func TestFoldedHeadersAreToldFromPlainOnes(t *testing.T) {
	for header, want := range map[string]int{
		"if show(); ok": 1, "if n++; ok": 1, "switch n += 2; kind": 1, "if a.b = c; ok": 1, "if v, err = f(); err != nil": 1,
		"if ok": 0, "if v, err := f(); err != nil": 0, "if err = f(); err != nil": 0,
	} {
		if found := foldedHeaders(invented(t, "a.go", "func f() { "+header+" {} }")); len(found) != want {
			t.Errorf("%s: found %q", header, found)
		}
	}
}

// screenFolders hold screens, each of which names what it uses.
var screenFolders = []string{"office", "field", "setup", "importer", "edgepicker", "trainer", "desk", "shell"}

func embeddings(sources []source) (found []string) {
	for _, s := range sources {
		below, isWindow := strings.CutPrefix(s.folder(), "app/internal/ui")
		if !isWindow || s.isTest() || below != "" && !slices.Contains(screenFolders, below[1:]) {
			continue
		}
		for node := range ast.Preorder(s.File) {
			if fields, isStruct := node.(*ast.StructType); isStruct && slices.ContainsFunc(fields.Fields.List, isEmbedded) {
				found = append(found, s.at(node))
			}
		}
	}
	return found
}

func isEmbedded(field *ast.Field) bool { return len(field.Names) == 0 }

func TestNoScreenEmbedsAnything(t *testing.T) {
	for _, at := range embeddings(sourcesIn(t, project)) {
		t.Errorf("%s: give each field a name", at)
	}
	if found := embeddings(invented(t, "app/internal/ui/office/a.go", "type screen struct{ *desk.Desk }")); len(found) != 1 {
		t.Errorf("in a screen that does embed, found %q", found)
	}
}
