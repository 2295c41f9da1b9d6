package nearby_test

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"herds/app/cli"
	"herds/app/internal/background"
	"herds/app/internal/device"
	"herds/app/internal/folders"
)

// These tests broadcast, so each runs in a network namespace of its own, which is the laptop.
// The phone is a second one, at the other end of a virtual cable. Neither has any other network.

// roleVariable says what a copy of the test's program is to be.
const roleVariable = "HERDS_TEST_ROLE"

const (
	asLaptop  = "laptop"
	asCommand = "command"
	asJob     = "job"
)

func TestMain(m *testing.M) {
	switch os.Getenv(roleVariable) {
	case asCommand:
		os.Exit(cli.Main())
	case asJob:
		job := background.Job{Folder: folders.Device(os.Getenv("HERDS_DATA")), Clock: time.Now, Device: device.Laptop{}}
		if job.Run(context.Background()) {
			os.Exit(1)
		}
	default:
		m.Run()
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func copyOfSelf(t *testing.T, role string, args ...string) *exec.Cmd {
	self, err := os.Executable()
	must(t, err)
	command := exec.CommandContext(t.Context(), self, args...) //nolint:gosec // the test's own program
	isProxy := func(variable string) bool { return strings.Contains(strings.ToLower(variable), "_proxy=") }
	command.Env = append(slices.DeleteFunc(os.Environ(), isProxy), roleVariable+"="+role)
	return command
}

// inNamespaces runs the calling test again in a new namespace, and there tells the story.
func inNamespaces(t *testing.T, story func(*lab)) {
	if os.Getenv(roleVariable) == asLaptop {
		story(newLab(t))
		return
	}
	t.Parallel()
	command := copyOfSelf(t, asLaptop, "-test.run", "^"+t.Name()+"$", "-test.v")
	command.SysProcAttr = &syscall.SysProcAttr{
		Cloneflags:  syscall.CLONE_NEWUSER | syscall.CLONE_NEWNET,
		UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
		GidMappings: []syscall.SysProcIDMap{{HostID: os.Getgid(), Size: 1}},
	}
	output, err := command.CombinedOutput()
	if command.Process == nil {
		t.Skip("this system allows no user namespace:", err)
	}
	if err != nil || !strings.Contains(string(output), "--- PASS: "+t.Name()) {
		t.Fatalf("%v\n%s", err, output)
	}
}

// A lab is the laptop's namespace, which the test is in, and the phone's.
type lab struct {
	t *testing.T
	// onPhone takes work for the one thread that is in the phone's namespace. What it starts is there too.
	onPhone chan func()
}

func newLab(t *testing.T) *lab {
	addresses, err := net.InterfaceAddrs()
	if err != nil || len(addresses) > 0 {
		t.Fatalf("this is no new namespace: it has %v (%v)", addresses, err)
	}
	l := &lab{t: t, onPhone: make(chan func())}
	entered := make(chan error)
	var thread int
	go func() {
		runtime.LockOSThread() // for good, so that no other goroutine ever runs there
		thread = syscall.Gettid()
		entered <- syscall.Unshare(syscall.CLONE_NEWNET)
		for work := range l.onPhone {
			work()
		}
	}()
	must(t, <-entered)
	t.Cleanup(func() { close(l.onPhone) })
	l.laptopIP("link set lo up", "link add docker0 type veth peer name container", "link set docker0 up", "link set container up",
		fmt.Sprint("link add wlan0 type veth peer name wlan0 netns ", thread), "link set wlan0 up")
	l.phoneIP("link set lo up", "link set wlan0 up")
	return l
}

func (l *lab) ip(lines []string) *exec.Cmd {
	program, err := exec.LookPath("ip")
	if errors.Is(err, exec.ErrNotFound) {
		program = "/usr/sbin/ip" // which is not on every user's path
	}
	command := exec.CommandContext(l.t.Context(), program, "-batch", "-") //nolint:gosec // it is the system's own
	command.Stdin = strings.NewReader(strings.Join(lines, "\n"))
	return command
}

func (l *lab) laptopIP(lines ...string) {
	l.t.Helper()
	if output, err := l.ip(lines).CombinedOutput(); err != nil {
		l.t.Fatalf("ip, from the package iproute2: %v: %s", err, output)
	}
}

func (l *lab) phoneIP(lines ...string) {
	l.t.Helper()
	if output, err := l.runOnPhone(l.ip(lines)); err != nil {
		l.t.Fatalf("ip: %v: %s", err, output)
	}
}

func (l *lab) runOnPhone(command *exec.Cmd) (string, error) {
	var output []byte
	ended := make(chan error)
	l.onPhone <- func() {
		var err error
		output, err = command.CombinedOutput()
		ended <- err
	}
	err := <-ended
	return string(output), err
}

// joinWifi puts both on a network such as "192.168.1", the laptop at 10 and the phone at 20. It has no internet.
func (l *lab) joinWifi(network string) {
	l.t.Helper()
	l.laptopIP("address flush dev wlan0", "address add "+network+".10/24 dev wlan0")
	l.phoneIP("address flush dev wlan0", "address add "+network+".20/24 dev wlan0")
	for !l.isRunning("wlan0") { // the kernel takes up to a second to notice a cable
		time.Sleep(10 * time.Millisecond)
	}
}

func (l *lab) isRunning(name string) bool {
	adapter, err := net.InterfaceByName(name)
	must(l.t, err)
	return adapter.Flags&net.FlagRunning != 0
}

// datagramsFromPhone counts the UDP packets that the phone has sent.
func (l *lab) datagramsFromPhone() string {
	l.t.Helper()
	counters, err := l.runOnPhone(exec.CommandContext(l.t.Context(), "grep", "^Udp:", "/proc/net/snmp"))
	must(l.t, err)
	names, values, _ := strings.Cut(counters, "\n")
	return strings.Fields(values)[slices.Index(strings.Fields(names), "OutDatagrams")]
}
