package rangeparts

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/formats/basemap"
	"herds/app/internal/service"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// AskForBaseMap lets the user choose or remove the base map, which should cover edge.
func AskForBaseMap(sh *shell.Shell, base *service.BaseMap, edge []orb.Point, changed func()) {
	path := parts.Entry("", "")
	credit := parts.Entry("", "")
	var dialog *shell.Dialog
	change := func(title string, do func(context.Context) (warnings []string, err error)) {
		var warnings []string
		sh.Work(title, func(ctx context.Context, _ shell.Progress) (err error) {
			warnings, err = do(ctx)
			return err
		}, func(err error) {
			if !dialog.Finish(err) {
				return
			}
			changed()
			if len(warnings) > 0 {
				sh.Tell(words.T("Base map"), parts.Notices(warnings)...)
			}
		})
	}
	remove := parts.Button(words.T("Remove"), theme.DeleteIcon(), func() {
		change(words.T("Saving"), func(context.Context) ([]string, error) { return nil, base.Remove() })
	})
	state := parts.Beside(nil, parts.Middle(BaseMapState(base)), parts.Middle(remove))
	content := parts.Column(parts.Near,
		parts.Text(words.T("A base map shows roads and fields under every map on this device, with no network. Ask your GIS cell for a raster MBTiles file.")),
		sh.Files.Field(words.T("MBTiles file"), path),
		parts.Labelled(words.T("Credit, if the file has none"), credit),
		parts.If(base.Current() != nil || base.Fault() != nil, state))
	cancel := parts.Button(words.T("Cancel"), nil, func() { dialog.Close() })
	use := parts.Primary(words.T("Use this map"), nil, func() {
		source := basemap.Source{Path: shell.PathIn(path), Credit: credit.Text}
		change(words.T("Reading the file"), func(ctx context.Context) ([]string, error) { return base.Install(ctx, source, edge) })
	})
	dialog = sh.NewDialog(words.T("Base map"), content, cancel, use)
}

// BaseMapState says which base map is in use, or why none can be.
func BaseMapState(base *service.BaseMap) fyne.CanvasObject {
	if fault := base.Fault(); fault != nil {
		return parts.Alarm(words.Explanation(fault))
	}
	return parts.Muted(base.Current().Summary())
}
