package server

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"herds/storage/record"
	"herds/sync/client"
)

func (h *host) holdsJust(tenants ...*tenant) {
	h.t.Helper()
	want := map[record.Range]int{}
	for _, d := range tenants {
		want[d.Range] = tenantHoldings
	}
	if got := h.holdings(); !maps.Equal(got, want) {
		h.t.Fatalf("the server holds %v, want %v", got, want)
	}
	_, err := h.Check(h.t.Context())
	must(h.t, err)
}

func TestARemovedRangeStaysOutUntilItIsGivenANewCode(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, config Config) {
		h, ctx := newHost(t, config), t.Context()
		leaving, staying, spare := newTenant(t, h.code()), newTenant(t, h.code()), h.code()
		leaving.syncs(nil)
		staying.syncs(nil)
		before := filepath.Join(t.TempDir(), "before")
		must(t, h.Backup(ctx, before))

		must(t, h.keeper().Remove(ctx, leaving.Range))
		leaving.syncs(client.ErrRemoved) // it still has a good token, and its ticket
		leaving.connect(spare)
		leaving.syncs(client.ErrRemoved)
		staying.syncs(nil)
		h.holdsJust(staying)
		if err := h.Remove(ctx, leaving.Range); !errors.Is(err, ErrNoRange) {
			t.Errorf("removing it again gave %v", err)
		}
		trail, err := h.AuditTrail(ctx, 100)
		if err != nil || !strings.Contains(strings.Join(trail, ""), `"range removed","range":"`+leaving.Range.String()) {
			t.Errorf("the audit trail is %q: %v", trail, err)
		}

		_, err = Restore(ctx, config, before)
		must(t, err)
		leaving.syncs(client.ErrRemoved)
		h.holdsJust(staying)
		meanwhile := filepath.Join(t.TempDir(), "meanwhile")
		must(t, h.Backup(ctx, meanwhile))

		leaving.connect(h.code())
		leaving.syncs(nil)
		_, err = Restore(ctx, config, meanwhile)
		must(t, err)
		h.holdsJust(staying, leaving)

		must(t, h.Remove(ctx, leaving.Range))
		leaving.syncs(client.ErrRemoved)
	})
}

func TestRecordsStillCannotBeDeletedAfterARemoval(t *testing.T) {
	h := newHost(t, Config{Folder: t.TempDir()})
	leaving := newTenant(t, h.code())
	leaving.syncs(nil)
	newTenant(t, h.code()).syncs(nil)
	must(t, h.Remove(t.Context(), leaving.Range))
	if _, err := connectTo(t, "sqlite", DatabaseIn(h.config.Folder)).ExecContext(t.Context(), "DELETE FROM records"); err == nil {
		t.Error("the guard on the table is gone")
	}
}

func TestAWithdrawnCodeRegistersNothing(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, config Config) {
		h, ctx := newHost(t, config), t.Context()
		leaked, used := h.code(), h.code()
		keeper := h.keeper()
		must(t, keeper.Withdraw(ctx, leaked))
		must(t, keeper.Withdraw(ctx, leaked))
		newTenant(t, leaked).syncs(client.ErrWithdrawn)

		honest := newTenant(t, used)
		honest.syncs(nil)
		if err := keeper.Withdraw(ctx, used); !errors.Is(err, ErrCodeUsed) || !strings.Contains(err.Error(), honest.Range.String()) {
			t.Errorf("withdrawing a used code gave %v", err)
		}
		foreign, err := open(t, Config{}).Admit(ctx, "https://127.0.0.1")
		must(t, err)
		if err := keeper.Withdraw(ctx, foreign); !errors.Is(err, ErrForeignCode) {
			t.Errorf("withdrawing another server's code gave %v", err)
		}
		honest.syncs(nil)
		h.holdsJust(honest)
	})
}

func TestLookingForAServerMakesNone(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, config Config) {
		for range 2 {
			if _, err := OpenExisting(t.Context(), config); !errors.Is(err, ErrNoServer) {
				t.Fatalf("got %v", err)
			}
		}
		if left, err := os.ReadDir(config.Folder); err != nil || len(left) > 0 {
			t.Errorf("the folder holds %v: %v", left, err)
		}
	})
}
