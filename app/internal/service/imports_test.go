package service_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"herds/app/internal/formats/register"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/service"
)

func TestAMappingIsRememberedOnlyOnceItsRowsAreSaved(t *testing.T) {
	stored := patroltest.New(t, patroltest.Plan())
	r := loadAlone(t, stored)
	path := filepath.Join(t.TempDir(), "register.csv")
	stored.Must(os.WriteFile(path, []byte("date,segment,quantity\n2026-05-20,4,3\n2026-05-32,4,3\n"), 0o600))
	file, err := register.Open(t.Context(), path, func(int, int) {})
	stored.Must(err)
	reading, err := service.ReadRegister(file, register.Mapping{Unit: "acre"})
	stored.Must(err)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	check := func(after, want string) {
		t.Helper()
		recalled, err := r.RecallMapping(t.Context(), file)
		stored.Must(err)
		if recalled.Unit != want {
			t.Errorf("after %s the unit %q is remembered", after, recalled.Unit)
		}
	}

	_, err = r.Import(t.Context(), reading, patrol.ImportOptions{SkipBad: true, DryRun: true})
	stored.Must(err)
	check("a dry run", "")
	_, err = r.Import(t.Context(), reading, patrol.ImportOptions{})
	stored.Must(err)
	check("a refusal", "")
	if _, err := r.Import(cancelled, reading, patrol.ImportOptions{SkipBad: true}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled import gave %v", err)
	}
	check("a cancellation", "")
	_, err = r.Import(t.Context(), reading, patrol.ImportOptions{SkipBad: true})
	stored.Must(err)
	check("an import", "acre")
}
