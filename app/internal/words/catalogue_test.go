package words

import (
	"bytes"
	"encoding/json"
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the English catalogue")

const englishCatalogue = "../../../assets/translations/en.json"

func TestTheCatalogueHoldsEveryText(t *testing.T) {
	catalogue := map[string]forms{}
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
			gather(t, path, catalogue)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	var want bytes.Buffer
	encoder := json.NewEncoder(&want)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	if err := encoder.Encode(catalogue); err != nil {
		t.Fatal(err)
	}
	if *update {
		if err := os.WriteFile(englishCatalogue, want.Bytes(), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(englishCatalogue); err != nil || !bytes.Equal(got, want.Bytes()) {
		t.Errorf("the catalogue is out of date (%v): run `make catalogue`", err)
	}
}

// gather adds a file's texts, and checks that each call fills its placeholders.
func gather(t *testing.T, path string, catalogue map[string]forms) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	if file.Name.Name == "words" && filepath.Base(path) == "words.go" {
		return // it passes on its callers' texts
	}
	for node := range ast.Preorder(file) {
		call, ok := node.(*ast.CallExpr)
		if !ok {
			continue
		}
		entry, values := textsOf(call, file.Name.Name)
		switch {
		case entry == nil:
		case entry["other"] == "":
			t.Errorf("%s: the text must be one string literal", files.Position(call.Pos()))
		case values != len(placeholders(strings.ReplaceAll(entry["other"], "{n}", ""))):
			t.Errorf("%s: %d values for %q", files.Position(call.Pos()), values, entry["other"])
		default:
			catalogue[entry["other"]] = entry
		}
	}
}

func textsOf(call *ast.CallExpr, inPackage string) (entry forms, values int) {
	var name string
	switch function := call.Fun.(type) {
	case *ast.Ident:
		name = inPackage + "." + function.Name
	case *ast.SelectorExpr:
		if from, ok := function.X.(*ast.Ident); ok {
			name = from.Name + "." + function.Sel.Name
		}
	}
	switch name {
	case "words.T", "words.Error":
		return forms{"other": literal(call.Args[0])}, len(call.Args) - 1
	case "words.N":
		return forms{"one": literal(call.Args[1]), "other": literal(call.Args[2])}, len(call.Args) - 3
	}
	return nil, 0
}

func literal(expression ast.Expr) string {
	if basic, ok := expression.(*ast.BasicLit); ok {
		if text, err := strconv.Unquote(basic.Value); err == nil {
			return text
		}
	}
	return ""
}
