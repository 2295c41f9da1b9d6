//go:build unix

package mixedversions

import (
	"bufio"
	"bytes"
	"encoding/json"
	"flag"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

var (
	releasedProgram = flag.String("released", "", "the `path` of a released program")
	todaysProgram   = flag.String("today", "", "the `path` of the program built from this tree")
)

// A version is one of the two programs.
type version string

const (
	released version = "released"
	today    version = "today"
)

func (v version) program() string {
	if v == released {
		return *releasedProgram
	}
	return *todaysProgram
}

func (v version) other() version {
	if v == released {
		return today
	}
	return released
}

// A machine is a device or a server: a folder, and the version that is installed.
// Its methods end the test on an error.
type machine struct {
	t       *testing.T
	version version
	folder  string
}

// newMachine skips the test only if neither program was named.
func newMachine(t *testing.T, v version) *machine {
	if *releasedProgram == "" && *todaysProgram == "" {
		t.Skip("`make mixed-check` builds the two programs")
	}
	return &machine{t: t, version: v, folder: t.TempDir()}
}

func (m *machine) must(err error) {
	m.t.Helper()
	if err != nil {
		m.t.Fatal(err)
	}
}

func (m *machine) command(args ...string) *exec.Cmd {
	command := exec.CommandContext(m.t.Context(), m.version.program(), args...) //nolint:gosec // the test's own arguments
	command.Env = append(os.Environ(), "HERDS_DATA="+m.folder)
	return command
}

// try returns what a command wrote to standard output and to standard error.
func (m *machine) try(args ...string) (output, remarks string, err error) {
	var stderr bytes.Buffer
	command := m.command(args...)
	command.Stderr = &stderr
	stdout, err := command.Output()
	return strings.TrimSpace(string(stdout)), stderr.String(), err
}

func (m *machine) run(args ...string) string {
	m.t.Helper()
	output, remarks, err := m.try(args...)
	if err != nil {
		m.t.Fatalf("%s: herds %s: %v: %s", m.version, strings.Join(args, " "), err, remarks)
	}
	return output
}

// fails runs a command that must fail, and name the cause.
func (m *machine) fails(cause string, args ...string) {
	m.t.Helper()
	_, remarks, err := m.try(args...)
	if err == nil || !strings.Contains(remarks, cause) {
		m.t.Fatalf("%s: herds %s gave %v and %q, want a failure with %q", m.version, args[0], err, remarks, cause)
	}
}

// ask runs a command, and decodes its JSON.
func ask[Answer any](m *machine, args ...string) (answer Answer) {
	m.t.Helper()
	m.must(json.Unmarshal([]byte(m.run(append(args, "--json")...)), &answer))
	return answer
}

// file writes a file outside the machine's folder, and returns its path.
func (m *machine) file(name string, content []byte) string {
	path := filepath.Join(m.t.TempDir(), name)
	m.must(os.WriteFile(path, content, 0o600))
	return path
}

// A server is a machine that serves on loopback.
type server struct {
	*machine
	address string
	process *exec.Cmd
}

func newServer(t *testing.T, v version) *server {
	s := &server{machine: newMachine(t, v), address: "127.0.0.1:0"}
	s.start()
	return s
}

// start waits until the server listens. After a stop it listens where it did before.
func (s *server) start(flags ...string) {
	s.t.Helper()
	process := s.command(append([]string{"serve", "--listen", s.address}, flags...)...)
	stderr, err := process.StderrPipe()
	s.must(err)
	s.must(process.Start())
	s.process = process
	s.t.Cleanup(func() { _ = process.Wait() }) // it is killed as the test ends
	logs := bufio.NewReader(stderr)
	var entry struct{ Msg, Listen string }
	for entry.Msg != "serving" {
		line, _ := logs.ReadBytes('\n') // a line that is cut short is not JSON
		if json.Unmarshal(line, &entry) != nil {
			s.t.Fatalf("the %s server said %q", s.version, line)
		}
	}
	s.address = entry.Listen
	go func() { _, _ = io.Copy(io.Discard, logs) }()
}

func (s *server) stop() {
	s.t.Helper()
	s.must(s.process.Process.Signal(syscall.SIGTERM))
	s.must(s.process.Wait())
}
