package patrol_test

import (
	"bytes"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/storage"
	"herds/sync/member"
)

func raidNoted(note string) typed.Form {
	return typed.Form{Kind: "raid", Date: "2026-05-30", Segment: "2", Note: note}
}

// tamper runs SQL on a database behind the program's back.
func tamper(r *patroltest.Range, t *testing.T, path, statement string) {
	t.Helper()
	db, err := sql.Open("sqlite", path)
	r.Must(err)
	result, err := db.ExecContext(t.Context(), "DROP TRIGGER IF EXISTS records_never_change; "+statement)
	r.Must(err)
	if changed, err := result.RowsAffected(); err != nil || changed == 0 {
		t.Fatalf("%s changed nothing: %v", statement, err)
	}
	r.Must(db.Close())
}

// garbling changes too many bytes of a record for any correction.
func garbling(where string) string {
	return "UPDATE records SET bytes = CAST(substr(bytes, 1, length(bytes) - 4) || 'rust' AS BLOB) WHERE " + where
}

// byTheWell is the condition that picks the report with that note.
const byTheWell = "instr(bytes, CAST('by the well' AS BLOB))"

func databaseOf(r *patroltest.Range) string { return r.Folder().Join("herds.db") }

func damageOf(t *testing.T, r *patroltest.Range) patrol.Damage {
	t.Helper()
	damage, err := r.Damage(t.Context())
	r.Must(err)
	return damage
}

func reportsIn(t *testing.T, r *patroltest.Range, backup string) int {
	t.Helper()
	folder := folders.Range(t.TempDir())
	_, err := patrol.Restore(t.Context(), folder, backup)
	r.Must(err)
	restored, err := patrol.Open(t.Context(), folder, r.Clock)
	r.Must(err)
	survey, err := restored.Survey(t.Context())
	r.Must(errors.Join(err, restored.Close()))
	return len(survey.Reports)
}

func backUpMonth(t *testing.T, r *patroltest.Range, month int) {
	t.Helper()
	r.CycleAt(fmt.Sprintf("2026-%02d-15 13:00", month))
	r.Must(r.BackUpCycle(t.Context()))
}

func TestSixCyclesAfterDamageEveryKeptBackupRestoresWhole(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(raidNoted("by the well"))
	backUpMonth(t, r, 6)
	tamper(r, t, databaseOf(r), garbling(byTheWell))
	for month := 7; month <= 12; month++ {
		backUpMonth(t, r, month)
	}
	kept := patrol.KeptBackups(r.Folder())
	if damage := damageOf(t, r); len(kept) != 5 || !damage.Untold || damage.HasLosses() {
		t.Errorf("%d backups are kept, and the damage is %+v", len(kept), damage)
	}
	for _, backup := range kept {
		if reportsIn(t, r, backup.Path) != 1 {
			t.Errorf("%s lacks the report", backup.Path)
		}
	}
}

func TestTheOnlyBackupThatHoldsARecordIsNotRotatedAway(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	twin := r.Clone()
	twin.File(raidNoted("known only to the oldest backup"))
	oldest := filepath.Join(r.Folder().Join("backups"), "cycle-0000-oldest"+patrol.BackupEnding)
	r.Must(os.Mkdir(filepath.Dir(oldest), 0o700))
	r.Must(twin.Backup(t.Context(), oldest))
	for month := 6; month <= 10; month++ {
		backUpMonth(t, r, month)
	}
	if _, err := os.Stat(oldest); err != nil {
		t.Fatalf("it went before another backup held its report: %v", err)
	}
	backUpMonth(t, r, 11)
	if kept := patrol.KeptBackups(r.Folder()); len(kept) != 5 || reportsIn(t, r, kept[0].Path) != 1 {
		t.Errorf("%d backups are kept, or the newest lacks the report", len(kept))
	}
}

func TestACyclesBackupThatWasNeverProvedIsTakenAgain(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(raidNoted("by the well"))
	backUpMonth(t, r, 6)
	backup := patrol.KeptBackups(r.Folder())[0].Path
	tamper(r, t, backup, garbling(byTheWell))
	r.Must(r.SetPreference(t.Context(), "proved backup", "")) // as an older version leaves it
	backUpMonth(t, r, 6)
	if reportsIn(t, r, backup) != 1 {
		t.Error("the backup lacks the report")
	}
}

func TestTheCounterOfALostRecordIsNotUsedAgain(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(raidNoted("by the well"))
	twin := r.Clone()
	tamper(r, t, databaseOf(r), garbling(byTheWell))
	if _, err := r.Check(t.Context()); !errors.Is(err, storage.ErrDamaged) || !strings.Contains(err.Error(), "1 record made on this device") {
		t.Fatalf("the check gave %v", err)
	}
	r.File(raidNoted("by the school"))
	if damageOf(t, r).Own != 1 {
		t.Error("a new report hid the loss")
	}
	twin.HandTo(r)
	survey := r.Look()
	if own := survey.Authors[0]; own.Count != own.Highest || len(survey.Reports) != 2 || damageOf(t, r).HasLosses() {
		t.Errorf("the device's line is %+v, with %d reports", own, len(survey.Reports))
	}
}

