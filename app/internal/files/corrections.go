package files

import (
	"herds/app/internal/folders"
	"herds/app/internal/words"
)

// KeepCorrections reads a language's texts as a user has corrected them, keeps
// those that differ in a folder, and counts them.
func KeepCorrections(path string, language *words.Language, folder folders.Device) (count int, err error) {
	content, err := Read(path)
	if err != nil {
		return 0, err
	}
	text, err := Text(content)
	if err == nil {
		content, count, err = language.Corrections([]byte(text))
	}
	if err != nil {
		return 0, WithFileName(path, err)
	}
	return count, WriteBytes(language.CorrectionsIn(folder), content)
}
