package projection

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A node is KEYWORD["name", numbers, nodes] in well-known text.
type node struct {
	keyword, name string
	// word is the last that stands bare, such as an axis's direction.
	word     string
	numbers  []float64
	children []*node
}

var wktToken = regexp.MustCompile(`"(?:[^"]|"")*"|\w+\s*[\[(]|[\])]|[-+.\w]+`)

// parseWKT gives a node with no keyword that holds all, or nil if the brackets do not match.
func parseWKT(text string) *node {
	const longest, deepest = 1 << 16, 20
	if len(text) > longest {
		return nil
	}
	open := []*node{{}}
	for _, token := range wktToken.FindAllString(text, -1) {
		switch top, last := open[len(open)-1], token[len(token)-1]; last {
		case '"':
			if top.name == "" {
				top.name = strings.Trim(token, `"`)
			}
		case '[', '(':
			child := &node{keyword: strings.ToUpper(strings.TrimSpace(token[:len(token)-1]))}
			top.children = append(top.children, child)
			open = append(open, child)
		case ']', ')':
			open = open[:len(open)-1]
		default:
			if number, err := strconv.ParseFloat(token, 64); err == nil {
				top.numbers = append(top.numbers, number)
			} else {
				top.word = strings.ToUpper(token)
			}
		}
		if len(open) == 0 || len(open) > deepest {
			return nil
		}
	}
	if len(open) > 1 {
		return nil
	}
	return open[0]
}

// all lists the nodes with one of the keywords, at any depth and in order.
func (n *node) all(keywords ...string) (found []*node) {
	for _, child := range n.children {
		if slices.Contains(keywords, child.keyword) {
			found = append(found, child)
		}
		found = append(found, child.all(keywords...)...)
	}
	return found
}

// find gives the first of [node.all], or an empty node.
func (n *node) find(keywords ...string) *node {
	if found := n.all(keywords...); len(found) > 0 {
		return found[0]
	}
	return &node{}
}

func (n *node) exists() bool { return n.keyword != "" }

func (n *node) number(i int, fallback float64) float64 {
	if i < len(n.numbers) {
		return n.numbers[i]
	}
	return fallback
}

// unit is the size of the unit that a node states for itself or its first axis.
func (n *node) unit(fallback float64) float64 {
	for _, child := range n.children {
		switch child.keyword {
		case "UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT":
			return child.number(0, fallback)
		case "AXIS":
			if size := child.unit(0); size != 0 {
				return size
			}
		}
	}
	return fallback
}
