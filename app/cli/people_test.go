package cli

import (
	"os"
	"regexp"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestPeopleChangeByCommand(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:   "testdata/people",
		Setup: func(env *testscript.Env) error { return os.WriteFile(env.WorkDir+"/edge.geojson", []byte(edge), 0o600) },
		Cmds:  map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "keepmatch": keepMatch},
	})
}

// keepmatch NAME PATTERN puts the pattern's group, from what the last command printed, in $NAME.
func keepMatch(ts *testscript.TestScript, _ bool, args []string) {
	match := regexp.MustCompile("(?m)" + args[1]).FindStringSubmatch(ts.ReadFile("stdout"))
	if len(match) < 2 {
		ts.Fatalf("nothing matches %s", args[1])
	}
	ts.Setenv(args[0], match[1])
}
