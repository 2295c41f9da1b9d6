//go:build !windows

package desktop

import (
	"os"
	"os/exec"

	"golang.org/x/term"
)

// JoinConsole has nothing to do here.
func JoinConsole() {}

// Alert shows a message in the first kind of box that the desktop has, unless
// the caller's own message will be seen in a terminal. It does not wait.
func Alert(text string) {
	if term.IsTerminal(int(os.Stderr.Fd())) {
		return
	}
	for _, box := range [][]string{
		{"zenity", "--error", "--no-markup", "--text"},
		{"kdialog", "--error"},
		{"notify-send", "HERDS"},
		{"xmessage", "-center", "-geometry", "560x140", "-xrm", "*message.wrap: word"},
	} {
		command := exec.Command(box[0], append(box[1:], text)...) //nolint:gosec // the programs are those listed
		if err := command.Start(); err == nil {
			return
		}
	}
}
