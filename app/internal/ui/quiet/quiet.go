// Package quiet keeps Fyne from logging an error about the C.UTF-8 locale, as it
// otherwise does at the start of every command on a server or under cron.
//
// It must import nothing but os: that is what makes Go start it before Fyne.
package quiet

import "os"

func init() {
	for _, name := range []string{"LC_ALL", "LC_MESSAGES", "LANG"} {
		if locale := os.Getenv(name); len(locale) > 2 && locale[:2] == "C." && os.Getenv("LANGUAGE") == "" {
			_ = os.Setenv("LANGUAGE", "en") // at worst, the error is logged after all
		} else if locale != "" {
			return
		}
	}
}
