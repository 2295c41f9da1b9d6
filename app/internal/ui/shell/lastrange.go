package shell

import "herds/app/internal/folders"

// LastRange is the folder of the range that the user was last in.
func (sh *Shell) LastRange() folders.Range { return sh.Folder.Numbered(sh.preferences.Range) }

// RememberRange has the app start in a range next time.
func (sh *Shell) RememberRange(folder folders.Range) {
	if folder == sh.LastRange() {
		return
	}
	sh.preferences.Range = folder.Number()
	_ = sh.preferences.Save() // at worst the app starts in another range, which it names
}
