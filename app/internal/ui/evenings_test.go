package ui

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"herds/app/internal/device"
	"herds/app/internal/folders"
	"herds/learner/boundary"
	"herds/sim"
)

// tapsValley taps segments of the lessons' valley on the map, by their indexes.
func (u user) tapsValley(segments ...int) {
	land, err := sim.Valley(1)
	if err != nil {
		u.t.Fatal(err)
	}
	for _, segment := range segments {
		middle := boundary.Middle(land.Segments()[segment].Path)
		u.clicksMapAt(middle.Lat(), middle.Lon())
	}
}

// waitsForAdvice lets nights pass, with no move, until the app advises one.
func (u user) waitsForAdvice() {
	for !strings.Contains(u.screenText(), "Refuse") {
		u.taps("Watch the night", "Skip to the end")
		u.sees("You moved no team.")
		u.taps("Go to the next evening")
	}
}

func TestATraineeDecidesEveningsInTheLessonAndInFreePlay(t *testing.T) {
	for _, size := range []fyne.Size{laptop, phone} {
		u := launchWith(t, device.Laptop{}, Options{Folder: folders.Device(t.TempDir()), Clock: firstOfAugust, Phone: size == phone})
		u.taps("Training", "Start lesson 5", "Go to the first evening")
		u.waitsForAdvice()
		u.sees("seen this afternoon", "A bull was seen")
		u.fits("Training evening")
		u.taps("Accept")
		u.sees("Take back")
		u.taps("Watch the night", "Skip to the end")
		u.sees("Had no team moved")
		u.fits("Training morning")
		u.taps("Go to the next evening")
		u.waitsForAdvice()
		for strings.Contains(u.screenText(), "Refuse") {
			u.taps("Refuse")
		}
		u.doesNotSee("Take back")
		u.taps("Follow the advice from tonight on", "See how it went")
		u.sees("moves in ten nights", "Had no team moved")
		u.fits("Training evening verdict")

		u.taps("Back to the lessons", "Move teams on sightings", "Keep one team on call", "Know where the crop is ripe")
		u.fits("Training tactics")
		u.fills("Teams", "3", "Each round", "Carries on, with late reports")
		u.taps("Play")
		u.sees("2 teams still to post")
		u.tapsValley(12, 28)
		u.fits("Training fields")
		u.taps("Go to the first evening")
		u.tapsValley(12, 28)
		u.sees("Another team stands there tonight.")
		u.tapsValley(12, 44)
		u.sees("Team 1 to segment 45")
		u.fits("Training own move")
		u.taps("Take back", "Follow the advice from tonight on")
		u.sees("Calls to the team on call", "Plan the next round")
		u.fits("Training review of tactics")
	}
}
