package desk

import (
	"os"

	"herds/app/internal/folders"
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

	// ShowRanges lists the device's ranges, and OpenRange puts one on the screen and then calls then.
	ShowRanges()
	OpenRange(folder folders.Range, then func())
	// ReadBundle reads a file into whichever range it is for, and calls then with the failure or nil.
	ReadBundle(open func() (*os.File, error), then func(error))

	// OpenOwnRange leaves the demo for the range that the user was last in.
	OpenOwnRange()
	OpenDemo()
	OpenTraining()
	AskForBackup()
	// Repair closes the range, mends it, and opens it again.
	Repair()
}
