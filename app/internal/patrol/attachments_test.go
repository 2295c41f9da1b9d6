package patrol_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/sync/member"
)

func holds(t *testing.T, r *patroltest.Range, text string) bool {
	paths, _ := filepath.Glob(filepath.Join(string(r.Folder()), "herds.db*"))
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if bytes.Contains(content, []byte(text)) {
			return true
		}
	}
	return false
}

func TestAClaimReachesOnlyOfficersAndIsErasedFromEveryDisk(t *testing.T) {
	const phone = "9400000001"
	officer := patroltest.New(t, patroltest.Plan())
	guard := officer.Enrolled(officer.Code(member.Field, "Guard"))
	other := officer.Enrolled(officer.Code(member.Field, "Other"))
	officer.HandTo(guard)
	draft := patrol.Draft{Form: typed.Form{Date: "2026-05-20", Segment: "2"}, Claimant: ledger.Claimant{Phone: phone}, Photos: [][]byte{[]byte("a photo")}}
	guard.Must(guard.Drafts.Keep(t.Context(), draft, true))
	saved, err := guard.Drafts.Save(t.Context(), draft)
	guard.Must(err)
	id := saved.Report.ID.String()
	guard.HandTo(officer)
	officer.HandTo(other)

	for r, may := range map[*patroltest.Range]bool{officer: true, guard: true, other: false} {
		attached, err := r.Attachments.Of(t.Context(), id)
		if err != nil || (attached.Claimant.Phone == phone) != may || (len(attached.Photos) == 1) != may || holds(t, r, phone) != may {
			t.Errorf("%s has %+v: %v", naming.Device(r.Look().Self), attached, err)
		}
	}
	if err := other.Attachments.SetClaimant(t.Context(), id, ledger.Claimant{}); err == nil {
		t.Error("another guard erased the claim")
	}

	officer.Must(officer.Attachments.SetClaimant(t.Context(), id, ledger.Claimant{}))
	officer.HandTo(guard)
	guard.Restart()
	for _, r := range []*patroltest.Range{officer, guard} {
		if attached, _ := r.Attachments.Of(t.Context(), id); holds(t, r, phone) || len(attached.Photos) != 1 || len(r.Look().Reports) != 1 {
			t.Errorf("%s still holds the number, or has lost the rest", naming.Device(r.Look().Self))
		}
	}
}

func TestWhatCannotGoWithAReportNeverCostsIt(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	saved, err := r.Drafts.Save(t.Context(), patrol.Draft{
		Form: typed.Form{Date: "2026-05-20"}, Claimant: ledger.Claimant{Name: strings.Repeat("x", 201)}, Photos: [][]byte{make([]byte, 21<<20), []byte("small")},
	})
	r.Must(err)
	if attached, _ := r.Attachments.Of(t.Context(), saved.Report.ID.String()); len(saved.Warnings) != 2 || len(attached.Photos) != 1 {
		t.Errorf("warned %q, and kept %d photos", saved.Warnings, len(attached.Photos))
	}
}
