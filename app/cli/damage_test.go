//go:build unix

package cli

import (
	"bytes"
	"database/sql"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"herds/assets"
)

// says runs a command, and wants its exit code and some words on standard error.
func (f folder) says(code int, words string, args ...string) {
	f.t.Helper()
	command := f.command(f.t.Context(), "herds", args...)
	var stderr bytes.Buffer
	command.Stderr = &stderr
	err := command.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		f.t.Fatal(err)
	}
	if got := command.ProcessState.ExitCode(); got != code || !strings.Contains(stderr.String(), words) || words == "" && stderr.Len() > 0 {
		f.t.Fatalf("%v: exit %d, saying %q; want %d, saying %q", args, got, stderr.String(), code, words)
	}
}

// raidOn files a raid with a note and, unless the name is empty, a claimant and a photo.
func (f folder) raidOn(note, claimant string) (id string) {
	var saved struct{ ID string }
	if err := json.Unmarshal(f.must("report", "--kind", "raid", "--at", "2026-01-01", "--note", note), &saved); err != nil {
		f.t.Fatal(err)
	}
	if claimant != "" {
		f.must("claim", saved.ID, "--name", claimant)
		f.must("photos", saved.ID, "--add", f.file("photo.png", string(assets.Icon)))
	}
	return saved.ID
}

// holdsClaim wants a report's claimant and its one photo.
func (f folder) holdsClaim(id, claimant string) {
	f.t.Helper()
	saved := f.t.TempDir()
	f.must("photos", id, "--out", saved)
	photos, err := os.ReadDir(saved)
	if claim := f.must("claim", id); err != nil || len(photos) != 1 || !bytes.Contains(claim, []byte(claimant)) {
		f.t.Errorf("there are %d photos (%v), and the claim is %s", len(photos), err, claim)
	}
}

// spoil rewrites the folder's database, which nothing may have open.
func (f folder) spoil(change func(content []byte)) {
	f.t.Helper()
	paths, err := filepath.Glob(filepath.Join(f.path, "*.db"))
	if err != nil || len(paths) != 1 {
		f.t.Fatal(paths, err)
	}
	content, err := os.ReadFile(paths[0])
	if err != nil {
		f.t.Fatal(err)
	}
	before := bytes.Clone(content)
	change(content)
	if err := os.WriteFile(paths[0], content, 0o600); err != nil || bytes.Equal(before, content) {
		f.t.Fatal("nothing was spoilt", err)
	}
}

// changing changes some bytes at each place where a text is stored.
func changing(text string, count int) func([]byte) {
	return func(content []byte) {
		copy(content, bytes.ReplaceAll(content, []byte(text), []byte(strings.Repeat("#", count)+text[count:])))
	}
}

// jpegStart is in every stored photo.
const jpegStart = "\xff\xd8\xff\xdb"

const pageSize = 4096

// wipeNote clears each page on which the report's note is stored.
func wipeNote(content []byte) {
	note := []byte("by the well")
	for at := bytes.Index(content, note); at >= 0; at = bytes.Index(content, note) {
		clear(content[at/pageSize*pageSize:][:pageSize])
	}
}

func TestABackupNeverReplacesOneThatHoldsMore(t *testing.T) {
	for name, change := range map[string]func([]byte){"a record": changing("by the well", 1), "a photo": changing(jpegStart, 1)} {
		t.Run(name, func(t *testing.T) {
			laptop := newFolder(t)
			id := laptop.raidOn("by the well", "Rajan")
			good, other := filepath.Join(t.TempDir(), "good"), filepath.Join(t.TempDir(), "other")
			laptop.must("backup", good)
			laptop.spoil(change)

			laptop.says(1, "restore it first", "backup", good)
			laptop.says(0, "set aside", "backup", other)
			folder{t, t.TempDir()}.says(0, "set aside", "restore", other)
			laptop.says(1, "set aside", "check")

			laptop.must("restore", good)
			laptop.says(0, "", "check")
			laptop.holdsClaim(id, "Rajan")
			laptop.must("photos", id, "--erase") // what is erased on purpose may go
			laptop.says(0, "", "backup", good)
		})
	}
}

