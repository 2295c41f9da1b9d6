package patrol

import (
	"context"

	"herds/app/internal/release"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// thisProgram is what this device says that it runs.
var thisProgram = member.Program{Edition: release.Edition, Version: release.Version}

// firstEdition is that of the one release which says nothing of itself.
const firstEdition = 1

// ProgramOf gives what a device last said that it runs. One that has never said is taken
// to run the first edition, and has no version.
func (s SyncState) ProgramOf(device record.Author) member.Program {
	if device == s.self {
		return thisProgram
	}
	program := s.programs[device]
	program.Edition = max(program.Edition, firstEdition)
	return program
}

// RunsOlder reports whether a device understands less than this one, as far as is known here.
func (s SyncState) RunsOlder(device record.Author) bool {
	return s.ProgramOf(device).Edition < thisProgram.Edition
}

// versionRemark is empty for a device that runs the same edition as this one.
func (s SyncState) versionRemark(device record.Author) string {
	switch edition := s.ProgramOf(device).Edition; {
	case edition < thisProgram.Edition:
		return words.T("Older version, or not heard from since it was updated")
	case edition > thisProgram.Edition:
		return words.T("Newer version")
	}
	return ""
}

// restateProgram says what this device runs, if what it last said is out of date, and
// reports whether it wrote a record. Call it only as records are about to leave. A sync
// should first take in the server's, or a restored device would use a counter twice.
// A failure, as on a full disk, must not keep reports from leaving, so it is dropped,
// and the next sync or bundle tries again.
func (r *core) restateProgram(ctx context.Context) (wrote bool) {
	var isStated bool
	check := func(tx *storage.Tx) error {
		programs, err := member.Programs(tx, r.self.of)
		isStated = programs[r.self.author()] == thisProgram
		return err
	}
	if err := r.store.View(ctx, check); err != nil || isStated {
		return false
	}
	err := r.store.Update(ctx, func(tx *storage.Tx) error {
		if err := check(tx); err != nil || isStated {
			return err
		}
		return r.replica.Writer(tx).StateProgram(thisProgram)
	})
	return err == nil && !isStated
}
