package files

import (
	"strings"
	"testing"
)

// walked shows what a reader hears, and then its error.
func walked(content string) string {
	var heard strings.Builder
	err := XMLReader{
		Start: func(e *Element) error {
			heard.WriteString("(" + e.Name + e.Attribute("k"))
			return nil
		},
		End: func(e *Element) error {
			heard.WriteString(":" + e.Text() + ")")
			return nil
		},
	}.Read([]byte(content))
	if err != nil {
		return err.Error()
	}
	return heard.String()
}

func TestXMLIsWalkedOrRefused(t *testing.T) {
	for _, c := range [][2]string{
		{`<?xml version="1.0"?><!-- c --><x:a x:k='&lt;'>1<b/>2</x:a>`, "(a<(b:):12)"},
		{`<a>A & B &amp; &#67;<![CDATA[<&amp;>]]></a>`, "(a:A & B & C<&amp;>)"},
		{"<a>Caf\xe9</a>", "(a:Café)"},
		{"\xff\xfe<\x00a\x00/\x00>\x00", "(a:)"},
		{`<!DOCTYPE a [<!ENTITY e "long">]><a>&e;</a>`, "(a:&e;)"},
		{"<a>\n<b></a>", "damaged at line 2"},
		{`<?old ><a><?b k="1"/></a>`, "(a:)"},
		{"<a?></a>", "damaged"},
		{"<a><b/>", "cut short"},
		{"</a>", "damaged"},
		{"<a" + strings.Repeat(` k=""`, maxAttributes+1) + "/>", "damaged"},
		{strings.Repeat("<a>", MaxDepth+1), "nested over 100 levels"},
	} {
		if got := walked(c[0]); !strings.Contains(got, c[1]) {
			t.Errorf("%.60q: got %s, want %s", c[0], got, c[1])
		}
	}
}

func FuzzXML(f *testing.F) {
	f.Add([]byte(`<?xml version="1.0"?><x:a k='&lt;'>1<b/><![CDATA[2]]></x:a>`))
	f.Fuzz(func(t *testing.T, content []byte) {
		var open []string
		err := XMLReader{
			Start: func(e *Element) error {
				open = append(open, e.Name)
				return nil
			},
			End: func(e *Element) error {
				if len(open) == 0 || open[len(open)-1] != e.Name {
					t.Fatalf("%q ended within %q", e.Name, open)
				}
				open = open[:len(open)-1]
				return nil
			},
		}.Read(content)
		if err == nil && len(open) > 0 {
			t.Errorf("%q never ended", open)
		}
	})
}
