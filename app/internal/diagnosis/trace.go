package diagnosis

import (
	"bufio"
	"io"
	"os"
	"regexp"
	"strings"
)

// A trace's messages may quote what a user typed, and the numbers that it prints
// for arguments may be a position or part of a key. So only these are taken from it.
var (
	goFunction = regexp.MustCompile(`^(?:created by )?([\w./\-]+(?:\[\.\.\.\]|\(\*?\w+(?:\[\.\.\.\])?\)|[\w.\-])*)(?:\(.*\)| in goroutine \d+)$`)
	goSource   = regexp.MustCompile(`^\t(?:.*/)?(\w+\.(?:go|s|c):\d+)(?: .*)?$`)
	goroutine  = regexp.MustCompile(`^goroutine \d+ .*:$`)
	javaLine   = regexp.MustCompile(`^(?:java: [\w.$]+|\tat [\w.$<>\-]+ line -?\d+)$`)
)

// causes are the runtime's own phrases, with none of the values that follow them.
var causes = []string{
	"index out of range", "slice bounds out of range", "nil pointer dereference", "integer divide by zero", "interface conversion",
	"assignment to entry in nil map", "concurrent map", "closed channel", "out of memory", "stack overflow", "all goroutines are asleep",
	"SIGSEGV", "SIGBUS", "SIGABRT", "SIGILL", "SIGSYS",
}

// trace gives the cause of a crash, and the calls that led to it.
func (c Crash) trace() []string {
	file, err := os.Open(c.path)
	if err != nil {
		return []string{"It cannot be read."}
	}
	defer func() { _ = file.Close() }() // it was only read
	const mostBytes = 256 << 10
	return scrub(io.LimitReader(file, mostBytes))
}

// scrub keeps only a trace's cause, function names and source lines.
func scrub(trace io.Reader) (kept []string) {
	const mostLines = 30
	var previous string
	var goroutines int
	lines := bufio.NewScanner(trace)
	for lines.Scan() && len(kept) < mostLines {
		line := lines.Text()
		function := goFunction.FindStringSubmatch(previous)
		source := goSource.FindStringSubmatch(line)
		previous = line
		switch {
		case goroutine.MatchString(line):
			goroutines++
		case goroutines > 1 && len(kept) > mostLines/2: // the rest were only waiting
			return kept
		case goroutines > 0 && function != nil && source != nil:
			kept = append(kept, "\tat "+function[1]+" "+source[1])
		case javaLine.MatchString(line):
			kept = append(kept, line)
		case goroutines == 0 && len(kept) == 0 && line != "":
			kept = append(kept, "go: "+causeIn(line))
		}
	}
	return kept
}

func causeIn(message string) string {
	for _, cause := range causes {
		if strings.Contains(message, cause) {
			return cause
		}
	}
	return "a panic, whose message is left out"
}
