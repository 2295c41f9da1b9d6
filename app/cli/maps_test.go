package cli

import (
	"image/color"
	"os"
	"testing"

	"github.com/paulmach/orb"
	"github.com/rogpeppe/go-internal/testscript"

	"herds/app/internal/formats/basemap/basemaptest"
)

func TestTheBaseMapIsInstalledAndRemoved(t *testing.T) {
	south := basemaptest.New(t).Describe("name", "South").Describe("attribution", "<b>A survey</b>").
		Paint(14, orb.Point{77, 9.3}.Bound().Pad(0.001), basemaptest.Plain(color.NRGBA{A: 255}))
	testscript.Run(t, testscript.Params{
		Files: []string{"testdata/basemap.txtar"},
		Setup: func(env *testscript.Env) error {
			env.Setenv("HERDS_DATA", env.WorkDir+"/range")
			env.Setenv("SOUTH", south.Path)
			return os.WriteFile(env.WorkDir+"/edge.geojson", []byte(edge), 0o600)
		},
	})
}
