package desk

import (
	"fyne.io/fyne/v2"

	"herds/app/internal/advice"
	"herds/app/internal/typed"
	"herds/storage/record"
)

// A Screen is built once, and shown each new survey while it is in sight.
type Screen interface {
	Content() fyne.CanvasObject
	Show(*advice.Survey)
}

// A Stepper is a screen with steps of its own, which Back goes through first.
type Stepper interface {
	// GoBack reports whether there was a step to go back.
	GoBack() bool
}

// A ReportOpener is a screen that can show one report in full.
type ReportOpener interface{ OpenReport(record.ID) }

// A ReportFiler is a screen with a form for a new report. It keeps one that is being written.
type ReportFiler interface{ FileReport(start typed.Form) }

// A ReportKeeper is a screen whose half-typed report stays with its range when the user switches to another.
type ReportKeeper interface {
	// Unsaved gives the new report that is being typed, if one is.
	Unsaved() (form typed.Form, isBegun bool)
	// TakeUp opens the form again as it was.
	TakeUp(typed.Form)
}
