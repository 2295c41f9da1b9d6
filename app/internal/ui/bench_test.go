package ui

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/mapview"
)

func BenchmarkOpenWindow(b *testing.B) {
	patroltest.AtEachSize(b, func(b *testing.B, reports int) {
		r := patroltest.Filled(b, reports)
		r.CycleAt("2026-06-01 13:00")
		for b.Loop() {
			u := launchOn(b, r)
			u.shell.Window.Canvas().Capture()
			r.Must(u.stop())
		}
	})
}

// BenchmarkChangeInWindow times a tap that changes the range, until the screen is ready to be drawn.
func BenchmarkChangeInWindow(b *testing.B) {
	patroltest.AtEachSize(b, func(b *testing.B, reports int) {
		r := patroltest.Filled(b, reports)
		r.CycleAt("2026-06-02 21:00")
		measure := func(name string, u user, tap string, prepare func()) {
			b.Run(name, func(b *testing.B) {
				for b.Loop() {
					b.StopTimer()
					u.shell.CloseDialogs()
					prepare()
					b.StartTimer()
					u.taps(tap)
				}
			})
		}
		officer := launchOn(b, r)
		reportOf := func(date string) func() {
			return func() {
				officer.taps("Reports", "New report")
				officer.fills("Date", date, "Time", "20:00", "Segment", "2")
			}
		}
		measure("report", officer, "Save the report", reportOf("01/06/2026"))
		measure("report of a finished cycle", officer, "Save the report", reportOf("30/05/2026"))
		measure("roster", officer, "Draw again", func() { officer.taps("Roster", "Reissue") })

		guard := launchPhone(b, r, handsetAt(b, 9.332, 76.999))
		measure("report on a phone", guard, "Turned back", func() { guard.frame.goToTab(desk.ReportPage) })
	})
}

func BenchmarkDragMapOfAllReports(b *testing.B) {
	patroltest.AtEachSize(b, func(b *testing.B, reports int) {
		u := launchOn(b, patroltest.Filled(b, reports))
		u.taps("Reports")
		view := first[*mapview.Map](u)
		raster := test.WidgetRenderer(view).Objects()[0].(*canvas.Raster)
		for step := float32(1); b.Loop(); step = -step {
			view.Dragged(&fyne.DragEvent{Dragged: fyne.NewDelta(step, 0)})
			raster.Generator(int(view.Size().Width), int(view.Size().Height))
		}
	})
}
