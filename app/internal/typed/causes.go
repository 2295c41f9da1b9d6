package typed

import (
	"errors"
	"slices"
)

// Causes shrinks the errors of rejected rows, of which a file may have a million. The zero
// value is ready.
type Causes struct {
	byText map[string]*cause
	kinds  []*causeKind
}

// A cause is an error that has been put into words, in the language of that moment.
type cause struct {
	text string
	kind *causeKind
}

// A causeKind is what callers ask of a cause: its fields, and whether it is [ErrNoZone].
type causeKind struct {
	fields  []Field
	noZone  bool
	wrapped error
}

func (c *cause) Error() string { return c.text }
func (c *cause) Unwrap() error { return c.kind.wrapped }

// Shrink gives an error with the same text that serves as a [Rejection]'s cause, and shares
// all that it can with those before it.
func (c *Causes) Shrink(err error) error {
	const mostShared = 10_000
	text := err.Error()
	kind := c.kindOf(err)
	if known := c.byText[text]; known != nil && known.kind == kind {
		return known
	}
	if c.byText == nil {
		c.byText = map[string]*cause{}
	}
	shrunk := &cause{text, kind}
	if len(c.byText) < mostShared {
		c.byText[text] = shrunk
	}
	return shrunk
}

func (c *Causes) kindOf(err error) *causeKind {
	fault, _ := errors.AsType[fieldError](err)
	noZone := errors.Is(err, ErrNoZone)
	for _, kind := range c.kinds {
		if kind.noZone == noZone && slices.Equal(kind.fields, fault.fields) {
			return kind
		}
	}
	inner := errors.New("rejected")
	if noZone {
		inner = ErrNoZone
	}
	kind := &causeKind{fault.fields, noZone, fieldError{inner, fault.fields}}
	c.kinds = append(c.kinds, kind)
	return kind
}
