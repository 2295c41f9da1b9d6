package files

import (
	"bytes"
	"errors"
	"html"
	"io"
	"unicode/utf8"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/xml"

	"herds/app/internal/words"
)

// MaxDepth is how deeply a file may be nested.
const MaxDepth = 100

const maxAttributes = 1000

// An Element is one of an XML file. Names have no prefix. It is reused once the
// call that was given it returns.
type Element struct {
	Name string
	// Parent is never nil: the root's has no name.
	Parent     *Element
	attributes [][2][]byte
	text       []byte
}

// Attribute is empty if there is none of that name.
func (e *Element) Attribute(name string) string {
	for _, a := range e.attributes {
		if string(a[0]) == name {
			return html.UnescapeString(string(unquoted(a[1])))
		}
	}
	return ""
}

func unquoted(value []byte) []byte {
	if last := len(value) - 1; last > 0 && value[0] == value[last] && (value[0] == '"' || value[0] == '\'') {
		return value[1:last]
	}
	return value
}

// Text is what stands in the element itself, once it has ended.
func (e *Element) Text() string { return string(e.text) }

// An XMLReader has the functions that are called as each element starts and ends. Either may
// be nil.
type XMLReader struct{ Start, End func(*Element) error }

type xmlWalk struct {
	XMLReader
	open  [MaxDepth + 1]Element
	depth int
	names map[string]string
	// inTag is false within an instruction, whose tokens are like a tag's.
	inTag bool
}

var errBadXML = errors.New("bad XML")

// Read walks through a file. It uses a lexer because encoding/xml is several
// times slower, and refuses the bare ampersands that hand-edited files have.
func (r XMLReader) Read(content []byte) error {
	if !utf8.Valid(content) || bytes.IndexByte(content, 0) >= 0 {
		text, err := Text(content)
		if err != nil {
			return err
		}
		content = []byte(text)
	}
	input := parse.NewInputBytes(content)
	defer input.Restore()
	lexer := xml.NewLexer(input)
	w := &xmlWalk{XMLReader: r, names: map[string]string{}}
	w.open[0].Parent = &w.open[0]
	for {
		token, _ := lexer.Next()
		if token == xml.ErrorToken && w.depth == 0 && errors.Is(lexer.Err(), io.EOF) {
			return nil
		}
		if err := w.readToken(token, lexer); errors.Is(err, errBadXML) {
			line := 1 + bytes.Count(content[:min(input.Offset(), len(content))], []byte("\n"))
			return words.Error("it is cut short or damaged at line {line}", words.ID(line))
		} else if err != nil {
			return err
		}
	}
}

func (w *xmlWalk) readToken(token xml.TokenType, lexer *xml.Lexer) error {
	e, inTag := &w.open[w.depth], w.inTag
	w.inTag = token == xml.StartTagToken || inTag && token == xml.AttributeToken
	switch token {
	case xml.AttributeToken, xml.StartTagCloseToken, xml.StartTagCloseVoidToken:
		if !inTag {
			return nil
		}
	default:
		if inTag {
			return errBadXML
		}
	}
	switch token {
	case xml.ErrorToken:
		return errBadXML
	case xml.StartTagToken:
		w.depth++
		if w.depth > MaxDepth {
			return ErrTooDeep
		}
		child := &w.open[w.depth]
		*child = Element{w.intern(localName(lexer.Text())), e, child.attributes[:0], child.text[:0]}
	case xml.AttributeToken:
		e.attributes = append(e.attributes, [2][]byte{localName(lexer.Text()), lexer.AttrVal()})
		if len(e.attributes) > maxAttributes {
			return errBadXML
		}
	case xml.TextToken:
		if text := lexer.Text(); bytes.IndexByte(text, '&') < 0 {
			e.text = append(e.text, text...)
		} else {
			e.text = append(e.text, html.UnescapeString(string(text))...)
		}
	case xml.CDATAToken:
		e.text = append(e.text, lexer.Text()...)
	case xml.StartTagCloseToken:
		return notify(w.Start, e)
	case xml.StartTagCloseVoidToken:
		if err := notify(w.Start, e); err != nil {
			return err
		}
		return w.end(e.Name)
	case xml.EndTagToken:
		return w.end(w.intern(localName(lexer.Text())))
	}
	return nil
}

// ErrTooDeep is the refusal of a file that is nested past the limit.
var ErrTooDeep = words.Error("it is nested over {limit} levels deep, which no real file is", words.Int(MaxDepth))

func (w *xmlWalk) end(name string) error {
	e := &w.open[w.depth]
	if w.depth == 0 || e.Name != name {
		return errBadXML
	}
	w.depth--
	return notify(w.End, e)
}

func notify(listener func(*Element) error, e *Element) error {
	if listener == nil {
		return nil
	}
	return listener(e)
}

func localName(name []byte) []byte { return name[bytes.IndexByte(name, ':')+1:] }

// intern saves making a string for each of millions of elements.
func (w *xmlWalk) intern(name []byte) string {
	const most = 1000
	known, ok := w.names[string(name)]
	if !ok {
		known = string(name)
		if len(w.names) < most {
			w.names[known] = known
		}
	}
	return known
}
