//go:build unix

package mixedversions

import (
	"database/sql"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	_ "modernc.org/sqlite" // the "sqlite" driver

	"herds/sync/linktest"
)

// connectBy has the range reach a server through a link.
func (m *machine) connectBy(s *server) *linktest.Link {
	link := linktest.New(m.t, s.address)
	m.run("connect", s.run("admit", "--url", "https://"+link.Address()))
	return link
}

func (m *machine) importRows(count int) {
	register := []byte("date,time,latitude,longitude,elephants\n")
	for i := range count {
		at := time.Date(2020, 1, 1, 0, 997*i, 0, 0, time.UTC)
		register = fmt.Appendf(register, "%s,%.5f,77,%d\n", at.Format("2006-01-02,15:04"), 9.3+float64(i*7919%5000)/1e5, 1+i%4)
	}
	m.run("import", m.file("register.csv", register))
}

// crawl syncs over the thinnest link until a sync finishes, and calls look after each that is cut.
func (m *machine) crawl(link *linktest.Link, look func()) {
	const most = 45
	m.t.Helper()
	defer link.Set(linktest.Shape{})
	for connection := 1; connection <= most; connection++ {
		link.Set(linktest.Shape{Budget: linktest.Thinnest, Once: true})
		if _, _, err := m.try("sync"); err == nil {
			m.t.Log(connection, "connections")
			return
		}
		look()
	}
	m.t.Fatalf("%d connections were not enough", most)
}

func TestADeviceOnAThinLinkGetsThereWithAReleasedServer(t *testing.T) {
	t.Parallel()
	hub := newServer(t, released)
	laptop := newMachine(t, today)
	edge := laptop.file("edge.geojson", []byte(`{"type":"LineString","coordinates":[[77,9.3],[77,9.6]]}`))
	laptop.run("init", "--name", "Konni", "--teams", "3", "--boundary", edge, "--segments", "200")
	laptop.importRows(800)
	laptop.run("cycle")
	claim := laptop.fileClaim("A farmer")
	link := laptop.connectBy(hub)
	deputy := laptop.invite(today, "officer", "Deputy")
	laptop.crawl(link, func() {})

	sawNewsFirst := false
	deputy.crawl(link, func() {
		if _, remarks, _ := deputy.try("status"); strings.Contains(remarks, "not been sent the range") {
			return
		}
		if segments := ask[[]struct{ ID int }](deputy, "segments"); len(segments) != 200 {
			t.Errorf("a range that has arrived shows %d segments", len(segments))
		}
		reports := ask[[]report](deputy, "incidents")
		sawNewsFirst = sawNewsFirst || len(reports) < 400 && slices.ContainsFunc(reports, func(r report) bool { return r.ID == claim.id })
	})
	if !sawNewsFirst {
		t.Error("the newest report waited for the history")
	}
	byNetwork(laptop, deputy)
	agree(801, laptop, deputy)
	deputy.holds(claim)
}

func TestAFastLinkCarriesNoMoreBytesThanItDid(t *testing.T) {
	t.Parallel()
	carried := map[version][]int64{}
	for _, v := range []version{released, today} {
		laptop := newRange(t, v)
		laptop.importRows(5000)
		link := laptop.connectBy(newServer(t, v))
		measure := func(m *machine) {
			link.Bytes.Store(0)
			m.run("sync")
			carried[v] = append(carried[v], link.Bytes.Load())
		}
		phone := laptop.invite(v, "field", "North beat")
		measure(laptop)
		measure(phone)
	}
	t.Log(carried)
	for i, what := range []string{"a push", "a pull"} {
		if carried[today][i] > carried[released][i] {
			t.Errorf("%s takes %d bytes, and took %d", what, carried[today][i], carried[released][i])
		}
	}
}

// tamper changes the database of a server that is running.
func (s *server) tamper(statement string) {
	s.t.Helper()
	db, err := sql.Open("sqlite", filepath.Join(s.folder, "server.db"))
	s.must(err)
	result, err := db.ExecContext(s.t.Context(), "PRAGMA busy_timeout = 10000; DROP TRIGGER IF EXISTS records_never_change; "+statement)
	s.must(err)
	if changed, err := result.RowsAffected(); err != nil || changed != 1 {
		s.t.Fatalf("%d rows were changed: %v", changed, err)
	}
	s.must(db.Close())
}

func TestDamageOnAReleasedServerHoldsUpNothingElse(t *testing.T) {
	t.Parallel()
	hub := newServer(t, released)
	laptop := newRange(t, today)
	laptop.connectTo(hub)
	phone := laptop.invite(today, "field", "North beat")
	byNetwork(laptop, phone)
	first := phone.fileClaim("The first farmer")
	second := phone.fileClaim("The second farmer")
	phone.run("sync")

	hub.tamper("UPDATE attachments SET content = zeroblob(length(content)) WHERE rowid = (SELECT min(rowid) FROM attachments WHERE length(content) > 9999)")
	if _, remarks, err := laptop.try("sync"); err != nil || !strings.Contains(remarks, "no sound copy") {
		t.Fatalf("with a corrupt photo on the server, a sync gives %v and %q", err, remarks)
	}
	byNetwork(phone, laptop)
	laptop.holds(first, second)

	phone.fileRaid("before")
	phone.fileRaid("rusty")
	third := phone.fileClaim("The third farmer")
	phone.run("sync")
	hub.tamper("UPDATE records SET bytes = zeroblob(length(bytes)) WHERE instr(bytes, CAST('rusty' AS BLOB))")
	laptop.fails("the server cannot read its copy", "sync")
	laptop.holds(third)
	if reports := ask[[]report](laptop, "incidents"); len(reports) != 4 {
		t.Errorf("the laptop has %d reports, want all but the damaged one", len(reports))
	}
}
