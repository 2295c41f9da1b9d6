package desk

import (
	"herds/app/internal/typed"
	"herds/storage/record"
)

// A Navigator moves between screens, so that none of them need know another.
type Navigator interface {
	// Page is the one in sight, and LastTab the one to which a phone goes back.
	Page() Page
	LastTab() Page
	GoTo(Page)
	GoBack()

	// Redraw shows the range's newest view on the page in sight.
	Redraw()
	// Follow is Redraw, but only as far as the view has changed.
	Follow()
	// Rebuild makes every widget anew, and takes the window back from any other view.
	Rebuild()

	OpenReport(record.ID)
	// FileReport opens the form for a new report, unless one is being written.
	FileReport(start typed.Form)

	OpenOwnRange()
	OpenDemo()
	OpenTraining()
	AskForBackup()
	// Repair closes the range, mends it, and opens it again.
	Repair()
}
