package setup

import (
	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// AskForBackup asks for a backup to restore in the range that the user is in, and suggests the newest that HERDS has taken there by itself.
func (w *Welcome) AskForBackup() {
	var newest string
	if kept := patrol.KeptBackups(w.shell.LastRange()); len(kept) > 0 {
		newest = kept[0].Path
	}
	w.askForBackup(newest, w.exits.Restore)
}

func (w *Welcome) askForBackup(suggested string, restore func(path string)) {
	path := parts.Entry(suggested, "")
	reassurance := parts.Text(words.T("Restoring takes nothing away: reports filed since the backup are kept."))
	content := parts.Column(parts.Near, reassurance, w.shell.Files.Field(words.T("Backup file"), path))
	w.shell.Ask(words.T("Restore a backup"), words.T("Restore"), content, func(dialog *shell.Dialog) {
		dialog.Close()
		restore(shell.PathIn(path))
	})
}
