package ui

import (
	"net/http"
	"testing"

	"herds/app/internal/patrol/patroltest"
)

func TestAnOfficerMovesTheRangeToTheDepartmentAndBackToTheLaptop(t *testing.T) {
	officer := launchOn(t, patroltest.New(t, patroltest.Plan()))
	officer.taps("Sync", "Let phones sync with this device")
	officer.sees("Windows' firewall")
	officer.doesNotSee("Move the range here")

	department := patroltest.NewHub(t, "")
	officer.taps("Connect to a server")
	officer.fills("Code", department.Code())
	officer.taps("Save", "Sync now")
	officer.sees("Everything from this device has reached the server", "This device syncs with both")
	officer.doesNotSee("has not heard")

	department.Spoil(func(http.Handler, http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	officer.taps("Sync now")
	officer.fits("Sync, beside another server")
	officer.taps("Move the range here", "Move it", "Sync now")
	officer.sees("has not heard of the move")
	officer.doesNotSee("This device syncs with both")
	officer.taps("Forget the old server", "Forget it")
	officer.doesNotSee("has not heard")
}
