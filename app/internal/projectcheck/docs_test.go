package projectcheck

import (
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
)

// A docPage is what one Markdown file links to, and the anchors that it offers.
type docPage struct {
	links, anchors []string
}

var (
	htmlLink    = regexp.MustCompile(`\b(?:src|href)="([^"]*)"`)
	notInAnchor = regexp.MustCompile(`[^\p{L}\p{M}\p{N}_ -]`)
)

// addHeading names an anchor as GitHub does, which numbers a heading that repeats.
func (p *docPage) addHeading(title string) {
	base := strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(title), ""), " ", "-")
	anchor := base
	for n := 1; slices.Contains(p.anchors, anchor); n++ {
		anchor = fmt.Sprintf("%s-%d", base, n)
	}
	p.anchors = append(p.anchors, anchor)
}

func (p *docPage) addHTML(html []byte) {
	for _, match := range htmlLink.FindAllSubmatch(html, -1) {
		p.links = append(p.links, string(match[1]))
	}
}

// textWithin gives the words of a node, without their markup.
func textWithin(node ast.Node, source []byte) string {
	if leaf, ok := node.(*ast.Text); ok {
		return string(leaf.Value(source))
	}
	var whole strings.Builder
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		whole.WriteString(textWithin(child, source))
	}
	return whole.String()
}

func (p *docPage) gather(node ast.Node, source []byte) {
	switch node := node.(type) {
	case *ast.Heading:
		p.addHeading(textWithin(node, source))
	case *ast.Link:
		p.links = append(p.links, string(node.Destination))
	case *ast.Image:
		p.links = append(p.links, string(node.Destination))
	case *ast.HTMLBlock:
		p.addHTML(node.Lines().Value(source))
	case *ast.RawHTML:
		p.addHTML(node.Segments.Value(source))
	}
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		p.gather(child, source)
	}
}

func readDocPage(project fs.FS, file string) (docPage, error) {
	var page docPage
	source, err := fs.ReadFile(project, file)
	if err != nil {
		return page, err
	}
	markdown := goldmark.New(goldmark.WithExtensions(extension.Table))
	page.gather(markdown.Parser().Parse(text.NewReader(source)), source)
	return page, nil
}

// leadsSomewhere reports whether a link in a file finds its target. Links to other sites are not followed.
func leadsSomewhere(project fs.FS, file, link string) bool {
	address, err := url.Parse(link)
	if err != nil {
		return false
	}
	if address.IsAbs() {
		return true
	}
	target := file
	if address.Path != "" {
		target = path.Join(path.Dir(file), address.Path)
	}
	if address.Fragment == "" || path.Ext(target) != ".md" {
		_, err := fs.Stat(project, target)
		return err == nil
	}
	page, err := readDocPage(project, target)
	return err == nil && slices.Contains(page.anchors, address.Fragment)
}

// deadLinks lists the links in README.md and under docs that lead nowhere.
func deadLinks(t *testing.T, project fs.FS) []string {
	t.Helper()
	var dead []string
	for _, root := range []string{"README.md", "docs"} {
		err := fs.WalkDir(project, root, func(file string, _ fs.DirEntry, err error) error {
			if err != nil || path.Ext(file) != ".md" {
				return err
			}
			page, err := readDocPage(project, file)
			for _, link := range page.links {
				if !leadsSomewhere(project, file, link) {
					dead = append(dead, file+": "+link)
				}
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return dead
}

func TestEveryLinkInTheDocsLeadsSomewhere(t *testing.T) {
	for _, link := range deadLinks(t, project) {
		t.Errorf("%s leads nowhere", link)
	}
}

func TestDeadLinksAreFoundAndLiveOnesAreNot(t *testing.T) {
	const guide = "# The `herds` guide\n\n## Sync\n\n## Sync\n\n" +
		"[up](../../README.md) [again](#sync-1) [third](#sync-2) ![picture](lost.png)\n\n" +
		"| Page |\n|---|\n| [moved](old.md) |\n\n" +
		"<img src=\"gone.png\">\n\n" +
		"```sh\n# A comment\n[example](example.md)\n```\n"
	const readme = "[guide](docs/using/guide.md#the-herds-guide) [folder](docs/using) [site](https://example.org/a.md) " +
		"[comment](docs/using/guide.md#a-comment)"
	project := fstest.MapFS{
		"README.md":           {Data: []byte(readme)},
		"docs/using/guide.md": {Data: []byte(guide)},
	}
	want := []string{
		"README.md: docs/using/guide.md#a-comment",
		"docs/using/guide.md: #sync-2",
		"docs/using/guide.md: lost.png",
		"docs/using/guide.md: old.md",
		"docs/using/guide.md: gone.png",
	}
	got := deadLinks(t, project)
	if !slices.Equal(got, want) {
		t.Errorf("the dead links are %q, want %q", got, want)
	}
}
