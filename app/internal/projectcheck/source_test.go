package projectcheck

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

var project = os.DirFS("../../..")

// A source is one parsed Go file.
type source struct {
	// path is from the project's root.
	path      string
	positions *token.FileSet
	*ast.File
}

func (s source) folder() string { return path.Dir(s.path) }

func (s source) isTest() bool { return strings.HasSuffix(s.path, "_test.go") }

func (s source) at(node ast.Node) string { return s.positions.Position(node.Pos()).String() }

func (s source) imports() (imported []string) {
	for _, spec := range s.Imports {
		imported = append(imported, strings.Trim(spec.Path.Value, `"`))
	}
	return imported
}

// sourcesIn parses every Go file, whichever system it is for.
func sourcesIn(t *testing.T, tree fs.FS) (sources []source) {
	t.Helper()
	positions := token.NewFileSet()
	err := fs.WalkDir(tree, ".", func(file string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (file == "build" || file != "." && file[0] == '.') {
			return fs.SkipDir
		}
		if err != nil || path.Ext(file) != ".go" {
			return err
		}
		text, err := fs.ReadFile(tree, file)
		if err != nil {
			return err
		}
		parsed, err := parser.ParseFile(positions, file, text, parser.SkipObjectResolution)
		sources = append(sources, source{file, positions, parsed})
		return err
	})
	if err != nil || len(sources) == 0 {
		t.Fatalf("%d Go files were read: %v", len(sources), err)
	}
	return sources
}

// invented takes paths and the Go that follows each one's package clause, in turn.
func invented(t *testing.T, pairs ...string) []source {
	t.Helper()
	tree := fstest.MapFS{}
	for pair := range slices.Chunk(pairs, 2) {
		tree[pair[0]] = &fstest.MapFile{Data: []byte("package p\n" + pair[1])}
	}
	return sourcesIn(t, tree)
}
