package ui

import (
	"regexp"
	"testing"

	"fyne.io/fyne/v2"

	"herds/app/internal/device"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/training"
	"herds/learner/boundary"
	"herds/sim"
)

func TestATraineeFinishesEveryLessonOnALaptopAndAPhone(t *testing.T) {
	land, err := sim.Valley(1)
	if err != nil {
		t.Fatal(err)
	}
	for _, size := range []fyne.Size{laptop, phone} {
		u := launchWith(t, device.Laptop{}, Options{Folder: folders.Device(t.TempDir()), Clock: firstOfAugust, Phone: size == phone})
		step := func(buttons ...string) {
			t.Helper()
			for _, button := range buttons {
				u.taps(button)
				u.sees("TRAINING")
				u.fits("Training " + button)
			}
		}
		post := func(segments ...int) {
			for _, segment := range segments {
				middle := boundary.Middle(land.Segments()[segment].Path)
				u.clicksMapAt(middle.Lat(), middle.Lon())
			}
		}
		step("Training", "Start lesson 1")
		post(12, 28)
		step("1 team still to post")
		post(44)
		step("Watch ten nights", "Pause", "Fast", "Go on", "Skip to the end", "The truth", "App's posts", "File a practice report", "Save the practice report")
		u.sees("choose Raid")
		call := firstCall(t, land)
		u.clicksMapAt(call.At.Lat(), call.At.Lon())
		u.fills("Banana plants", regexp.MustCompile(`destroyed (\d+)`).FindStringSubmatch(u.screenText())[1])
		step("Raid", "Save the practice report", "Back to the lessons", "Start lesson 2")
		post(3, 12, 21, 28, 44, 54)
		step("Watch ten nights", "Skip to the end", "Let 11 more rounds pass", "Back to the lessons", "Start lesson 3")
		post(12, 28, 44, 3)
		for _, move := range [][]int{{3, 54}, {54, 21}, {21, 36}} {
			step("Watch ten nights", "Skip to the end", "Plan the next round")
			u.sees("Move one team")
			post(move...)
		}
		step("Watch ten nights", "Skip to the end", "See how it went", "Back to the lessons", "Start lesson 4")
		post(3, 12, 21, 28, 44, 54)
		for range 8 {
			u.taps("Watch ten nights", "Skip to the end", "Plan the next round")
		}
		step("Watch ten nights", "Skip to the end", "See how it went")
		u.sees("Luck plays")
		step("Back to the lessons", "Start lesson 5", "Go to the first evening", "Follow the advice from tonight on", "See how it went")

		again := launch(t, u.shell.Folder, firstOfAugust)
		again.taps("Training")
		again.doesNotSee("Not done yet")
	}
}

// firstCall is where the first lesson's farmer rings from, given those posts.
func firstCall(t *testing.T, land *sim.Landscape) training.Call {
	setup := training.Lessons(patrol.DefaultPolicy)[0].Setup
	setup.Seed = 1
	match, err := training.NewMatch(land, setup)
	if err != nil || match.Play([]int{12, 28, 44}) != nil {
		t.Fatal("the match could not be played", err)
	}
	call, _ := match.Call()
	return call
}

func TestTrainingOnTheRangesOwnEdgeLeavesTheRangeAsItWas(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	u := launchOn(t, r)
	before := r.Look().Summary
	u.taps("Training")
	u.fills("Teams", "1", "Landscape", "My range's own edge", "Each round", "Carries on, with late reports")
	u.taps("Play")
	u.clicksMapAt(9.322, 77)
	u.taps("Watch ten nights", "Skip to the end")
	u.sees("This is all that a range would hear")
	u.taps("Lessons", "Leave")
	u.sees("Roster for")
	if after := r.Look().Summary; after != before {
		t.Error("training wrote into the range")
	}
}
