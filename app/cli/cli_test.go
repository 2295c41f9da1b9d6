package cli

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"
	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"

	"herds/assets"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"herds": func() { os.Exit(Main()) }})
}

const edge = `{"type":"LineString","coordinates":[[77,9.3],[77,9.35]]}`

func TestScripts(t *testing.T) {
	stored, err := filepath.Abs("testdata")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("STORED", stored)
			env.Setenv("HERDS_DATA", env.WorkDir+"/range")
			env.Setenv("ICON", env.WorkDir+"/icon.png")
			return errors.Join(os.WriteFile(env.WorkDir+"/edge.geojson", []byte(edge), 0o600), os.WriteFile(env.Getenv("ICON"), assets.Icon, 0o600))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "keepid": keepID},
	})
}

// exits CODE COMMAND... runs a command that must fail with that code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	failure, ok := errors.AsType[*exec.ExitError](ts.Exec(args[1], args[2:]...))
	if !ok || strconv.Itoa(failure.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want exit status %s", failure, args[0])
	}
}

// keepid puts the id that the last command printed in $ID.
func keepID(ts *testscript.TestScript, _ bool, _ []string) {
	var printed struct{ ID string }
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &printed))
	ts.Setenv("ID", printed.ID)
}

func TestEveryCommandsHelpHasAnExampleOfIt(t *testing.T) {
	var visit func(*cobra.Command)
	visit = func(command *cobra.Command) {
		if !strings.Contains(command.Example, command.CommandPath()) {
			t.Errorf("%s has no example", command.CommandPath())
		}
		for _, sub := range command.Commands() {
			visit(sub)
		}
	}
	visit((&program{out: &printer{}}).root())
}

func TestTheVersionIsThatOfThePackage(t *testing.T) {
	var app struct{ Details struct{ Version string } }
	if _, err := toml.DecodeFile("../../FyneApp.toml", &app); err != nil || app.Details.Version != version {
		t.Errorf("FyneApp.toml has %q (%v), the program %q", app.Details.Version, err, version)
	}
}