func TestRestoringOverDamageKeepsNewerPhotosAndClaimants(t *testing.T) {
	for name, change := range map[string]func([]byte){
		"a changed record":    changing("by the well", 1),
		"a wiped page":        wipeNote,
		"a wiped first page":  func(content []byte) { clear(content[:pageSize]) },
		"a changed old photo": func(content []byte) { content[bytes.Index(content, []byte("Rajan"))]++ },
	} {
		t.Run(name, func(t *testing.T) {
			laptop := newFolder(t)
			older := laptop.raidOn("by the well", "Rajan")
			laptop.must("import", laptop.register(60)) // so that the two raids are on different pages
			backup := filepath.Join(t.TempDir(), "backup")
			laptop.must("backup", backup)
			newer := laptop.raidOn("by the school", "Leela")
			laptop.spoil(change)

			laptop.must("restore", backup)
			laptop.says(0, "", "check")
			laptop.holdsClaim(older, "Rajan")
			laptop.holdsClaim(newer, "Leela")
		})
	}
}

func TestARangeWithNoBackupIsRepaired(t *testing.T) {
	for name, story := range map[string]struct {
		change func([]byte)
		// warning is what repair says, and leastLeft how many of the 101 reports must stand.
		warning   string
		leastLeft int
	}{
		"one changed byte":   {changing("by the well", 1), "", 101},
		"two changed bytes":  {changing("by the well", 2), "could not be recovered: 1 record made on this device", 100},
		"a wiped page":       {wipeNote, "could not be recovered", 80},
		"a wiped first page": {func(content []byte) { clear(content[:pageSize]) }, "", 101},
	} {
		t.Run(name, func(t *testing.T) {
			laptop := newFolder(t)
			laptop.must("import", laptop.register(100))
			laptop.raidOn("by the well", "")
			self, _, _ := bytes.Cut(laptop.must("devices"), []byte(`"heard"`))
			laptop.spoil(story.change)

			laptop.says(1, "herds repair", "check")
			laptop.says(0, story.warning, "repair")
			laptop.says(0, "", "check")
			if left := len(laptop.standing()); left < story.leastLeft || !bytes.HasPrefix(laptop.must("devices"), self) {
				t.Errorf("%d reports are left, on %s", left, laptop.must("devices"))
			}
			laptop.must("cycle") // only an officer's own key can
			laptop.says(0, "", "backup", filepath.Join(t.TempDir(), "backup"))
		})
	}
}

func TestRepairLeavesAFileWithNoRangeInItAlone(t *testing.T) {
	laptop := newFolder(t)
	laptop.spoil(func(content []byte) { clear(content) })
	laptop.says(1, "left as it is", "repair")
	if moved, err := filepath.Glob(filepath.Join(laptop.path, "*.damaged-*")); err != nil || len(moved) > 0 {
		t.Error(moved, err)
	}
}

// A network is a server, an officer's laptop and a phone, which all hold the phone's raid.
type network struct {
	hub, laptop, phone folder
	server             *exec.Cmd
	address, raid      string
}

func newNetwork(t *testing.T, db ...string) *network {
	n := &network{hub: folder{t, t.TempDir()}, laptop: newFolder(t)}
	n.server, n.address = n.hub.serve("127.0.0.1:0", db...)
	n.laptop.must("connect", n.hub.code(append([]string{"admit"}, db...)...))
	n.laptop.must("cycle")
	n.phone = n.laptop.invite("field")
	n.laptop.must("sync")
	n.raid = n.phone.raidOn("by the well", "Rajan")
	n.syncAll()
	return n
}

func (n *network) syncAll() {
	for _, device := range []folder{n.phone, n.laptop, n.phone} {
		device.must("sync")
	}
}

func TestADamagedDeviceMendsItselfAtSync(t *testing.T) {
	n := newNetwork(t)
	for _, change := range []func([]byte){
		changing("by the well", 2), changing("Rajan", 2), changing(jpegStart, 1), changing("fmember", 2), wipeNote,
	} {
		for _, device := range []folder{n.phone, n.laptop} {
			device.spoil(change)
			device.says(0, "has been mended", "sync")
			device.says(0, "", "check")
			device.holdsClaim(n.raid, "Rajan")
		}
		agree(t, 1, n.phone, n.laptop)
	}
}

func TestADamagedServerMendsItself(t *testing.T) {
	n := newNetwork(t)
	for _, change := range []func([]byte){changing("by the well", 2), changing(jpegStart, 1), changing("fmember", 2), wipeNote} {
		n.hub.stop(n.server)
		n.hub.spoil(change)
		n.server, _ = n.hub.serve(n.address)
		n.hub.says(1, "set aside", "check")
		n.syncAll()
		n.hub.says(0, "", "check")
	}
	officer := n.laptop.invite("officer")
	n.laptop.must("sync")
	officer.must("sync")
	officer.holdsClaim(n.raid, "Rajan")
}

