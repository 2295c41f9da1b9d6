package patrol_test

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"testing"
	"time"

	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/storage"
)

var changedBytes = flag.Int("bytes", 25, "how many bytes of a database to change, one at a time")

// TestNoChangedByteLeavesARangeBeyondRepairOrSilentlyWrong picks among the bytes that are
// not zero, since most of the others are in no use.
func TestNoChangedByteLeavesARangeBeyondRepairOrSilentlyWrong(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	for i := range 8 {
		id := r.File(raidNoted(fmt.Sprint("raid ", i)))
		r.Must(r.Attachments.SetClaimant(t.Context(), id, ledger.Claimant{Name: fmt.Sprint("claimant ", i)}))
	}
	whole := r.Look()
	r.Must(r.Close())
	sound, err := os.ReadFile(databaseOf(r))
	r.Must(err)

	rng := rand.New(rand.NewPCG(1, 1))
	places := []int{bytes.Index(sound, []byte("version_id")), bytes.Index(sound, []byte("name  TEXT"))}
	for len(places) < *changedBytes {
		if at := rng.IntN(len(sound)); sound[at] != 0 {
			places = append(places, at)
		}
	}
	for _, at := range places {
		content := bytes.Clone(sound)
		content[at] ^= byte((1 + rng.IntN(255)) & 0xff)
		t.Run(fmt.Sprintf("%q", content[max(at-8, 0):at+1]), func(t *testing.T) {
			folder := folders.Range(t.TempDir())
			r.Must(os.WriteFile(folder.Join("herds.db"), content, 0o600))
			if err := repairsTo(t, folder, whole.Summary); err != nil {
				t.Errorf("byte %d of page %d: %v", at%4096, at/4096+1, err)
			}
		})
	}
}

// repairsTo wants a repair to leave a sound range, which lacks nothing unless the repair warned.
func repairsTo(t *testing.T, folder folders.Range, whole storage.Summary) error {
	repaired, err := patrol.Repair(t.Context(), folder)
	if err != nil {
		return err
	}
	r, err := patrol.Open(t.Context(), folder, time.Now)
	if err != nil {
		return err
	}
	_, checkErr := r.Check(t.Context())
	survey, surveyErr := r.Survey(t.Context())
	claimants, claimantsErr := r.Attachments.Claimants(t.Context())
	if err := errors.Join(checkErr, surveyErr, claimantsErr, r.Close()); err != nil || len(repaired.Warnings()) > 0 {
		return err
	}
	if survey.Summary != whole || !survey.IsOfficer() || len(survey.Reports) != 8 || len(claimants) != 8 {
		return fmt.Errorf("with no warning, there are %d records, %d reports and %d claimants", survey.Records, len(survey.Reports), len(claimants))
	}
	return nil
}
