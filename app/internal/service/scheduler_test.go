package service_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/service"
)

func TestTheSchedulerCatchesUpAndKeepsFiveBackups(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	open := start(t, loadAlone(t, r))
	await := func(what string, holds func(*service.View) bool) {
		t.Helper()
		open.await(what, func(v *service.View) bool {
			r.Must(v.Trouble())
			open.Prompt() // the backup follows the news, so only a later look can tell of it
			return holds(v)
		})
	}
	backedUp := func(cycle int) func(patrol.KeptBackup) bool {
		return func(b patrol.KeptBackup) bool { return strings.Contains(b.Path, fmt.Sprintf("cycle-%04d", cycle)) }
	}
	await("a roster", func(v *service.View) bool { return v.Roster != nil })
	if cycle := r.Look().Roster.Cycle; cycle != 1 {
		t.Errorf("the cycle at the start is %d", cycle)
	}
	for month := 7; month <= 12; month++ {
		r.SetClock(fmt.Sprintf("2026-%02d-15 13:00", month))
		cycle := open.View().Calendar.CycleAt(r.Clock())
		await("a backup", func(*service.View) bool { return slices.ContainsFunc(patrol.KeptBackups(r.Folder()), backedUp(cycle)) })
	}
	r.Must(open.Close())
	backups := patrol.KeptBackups(r.Folder())
	if rosters := len(r.Look().Rosters()); rosters != 7 || len(backups) != 5 {
		t.Fatalf("there are %d rosters and %d backups", rosters, len(backups))
	}
	restored, err := patrol.Restore(t.Context(), folders.Range(t.TempDir()), backups[slices.IndexFunc(backups, backedUp(20))].Path)
	r.Must(err)
	if restored.Added != r.Look().Records {
		t.Errorf("the newest backup has %d of %d records", restored.Added, r.Look().Records)
	}
}

func TestABackupThatFailsIsANoticeUntilOneWorks(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	inTheWay := r.Folder().Join("backups")
	r.Must(os.WriteFile(inTheWay, nil, 0o600))
	open := start(t, loadAlone(t, r))
	open.await("a notice", func(v *service.View) bool {
		return slices.ContainsFunc(v.Notices(service.Fault), func(text string) bool { return strings.Contains(text, "could not be saved") })
	})
	r.Must(os.Remove(inTheWay))
	open.await("the end of the notice", func(v *service.View) bool {
		open.Prompt()
		return len(v.Notices(service.Fault)) == 0 && len(patrol.KeptBackups(r.Folder())) == 1
	})
}
