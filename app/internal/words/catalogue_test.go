package words

import (
	"bytes"
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/go-text/typesetting/font"

	"herds/assets"
)

var update = flag.Bool("update", false, "rewrite the English catalogue")

const englishCatalogue = "../../../assets/translations/en.json"

func TestTheCatalogueHoldsEveryText(t *testing.T) {
	texts := catalogue{}
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
			gather(t, path, texts)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	want, err := texts.encode()
	if err == nil && *update {
		err = os.WriteFile(englishCatalogue, want, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile(englishCatalogue); err != nil || !bytes.Equal(got, want) {
		t.Errorf("the catalogue is out of date (%v): run `make catalogue`", err)
	}
}

func mustRead(t *testing.T, tag string) catalogue {
	texts, err := builtIn(tag)
	if err != nil {
		t.Fatal(err)
	}
	return texts
}

func TestEveryLanguageHasEveryTextWithItsPlaceholders(t *testing.T) {
	english := mustRead(t, "en")
	for _, l := range Languages()[1:] {
		texts := mustRead(t, l.Tag)
		for key, source := range english {
			if !texts[key].fits(source) {
				t.Errorf("%s.json has %+v for %q", l.Tag, texts[key], key)
			}
			delete(texts, key)
		}
		for key := range maps.Keys(texts) {
			t.Errorf("%s.json has %q, which is no longer used", l.Tag, key)
		}
	}
}

func TestEveryTranslationIsInItsOwnScriptAndBothFontsCanDrawIt(t *testing.T) {
	scripts := map[string]*unicode.RangeTable{"en": unicode.Latin, "ml": unicode.Malayalam, "kn": unicode.Kannada, "ta": unicode.Tamil, "hi": unicode.Devanagari}
	for _, file := range [][]byte{assets.RegularFont, assets.BoldFont} {
		face, err := font.ParseTTF(bytes.NewReader(file))
		if err != nil {
			t.Fatal(err)
		}
		for _, l := range Languages() {
			for key, f := range mustRead(t, l.Tag) {
				for _, r := range l.Name + f.One + f.Other {
					if _, drawn := face.NominalGlyph(r); !drawn || !unicode.In(r, scripts[l.Tag], unicode.Latin, unicode.Common, unicode.Inherited) {
						t.Errorf("%s.json has %q in %q", l.Tag, r, key)
					}
				}
			}
		}
	}
}

// gather adds a file's texts, and checks that each call fills its placeholders.
func gather(t *testing.T, path string, texts catalogue) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	passesOn := file.Name.Name == "words" && filepath.Base(path) == "words.go"
	for node := range ast.Preorder(file) {
		call, ok := node.(*ast.CallExpr)
		if !ok {
			continue
		}
		entry, values, isText := textsOf(call, file.Name.Name)
		switch {
		case !isText || entry.Other == "" && passesOn:
		case entry.Other == "":
			t.Errorf("%s: the text must be one string literal", files.Position(call.Pos()))
		case values != len(placeholders(strings.ReplaceAll(entry.Other, "{n}", ""))):
			t.Errorf("%s: %d values for %q", files.Position(call.Pos()), values, entry.Other)
		default:
			texts[entry.Other] = entry
		}
	}
}

// textsOf takes any T or N for ours, since a [Language] may be held under any name.
func textsOf(call *ast.CallExpr, inPackage string) (entry forms, values int, isText bool) {
	var from, name string
	switch function := call.Fun.(type) {
	case *ast.Ident:
		from = inPackage
		name = function.Name
	case *ast.SelectorExpr:
		name = function.Sel.Name
		if name == "Error" {
			if ident, ok := function.X.(*ast.Ident); ok {
				from = ident.Name
			}
		} else {
			from = "words"
		}
	}
	switch {
	case from != "words":
	case (name == "T" || name == "Error") && len(call.Args) > 0:
		return forms{Other: literal(call.Args[0])}, len(call.Args) - 1, true
	case name == "N" && len(call.Args) > 2:
		return forms{One: literal(call.Args[1]), Other: literal(call.Args[2])}, len(call.Args) - 3, true
	}
	return forms{}, 0, false
}

func literal(expression ast.Expr) string {
	if basic, ok := expression.(*ast.BasicLit); ok {
		if text, err := strconv.Unquote(basic.Value); err == nil {
			return text
		}
	}
	return ""
}
