package service

import (
	"bufio"
	"bytes"
	"context"
	"os"
	"slices"
	"strings"

	"herds/app/internal/patrol"
	"herds/sync/bundle"
)

// An Incoming is a file that was handed to the app, with no word of what it is or which range it
// is for. Its start can be looked at before it is read, even if it is a pipe.
type Incoming struct {
	file    *os.File
	content *bufio.Reader
}

// NewIncoming reads nothing yet.
func NewIncoming(file *os.File) Incoming { return Incoming{file, bufio.NewReader(file)} }

// start holds a bundle's heading. It is shorter if the file is, or cannot be read.
func (in Incoming) start() []byte {
	const enough = 64
	start, _ := in.content.Peek(enough)
	return start
}

// Code finds an invitation or a recovery code in a short message. It is empty if there is none.
func (in Incoming) Code() string {
	content, _ := in.content.Peek(in.content.Size()) // a message ends sooner
	text := string(content)
	for _, part := range slices.Concat([]string{text}, strings.Split(text, "\n"), strings.Fields(text)) {
		if _, err := patrol.RangeOfCode(part); err == nil {
			return part
		}
	}
	return ""
}

// OfBundle finds which of the device's ranges a file is a bundle of.
func (all *Ranges) OfBundle(ctx context.Context, in Incoming) (Held, bool) {
	start := in.start()
	for _, held := range all.List(ctx) {
		if bundle.ReadHeading(bytes.NewReader(start), held.ID) == nil {
			return held, true
		}
	}
	return Held{}, false
}