func TestAReadThatMeetsDamageMendsItAndCarriesOn(t *testing.T) {
	for name, statement := range map[string]string{
		"a record of the book": garbling("kind = 'roster'"),
		"a derived row":        "UPDATE report_versions SET body = x'ff'",
	} {
		t.Run(name, func(t *testing.T) {
			r := patroltest.New(t, patroltest.Plan())
			r.File(raidNoted("by the well"))
			r.CycleAt("2026-06-02 13:00")
			tamper(r, t, databaseOf(r), statement)
			r.Restart()
			if len(r.Look().Reports) != 1 || damageOf(t, r).Warning() == "" {
				t.Errorf("%d reports show, and the damage is %+v", len(r.Look().Reports), damageOf(t, r))
			}
		})
	}
}

func TestSyncMendsEachPartOfADevice(t *testing.T) {
	for name, statement := range map[string]string{
		"the membership":   garbling("kind = 'member'"),
		"every record":     garbling("true"),
		"a record's kind":  "UPDATE records SET kind = 'rooster' WHERE kind = 'roster'",
		"a summary":        "UPDATE summaries SET digest = zeroblob(32)",
		"a derived column": "UPDATE report_versions SET author = zeroblob(32)",
		"the link":         "UPDATE local SET value = x'ff' WHERE name = 'link'",
		"the range's ID":   "UPDATE local SET value = zeroblob(16) WHERE name = 'range'",
	} {
		t.Run(name, func(t *testing.T) {
			_, laptop := connected(t)
			laptop.CycleAt("2026-06-02 13:00")
			phone := invited(t, laptop, member.Field)
			phone.File(raidNoted("by the well"))
			synced(t, phone, laptop, phone)
			for _, d := range []device{phone, laptop} {
				tamper(d, t, databaseOf(d), statement)
				d.Restart()
				synced(t, d)
				if damage := damageOf(t, d); !damage.Untold || damage.NeedsRepair() {
					t.Errorf("the damage is %+v", damage)
				}
			}
			allShow(t, 1, phone, laptop)
		})
	}
}

func TestAChangedByteInTheKeyDoesNotMakeAnotherDevice(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	self := r.Look().Self
	r.Must(r.Close())
	content, err := os.ReadFile(databaseOf(r))
	r.Must(err)
	const rowOfKey = "\x03\x13\x4ckey" // a name of three letters, and a value of 32 bytes
	content[bytes.Index(content, []byte(rowOfKey))+len(rowOfKey)+1] ^= 0x10
	r.Must(os.WriteFile(databaseOf(r), content, 0o600))
	r.Restart()
	if r.Look().Self != self || !damageOf(t, r).Untold {
		t.Errorf("the device is %+v, and the damage %+v", r.Look().Self, damageOf(t, r))
	}
}

func TestARangeThatHasLostItsKeyIsRepairedAndRecovered(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(raidNoted("by the well"))
	tamper(r, t, databaseOf(r), "DELETE FROM local")
	r.Must(r.Close())
	repaired, err := patrol.Repair(t.Context(), r.Folder())
	r.Must(err)
	if warnings := strings.Join(repaired.Warnings(), " "); !strings.Contains(warnings, "recovery code") {
		t.Errorf("the warnings are %q", warnings)
	}
	r.Must(patrol.Join(t.Context(), r.Folder(), r.RecoveryCode, r.Clock, member.ToRecover))
	r.Restart()
	if survey := r.Look(); !survey.IsOfficer() || len(survey.Reports) != 1 {
		t.Errorf("the device is %+v, with %d reports", survey.Self, len(survey.Reports))
	}
}

func TestRestoringAnotherDevicesBackupOverDamageKeepsTheDeviceItself(t *testing.T) {
	_, laptop := connected(t)
	phone := invited(t, laptop, member.Field)
	phone.File(raidNoted("by the well"))
	synced(t, phone, laptop)
	backup := filepath.Join(t.TempDir(), "laptop")
	laptop.Must(laptop.Backup(t.Context(), backup))
	self := phone.Look().Self
	tamper(phone, t, databaseOf(phone), garbling(byTheWell))
	phone.Must(phone.Close())
	_, err := patrol.Restore(t.Context(), phone.Folder(), backup)
	phone.Must(err)
	phone.Restart()
	if survey := phone.Look(); survey.Self != self || len(survey.Reports) != 1 {
		t.Errorf("the phone is %+v, with %d reports", survey.Self, len(survey.Reports))
	}
}

func TestDevicesWithNoServerMendEachOtherByBundle(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	id := laptop.File(raidNoted("by the well"))
	laptop.Must(laptop.Attachments.SetClaimant(t.Context(), id, ledger.Claimant{Name: "Rajan"}))
	twin := laptop.Clone()
	for _, writesFirst := range []bool{true, false} {
		tamper(laptop, t, databaseOf(laptop), garbling(byTheWell))
		tamper(laptop, t, databaseOf(laptop), "UPDATE attachments SET content = zeroblob(length(content))")
		if writesFirst {
			laptop.HandTo(twin)
		}
		twin.HandTo(laptop)
		attached, err := laptop.Attachments.Of(t.Context(), id)
		laptop.Must(err)
		if _, err := laptop.Check(t.Context()); err != nil || attached.Claimant.Name != "Rajan" {
			t.Errorf("the claimant is %+v, and the check gave %v", attached.Claimant, err)
		}
	}
}

func TestADeviceWithNoSoundRecordDoesNotReplaceItsRangesBackup(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	backup := filepath.Join(t.TempDir(), "backup")
	r.Must(r.Backup(t.Context(), backup))
	tamper(r, t, databaseOf(r), garbling("true"))
	if err := r.Backup(t.Context(), backup); !errors.Is(err, storage.ErrWouldLose) {
		t.Errorf("the backup gave %v", err)
	}
}