func TestACorruptPhotoHoldsUpNoOtherClaim(t *testing.T) {
	n := newNetwork(t)
	n.phone.must("photos", n.raid, "--erase")
	n.phone.raidOn("by the bridge", "Meera")
	n.phone.spoil(changing(jpegStart, 1))
	later := n.phone.raidOn("by the school", "Leela")

	n.phone.says(0, "set aside: 1 photo or claimant", "sync")
	n.laptop.must("sync")
	n.laptop.holdsClaim(later, "Leela")
	n.phone.says(1, "1 photo or claimant", "check")
	n.phone.says(0, "could not be recovered: 1 photo or claimant", "repair")
	n.phone.says(0, "", "check")
}

func TestAPhoneThatHasNeverSyncedFindsItsCorruptPhoto(t *testing.T) {
	phone := newFolder(t).invite("field")
	phone.raidOn("by the well", "Rajan")
	phone.spoil(changing(jpegStart, 1))
	phone.says(1, "1 photo or claimant", "check")
}

func TestAChangedByteInTheServersKeysLocksNobodyOut(t *testing.T) {
	n := newNetwork(t)
	backup := filepath.Join(t.TempDir(), "backup")
	n.hub.must("backup", backup)
	n.hub.stop(n.server)
	n.hub.spoil(func(content []byte) { content[bytes.Index(content, []byte("server secret"))+20] ^= 0x20 })
	n.hub.says(1, "left as it is", "backup", backup)
	n.hub.serve(n.address)
	n.syncAll()
	n.hub.must("backup", backup)
}

// emptyPostgres makes a database for one test, and returns its flag and a connection.
func emptyPostgres(t *testing.T, name string) ([]string, *sql.DB) {
	connect := func(database string) *sql.DB {
		db, err := sql.Open("pgx", postgres(t, database)[1])
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = db.Close() }) // the cluster is thrown away
		return db
	}
	admin := connect("postgres")
	execute(t, admin, "DROP DATABASE IF EXISTS "+name)
	execute(t, admin, "CREATE DATABASE "+name)
	return postgres(t, name), connect(name)
}

func execute(t *testing.T, db *sql.DB, statement string) {
	t.Helper()
	if _, err := db.ExecContext(t.Context(), statement); err != nil {
		t.Fatal(err)
	}
}

func TestAServerOnPostgreSQLMendsItselfWhileItRuns(t *testing.T) {
	flag, db := emptyPostgres(t, "damaged")
	n := newNetwork(t, flag...)
	backup := append([]string{"backup", filepath.Join(t.TempDir(), "backup")}, flag...)
	check := append([]string{"check"}, flag...)
	n.hub.must(backup...)
	for _, change := range []string{
		"UPDATE records SET bytes = set_byte(bytes, 90, get_byte(bytes, 90) # 1) WHERE kind = 'member'",
		"UPDATE attachments SET content = set_byte(content, 20, get_byte(content, 20) # 1)",
		"DELETE FROM records WHERE kind = 'attachment'",
	} {
		execute(t, db, change)
		n.hub.says(1, "restore it first", backup...)
		n.hub.says(1, "set aside", check...)
		n.syncAll()
		n.hub.says(0, "", check...)
		n.hub.says(0, "", backup...)
	}
	execute(t, db, "UPDATE records SET counter = counter + 100")
	n.hub.says(1, "nothing was lost", check...)
	n.hub.says(0, "", append([]string{"repair"}, flag...)...)
}

func TestAServerMovesToPostgreSQLFromItsOwnFolder(t *testing.T) {
	flag, _ := emptyPostgres(t, "ownfolder")
	n := newNetwork(t)
	n.hub.stop(n.server)
	n.hub.must(append([]string{"restore", filepath.Join(n.hub.path, "server.db")}, flag...)...)
	n.hub.serve(n.address, flag...)
	if synced := string(n.phone.must("sync")); !strings.Contains(synced, `"sent":0`) {
		t.Errorf("the phone had to refill the server: %s", synced)
	}
}

func TestAServerThatNeverExistedHasNoBackup(t *testing.T) {
	flag, _ := emptyPostgres(t, "neverused")
	nowhere, backup := folder{t, t.TempDir()}, filepath.Join(t.TempDir(), "backup")
	for _, command := range [][]string{{"backup", backup}, {"check"}, {"repair"}} {
		nowhere.says(1, "no server", append(command, flag...)...)
	}
	if _, err := os.Stat(backup); err == nil {
		t.Error("a backup was written")
	}
}

func TestANewServersBackupDoesNotReplaceTheLostOnes(t *testing.T) {
	n := newNetwork(t)
	backup := filepath.Join(t.TempDir(), "backup")
	n.hub.must("backup", backup)
	blank := folder{t, t.TempDir()}
	blank.must("admit", "--url", "https://127.0.0.1:8443")
	blank.says(1, "restore it first", "backup", backup)
}
