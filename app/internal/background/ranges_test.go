package background

import (
	"os"
	"slices"
	"testing"

	"herds/app/internal/device"
	"herds/app/internal/folders"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/words"
	"herds/sync/member"
)

// A titleKeeper is a phone that keeps the titles of its notifications.
type titleKeeper struct {
	device.Laptop
	titles []string
}

func (s *titleKeeper) Notify(_, title, _ string) error {
	s.titles = append(s.titles, title)
	return nil
}

func TestTheJobSyncsEveryRangeAndNamesEachInItsNews(t *testing.T) {
	t.Cleanup(func() { words.Use(nil) })
	hub, folder := patroltest.NewHub(t, ""), folders.Device(t.TempDir())
	damaged := patroltest.New(t, patroltest.Plan())
	damaged.Must(os.WriteFile(damaged.InviteOnto(folder, member.Field).Database(), []byte("this is no database"), 0o600))
	for _, name := range []string{"Ranni", "Pamba"} {
		office := patroltest.New(t, patroltest.PlanAt(name, 77.1)).ServedBy(hub)
		office.InviteOnto(folder, member.Field)
		office.CycleAt("2026-06-01 13:00")
		office.Sync()
	}
	phone := &titleKeeper{}
	Job{Folder: folder, SystemLanguage: "en-IN", Clock: damaged.Clock, Device: phone}.Run(t.Context())
	slices.Sort(phone.titles)
	if !slices.Equal(phone.titles, []string{"HERDS · Pamba", "HERDS · Ranni"}) {
		t.Errorf("the guard was told of %q", phone.titles)
	}
}
