package edgepicker

import (
	"errors"
	"os"
	"testing"
	"time"

	"fyne.io/fyne/v2/test"

	"herds/app/internal/device"
	"herds/app/internal/folders"
	"herds/app/internal/service"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/shell"
)

func TestNoRangeIsMadeOfAnOutlineThatIsStillBeingFound(t *testing.T) {
	const twoLines = `{"type":"MultiLineString","coordinates":[[[77,9.3],[77,9.35]],[[77.05,9.3],[77.05,9.35]]]}`
	folder := folders.Device(t.TempDir())
	if err := os.WriteFile(folder.Join("edge.geojson"), []byte(twoLines), 0o600); err != nil {
		t.Fatal(err)
	}
	sh := shell.New(t.Context(), shell.Options{Fyne: test.NewTempApp(t), Device: device.Laptop{}, Folder: folder, Clock: time.Now})
	sh.Inline = true
	defer sh.Stop()
	p := New(sh, service.New(service.Config{Folder: folder}).BaseMapIn(folder.OwnRange()), mapview.Scene{})
	p.path.SetText(folder.Join("edge.geojson"))
	sh.Inline = false
	sh.Stop() // so that no work reports back
	p.sketch.Toggle(0)
	p.trace()
	if _, err := p.Cutting(); !errors.Is(err, errStillReading) {
		t.Errorf("got %v", err)
	}
}
