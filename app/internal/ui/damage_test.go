package ui

import (
	"bytes"
	"os"
	"testing"

	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
)

// rangeWithNote has one report, whose note can be found in the database's file.
func rangeWithNote(t *testing.T) *patroltest.Range {
	r := patroltest.New(t, patroltest.Plan())
	r.CycleAt("2026-06-02 13:00")
	r.File(typed.Form{Kind: "raid", Date: "2026-06-01", Segment: "2", Note: "by the well"})
	return r
}

// spoil closes a range, and rewrites its file.
func spoil(r *patroltest.Range, change func([]byte) []byte) {
	r.Must(r.Close())
	path := r.Folder().Join("herds.db")
	content, err := os.ReadFile(path)
	r.Must(err)
	r.Must(os.WriteFile(path, change(content), 0o600))
}

func rewriteNote(to string) func([]byte) []byte {
	return func(content []byte) []byte { return bytes.ReplaceAll(content, []byte("by the well"), []byte(to)) }
}

func TestARangeThatWillNotOpenIsRepairedFromTheWelcomeScreen(t *testing.T) {
	r := rangeWithNote(t)
	spoil(r, func(content []byte) []byte {
		clear(content[:4096])
		return content
	})
	u := launchOn(t, r)
	u.sees("is damaged")
	u.taps("Repair")
	u.sees("It was rebuilt")
	u.taps("OK", "Reports")
	u.sees("Raid")
	u.doesNotSee("damaged")
}

func TestDamageIsANoticeUntilItIsRepaired(t *testing.T) {
	r := rangeWithNote(t)
	spoil(r, rewriteNote("by the road"))
	u := launchOn(t, r)
	u.taps("Settings", "Check the data")
	u.sees("set aside: 1 record made on this device")
	u.taps("OK", "Roster")
	u.sees("set aside: 1 record made on this device")
	u.taps("Repair")
	u.sees("not be recovered: 1 record made on this device")
	u.taps("OK")
	u.doesNotSee("set aside")
}

func TestTheWindowKeepsAGoodBackupAndRestoresFromIt(t *testing.T) {
	r := rangeWithNote(t)
	backup := r.Folder().Join("good.herds-backup")
	r.Must(r.Backup(t.Context(), backup))
	spoil(r, rewriteNote("by the road"))
	u := launchOn(t, r)
	u.taps("Settings", "Save a backup")
	u.fills("Save as", backup)
	u.taps("Save", "Replace")
	u.sees("restore it first")
	u.taps("Cancel", "Restore a backup")
	u.fills("Backup file", backup)
	u.taps("Restore", "OK")
	u.sees("has been mended")
	u.taps("OK")
	u.doesNotSee("has been mended")
}
