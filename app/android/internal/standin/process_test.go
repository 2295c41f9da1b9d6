//go:build standin

package standin

import (
	"bufio"
	"flag"
	"fmt"
	"net"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"
)

var built = flag.String("built", "", "the folder that build-standin wrote")

// patience is how long a test waits for anything. It is no measure of speed.
const patience = 60 * time.Second

// A process is one of the app's, on a JVM of its own.
type process struct {
	t       *testing.T
	command *exec.Cmd
	line    net.Conn
	replies *bufio.Reader
	logPath string
}

// startProcess starts the process that the manifest calls name. Only the app's own has a display.
func startProcess(t *testing.T, folder, name string) *process {
	t.Helper()
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	must(t, err)
	defer func() { must(t, listener.Close()) }()
	log, err := os.CreateTemp(folder, "log")
	must(t, err)
	libraries := filepath.Join(*built, "lib")
	//nolint:gosec // the test names every argument
	command := exec.Command("java", "-Xcheck:jni", "-Xshare:auto", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:+AllowUserSignalHandlers", "-XX:-UsePerfData",
		"-XX:ErrorFile="+filepath.Join(folder, "fatal.log"), "-Duser.language=en", "-Duser.country=IN",
		"-Djava.library.path="+libraries, "-Dapp="+filepath.Join(*built, "..", "classes"), "-Dmanifest=../../AndroidManifest.xml",
		"-Dphone="+folder, "-Dprocess="+name, "-cp", filepath.Join(*built, "classes"),
		"standin.Main", strconv.Itoa(listener.Addr().(*net.TCPAddr).Port))
	command.Env = []string{"LD_LIBRARY_PATH=" + libraries, "LC_ALL=C.UTF-8"}
	if name == "" {
		command.Env = append(command.Env, "DISPLAY="+os.Getenv("DISPLAY"), "XAUTHORITY="+os.Getenv("XAUTHORITY"), "LIBGL_ALWAYS_SOFTWARE=1", "MESA_SHADER_CACHE_DISABLE=true")
	}
	command.Stdout, command.Stderr = log, log
	must(t, command.Start())
	must(t, log.Close())

	p := &process{t: t, command: command, logPath: log.Name()}
	t.Cleanup(p.kill)
	must(t, listener.SetDeadline(time.Now().Add(patience)))
	p.line, err = listener.Accept()
	must(t, err)
	p.replies = bufio.NewReader(p.line)
	return p
}

// try sends a command of Main.java, and returns its answer or why it was refused.
func (p *process) try(words ...string) (string, error) {
	escaped := make([]string, len(words))
	for i, word := range words {
		escaped[i] = url.QueryEscape(word)
	}
	if err := p.line.SetDeadline(time.Now().Add(patience)); err != nil {
		return "", err
	}
	if _, err := fmt.Fprintln(p.line, strings.Join(escaped, " ")); err != nil {
		return "", err
	}
	reply, err := p.replies.ReadString('\n')
	if err != nil {
		return "", fmt.Errorf("the process has died or hangs: %w", err)
	}
	verdict, text, _ := strings.Cut(strings.TrimSuffix(reply, "\n"), " ")
	text, err = url.QueryUnescape(text)
	if err == nil && verdict != "ok" {
		err = fmt.Errorf("%s: %s", verdict, text)
	}
	return text, err
}

func (p *process) do(words ...string) string {
	p.t.Helper()
	answer, err := p.try(words...)
	if err != nil {
		p.t.Fatalf("%s: %v", words[0], err)
	}
	return answer
}

// kill ends the process as Android does, with no warning, and then reads its log.
func (p *process) kill() {
	if p.command.ProcessState != nil {
		return
	}
	_ = p.command.Process.Kill() // it may have crashed already
	_ = p.command.Wait()         // a kill is an error
	log, err := os.ReadFile(p.logPath)
	must(p.t, err)
	log = fynesWarnings.ReplaceAll(log, nil)
	for _, fault := range jniFaults.FindAll(log, -1) {
		p.t.Errorf("JNI was misused: %s", fault)
	}
	if p.t.Failed() {
		p.t.Logf("The process's log:\n%s", log)
	}
}

// fynesWarnings are of calls after which Fyne and its locale library do not look for an
// exception. Our own calls end in A, as in CallVoidMethodA, so they are never passed over.
var fynesWarnings = regexp.MustCompile(`.*WARNING.*without checking exceptions.*Method\n(?:log Fyne: (?:\tat .*|Native frames.*|[VCJj]  .*|)\n)*`)

// jniFaults finds what -Xcheck:jni and the app's native code complain of.
var jniFaults = regexp.MustCompile(`.*(?:FATAL|WARNING).*`)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// eventually waits for a condition, and reports whether it came.
func eventually(holds func() bool) bool {
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(40 * time.Millisecond) {
		if holds() {
			return true
		}
	}
	return false
}
