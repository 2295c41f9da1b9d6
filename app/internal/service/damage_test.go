package service_test

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"

	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/service"
	"herds/app/internal/typed"
)

// withSpoiltNote has one report, whose note "by the well" has a changed byte.
func withSpoiltNote(t *testing.T) *patroltest.Range {
	r := patroltest.New(t, patroltest.Plan())
	r.File(typed.Form{Kind: "raid", Date: "2026-05-30", Segment: "2", Note: "by the well"})
	r.Must(r.Close())
	path := r.Folder().Join("herds.db")
	content, err := os.ReadFile(path)
	r.Must(err)
	r.Must(os.WriteFile(path, bytes.ReplaceAll(content, []byte("by the well"), []byte("by the wall")), 0o600))
	r.Restart()
	return r
}

func TestAReportThatWasShownDamagedIsShownMended(t *testing.T) {
	r := withSpoiltNote(t)
	open := loadAlone(t, r)
	r.Must(open.LookOver(t.Context()))
	open.Refresh(t.Context())
	if reports := open.View().Reports; len(reports) != 1 || reports[0].Note != "by the well" {
		t.Errorf("the reports are %+v", reports)
	}
}

func TestALaptopWithNoServerMendsItselfAndSaysSo(t *testing.T) {
	r := withSpoiltNote(t)
	open := start(t, loadAlone(t, r))
	open.await("the news and a backup", func(v *service.View) bool {
		open.Prompt()
		told := slices.ContainsFunc(v.Notices(service.Damaged), func(text string) bool { return strings.Contains(text, "has been mended") })
		return told && len(patrol.KeptBackups(r.Folder())) == 1
	})
	if reports := open.View().Reports; len(reports) != 1 || reports[0].Note != "by the well" {
		t.Errorf("the reports are %+v", reports)
	}
}
