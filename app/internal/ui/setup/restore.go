package setup

import (
	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// AskForBackup asks for a backup to restore, and suggests the newest that HERDS has taken by itself.
func (w *Welcome) AskForBackup() {
	path := parts.Entry("", "")
	if kept := patrol.KeptBackups(w.shell.Folder.OwnRange()); len(kept) > 0 {
		path.Text = kept[0].Path
	}
	reassurance := parts.Text(words.T("Restoring takes nothing away: reports filed since the backup are kept."))
	content := parts.Column(parts.Near, reassurance, w.shell.Files.Field(words.T("Backup file"), path))
	w.shell.Ask(words.T("Restore a backup"), words.T("Restore"), content, func(dialog *shell.Dialog) {
		dialog.Close()
		w.exits.Restore(shell.PathIn(path))
	})
}
