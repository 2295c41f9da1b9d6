package server

import (
	"bytes"
	"database/sql"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	"herds/sync/client"
	"herds/sync/internal/wire"
)

func get(t *testing.T, handler http.Handler, route string) *httptest.ResponseRecorder {
	reply := httptest.NewRecorder()
	handler.ServeHTTP(reply, httptest.NewRequestWithContext(t.Context(), http.MethodGet, route, nil))
	return reply
}

func (h *host) answers(route string, status int, text string) {
	h.t.Helper()
	if reply := get(h.t, h.Handler(), route); reply.Code != status || !strings.Contains(reply.Body.String(), text) {
		h.t.Fatalf("%s gave %d %q, want %d %q", route, reply.Code, reply.Body, status, text)
	}
}

// finishesAPass waits for the first pass of the self-check, which /health does only briefly.
func (h *host) finishesAPass() { h.checkIfDue(h.t.Context()) }

// tamper changes the database behind the server's back.
func (h *host) tamper(statements ...string) {
	var db *sql.DB
	if h.config.Postgres != "" {
		db = connectTo(h.t, "pgx", h.config.Postgres)
	} else {
		db = connectTo(h.t, "sqlite", DatabaseIn(h.config.Folder)+"?_pragma=busy_timeout(60000)")
		statements = append([]string{"DROP TRIGGER IF EXISTS records_never_change"}, statements...)
	}
	for _, statement := range statements {
		_, err := db.ExecContext(h.t.Context(), statement)
		must(h.t, err)
	}
}

func TestHealthFailsOnDamageUntilADeviceHasBroughtAGoodCopy(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, config Config) {
		h := newHost(t, config)
		phone := newTenant(t, h.code())
		phone.syncs(nil)
		for _, damage := range []string{
			"UPDATE records SET bytes = substr(bytes, 2) WHERE kind = 'report'",
			"UPDATE attachments SET content = hash",
		} {
			h.answers(wire.HealthRoute, http.StatusOK, "ok\n")
			h.stop()
			h.tamper(damage)
			h = startHost(t, config, "127.0.0.1", h.address)
			h.finishesAPass()
			h.answers(wire.HealthRoute, http.StatusServiceUnavailable, "damaged: devices bring good copies")
			h.answers(readyRoute, http.StatusOK, "warning: the database is damaged")
			if !h.log.has("damage was found") {
				t.Error("the log says nothing of the damage")
			}
			phone.syncs(nil)
			h.holdsJust(phone)
		}
		h.answers(wire.HealthRoute, http.StatusOK, "ok\n")
	})
}

func TestASignInThatMeetsDamageMendsIt(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, config Config) {
		h := newHost(t, config)
		code := h.code()
		phone := newTenant(t, code)
		phone.syncs(nil)
		h.stop()
		h = startHost(t, config, "127.0.0.1", h.address)
		h.finishesAPass()
		h.tamper("UPDATE records SET bytes = substr(bytes, 2) WHERE kind = 'member'")
		phone.connect(code)
		phone.syncs(nil)
		h.holdsJust(phone)
	})
}

func TestHealthFailsOnABrokenPage(t *testing.T) {
	config := Config{Folder: t.TempDir()}
	h := newHost(t, config)
	newTenant(t, h.code()).syncs(nil)
	h.stop()
	const pageSize = 4096
	content, err := os.ReadFile(DatabaseIn(config.Folder))
	must(t, err)
	page := bytes.Index(content, []byte("a raid")) / pageSize * pageSize
	clear(content[page : page+pageSize])
	must(t, os.WriteFile(DatabaseIn(config.Folder), content, 0o600))
	h = newHost(t, config)
	h.finishesAPass()
	h.answers(wire.HealthRoute, http.StatusServiceUnavailable, "the database is damaged")
	h.answers(readyRoute, http.StatusServiceUnavailable, "the database is damaged")
	if !h.log.has("herds repair") {
		t.Error("the log does not say what to do")
	}
}

func TestHealthFailsInTimeOnAStalledPostgreSQL(t *testing.T) {
	config := Config{Postgres: newDatabase(t)}
	h := newHost(t, config)
	h.answers(wire.HealthRoute, http.StatusOK, "ok\n")
	blocker, err := connectTo(t, "pgx", config.Postgres).BeginTx(t.Context(), nil)
	must(t, err)
	_, err = blocker.ExecContext(t.Context(), "LOCK TABLE records")
	must(t, err)
	began := time.Now()
	h.answers(wire.HealthRoute, http.StatusServiceUnavailable, "does not answer")
	if took := time.Since(began); took > 5*time.Second {
		t.Errorf("it took %v", took)
	}
	must(t, blocker.Rollback())
	get(t, h.Handler(), wire.HealthRoute) // this may still share the probe that stalled
	h.answers(wire.HealthRoute, http.StatusOK, "ok\n")
}

// PostgreSQL's disk cannot be seen from here, so its refusal of a real write must be remembered.
func TestHealthFailsWhilePostgreSQLHasNoRoom(t *testing.T) {
	h := newHost(t, Config{Postgres: newDatabase(t)})
	h.tamper(
		"CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$",
		"CREATE TRIGGER no_room BEFORE INSERT ON records FOR EACH ROW EXECUTE FUNCTION no_room()",
		"CREATE TRIGGER no_room BEFORE INSERT ON local FOR EACH ROW WHEN (length(NEW.value) > 8192) EXECUTE FUNCTION no_room()",
	)
	phone := newTenant(t, h.code())
	phone.syncs(client.ErrBusy)
	h.answers(wire.HealthRoute, http.StatusServiceUnavailable, "the disk is full")
	h.tamper("DROP FUNCTION no_room CASCADE")
	h.answers(wire.HealthRoute, http.StatusOK, "ok\n")
	phone.syncs(nil)
}
