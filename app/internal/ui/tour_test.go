package ui

import (
	"testing"

	"fyne.io/fyne/v2/theme"

	"herds/app/internal/device"
	"herds/app/internal/diagnosis"
	"herds/app/internal/folders"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/preferences"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/words"
	"herds/sync/member"
)

// TestNoScreenCutsOffTextInAnyLanguage keeps a picture of each with -shots.
func TestNoScreenCutsOffTextInAnyLanguage(t *testing.T) {
	for _, language := range words.Languages() {
		for name, hardware := range map[string]device.Device{"laptop": device.Laptop{}, "phone": handsetAt(t, 9.332, 76.999)} {
			t.Run(language.Tag+"/"+name, func(t *testing.T) {
				r := patroltest.Filled(t, 300)
				r.CycleAt("2026-06-01 21:00")
				r.File(typed.Form{Date: "2026-06-01 20:00", Segment: "2", Crop: "banana", Quantity: "12", Unit: "plants"})
				r.Enrolled(r.Code(member.Field, "North")).HandTo(r)

				u := launchWith(t, hardware, Options{Folder: folders.Device(t.TempDir()), Clock: r.Clock})
				u.taps(language.Name)
				u.toursFirstStart()
				u = launchWith(t, hardware, Options{Folder: r.DeviceFolder(), Clock: r.Clock})
				u.shell.Prefer(func(p *preferences.Preferences) { p.Language = language.Tag })
				if u.shell.Phone {
					u.toursTabs(r.Bundle())
				}
				u.toursOffice()
			})
		}
	}
}

// visits taps each text in turn, and checks the screen that it leads to.
func (u user) visits(texts ...string) {
	u.t.Helper()
	for _, text := range texts {
		u.taps(text)
		u.fits(text)
	}
}

// peeks opens a dialog for each text, and closes it.
func (u user) peeks(texts ...string) {
	u.t.Helper()
	for _, text := range texts {
		u.visits(text)
		u.shell.CloseDialogs()
	}
}

// opens a screen of the side bar, which a phone has under More.
func (u user) opens(screen string) {
	if u.shell.Phone {
		u.frame.GoTo(desk.MorePage)
	}
	u.visits(screen)
}

// acts taps one of a screen's own actions, which a phone has in a menu.
func (u user) acts(action string) {
	if u.shell.Phone {
		u.tapsIcon(theme.MoreVerticalIcon())
		u.fits("menu")
	}
	u.visits(action)
}

func (u user) toursFirstStart() {
	u.fits("Welcome")
	u.peeks("Join a range", "Restore a backup")
	u.visits("Training")
	u.taps(words.T("Start lesson {number}", "1"))
	u.fits("Lesson")
	u.taps("Lessons", words.T("Start lesson {number}", "5"))
	u.fits("Lesson on the evening")
	u.visits("Go to the first evening")
	u.taps("Lessons", "Leave")
	u.taps("Set up a range")
	u.fills("Name of the range", "Konni", "Boundary file", u.hasFile("edge.geojson", twoLines), "Guard teams", "2")
	u.fits("Set up")
	u.visits("Create the range", "I have written it down", "Import a register")
	u.toursImport()
}

func (u user) toursTabs(bundle []byte) {
	u.visits("Tonight")
	u.fits("Team chooser")
	u.taps(words.T("Team {number}", "1"))
	u.fits("Tonight")
	u.peeks("We are on post")
	u.visits("Map")
	u.clicksMapAt(9.332, 77)
	u.fits("Map segment")
	diagnosis.NoteCrash(u.shell.Folder, u.shell.Clock(), "panic: a test")
	u.visits("More")
	u.isShared(bundle)
	u.fits("Bundle")
	u.visits("Send a bundle back", "Report", "Raid", "Add the claimant")
	u.peeks("Discard")
	u.visits("Save")
	u.peeks("The herd", "People and houses", "Crops")
	u.visits("Change the place")
	u.taps("Cancel", "Done")
	u.visits("Turned back", "Undo")
}

func (u user) toursOffice() {
	u.opensToday()
	u.fits("Today, with no news")
	u.opens("Roster")
	u.peeks("Move")
	u.clicksMapAt(9.349, 77)
	u.fits("Segment")
	u.peeks("Pin", "Move a team here")
	for _, action := range []string{"Share", "Print", "Reissue"} {
		u.acts(action)
		u.shell.CloseDialogs()
	}
	u.opens("Reports")
	for _, action := range []string{"Import", "Export"} {
		u.acts(action)
		u.shell.CloseDialogs()
	}
	u.taps(words.T("Raid") + " · " + words.T("Segment {number}", "2"))
	u.fits("Report detail")
	u.peeks("Add the claimant")
	u.visits("Correct", "The herd, people and houses", "Add another crop")
	u.opens("History")
	u.acts("Compare policies")
	u.shell.CloseDialogs()
	u.toursFields()
	u.opens("Range")
	u.taps(words.T("Segment {number}", "1"))
	u.fits("Range segment")
	from := words.T("Segments")
	for _, tab := range []string{"Teams", "Crop table", "Policy"} {
		u.turnsTo(from, tab)
		if tab == "Crop table" {
			u.peeks("paddy", "Add a unit")
		}
		from = words.T(tab)
	}
	u.opens("Sync")
	u.peeks("Connect to a server", "Write a bundle", "Read a bundle", "Revoke")
	u.visits("Invite a device")
	u.fills("Name", "South")
	u.peeks("Make the code")
	u.opens("Settings")
	u.peeks("Save a backup", "Check the data", "Report a fault")
	u.visits("Ranges on this device")
	u.peeks("Add a range")
}

func (u user) toursFields() {
	u.opens("Fields")
	u.acts("How marks count")
	u.shell.CloseDialogs()
	u.acts("Mark the whole edge")
	if u.shell.Phone {
		u.visits("List")
	}
	u.goesBack()
	u.fits("Marks that are not saved")
	u.taps("Discard")
}

func (u user) toursImport() {
	u.fills("Register file", u.hasFile("register.csv", aVillageRegister))
	u.visits("Read the file", "Place them")
	u.clicksMapAt(9.32, 77)
	u.taps("Done")
	from := words.T("Summary")
	for _, tab := range []string{"Columns", "Kinds and units"} {
		u.turnsTo(from, tab)
		from = words.T(tab)
	}
	if u.shell.Phone {
		u.turnsTo(from, "Map")
	}
	u.taps(words.N(2, "Skip the bad rows, import {n} report", "Skip the bad rows, import {n} reports"))
	u.opens("Reports")
	u.acts("Import")
	u.visits("Undo")
}

// turnsTo a tab, which a phone has in a list that shows the one before.
func (u user) turnsTo(from, tab string) {
	if u.shell.Phone {
		u.chooses(from, words.T(tab))
	} else {
		u.taps(tab)
	}
	u.fits(tab)
}
