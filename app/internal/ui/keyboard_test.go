package ui

import (
	"errors"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/mobile"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
)

// boxes are those in reach that can be typed in.
func (u user) boxes() (boxes []fyne.CanvasObject) {
	for _, object := range u.inReach() {
		if _, isBox := object.(mobile.Keyboardable); isBox {
			boxes = append(boxes, object)
		}
	}
	return boxes
}

// startsTypingIn does what a tap on a box does on a phone.
func (u user) startsTypingIn(box fyne.CanvasObject) {
	u.shell.Window.Canvas().Focus(box.(fyne.Focusable))
	u.raisesKeyboard()
	settle(u.inReach()[0])
}

// isInSight reports whether all of an object's height is clear of the keyboard,
// the status bar and the ends of every scroll that holds it.
func (u user) isInSight(object fyne.CanvasObject) bool {
	const slack = 0.5
	topOf := func(o fyne.CanvasObject) float32 { return u.shell.Fyne.Driver().AbsolutePositionForObject(o).Y }
	top := topOf(object)
	liesWithin := func(from, height float32) bool {
		return top >= from-slack && top+object.Size().Height <= from+height+slack
	}
	inReach := u.inReach()
	for _, holder := range inReach {
		_, scrolls := holder.(*container.Scroll)
		if scrolls && slices.Contains(visible(holder), object) && !liesWithin(topOf(holder), holder.Size().Height) {
			return false
		}
	}
	_, free := u.shell.Window.Canvas().InteractiveArea()
	return slices.Contains(inReach, object) && liesWithin(0, free.Height)
}

// mainButtons are the prominent buttons with a label that no scroll holds, such as Save.
func mainButtons(object fyne.CanvasObject) (buttons []*parts.Action) {
	if _, scrolls := object.(*container.Scroll); scrolls || !object.Visible() {
		return nil
	}
	if button, is := object.(*parts.Action); is && button.Importance == widget.HighImportance && button.Label != "" {
		return []*parts.Action{button}
	}
	for _, child := range childrenOf(object) {
		buttons = append(buttons, mainButtons(child)...)
	}
	return buttons
}

// fitsAboveKeyboard types in the first and the last box of a screen, and fails
// if the keyboard hides the box or a main button.
func (u user) fitsAboveKeyboard(name string) {
	u.t.Helper()
	boxes := u.boxes()
	if len(boxes) == 0 {
		return
	}
	buttons := mainButtons(u.inReach()[0])
	for _, box := range slices.Compact([]fyne.CanvasObject{boxes[len(boxes)-1], boxes[0]}) {
		u.startsTypingIn(box)
		if !u.isInSight(box) {
			u.t.Errorf("%s: box %d is out of sight while it is typed in", name, slices.Index(boxes, box)+1)
		}
		for _, button := range buttons {
			if !u.isInSight(button) {
				u.t.Errorf("%s: the keyboard hides %q", name, button.Label)
			}
		}
	}
	u.shoots(name + " keyboard")
	u.shell.Window.Canvas().Unfocus()
	u.lowersKeyboard()
}

func TestEveryBoxOfARaidStaysInSightWhileTheGPSReports(t *testing.T) {
	h := handsetAt(t, 9.332, 76.999)
	u, _ := onDuty(t, h)
	u.taps("Report", "Raid", "Add the claimant")
	boxes := u.boxes()
	if len(boxes) < 7 {
		t.Fatalf("the form has only %d boxes", len(boxes))
	}
	for i, box := range boxes {
		u.lowersKeyboard()
		u.startsTypingIn(box)
		// The card above the boxes grows and shrinks with what the GPS says.
		for _, noFix := range []error{errors.New("a reason so long that it takes the card several more lines to give all of it, and so moves the boxes down"), nil} {
			h.noFix = noFix
			u.frame.kit.GPS.Poll()
			settle(u.shell.Stage)
			if !u.isInSight(box) || u.shell.Window.Canvas().Focused() != box.(fyne.Focusable) {
				t.Errorf("box %d has gone out of sight, or lost the focus", i+1)
			}
		}
	}
}

func TestAFormKeepsItsPlaceWhenTheKeyboardRises(t *testing.T) {
	u, _ := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.taps("Report", "Raid")
	settle(u.shell.Stage)
	scroll := first[*container.Scroll](u)
	scroll.ScrollToOffset(fyne.NewPos(0, 150))
	u.startsTypingIn(first[*widget.SelectEntry](u))
	u.frame.GoTo(desk.ReportPage)
	if scroll.Offset.Y < 150 {
		t.Errorf("the form has jumped back to %v", scroll.Offset.Y)
	}
	u.doesNotSee("Tonight")
	u.lowersKeyboard()
	u.sees("Tonight")
}

func TestADialogThatOpensOverTheKeyboardKeepsClearOfIt(t *testing.T) {
	u, _ := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.taps("Report", "Raid")
	u.startsTypingIn(u.boxes()[0])
	u.taps("Discard")
	if !u.isInSight(mainButtons(u.inReach()[0])[0]) {
		t.Error("the dialog's button is under the keyboard")
	}
	u.taps("Cancel")
	if u.shell.Window.Canvas().Focused() != nil {
		t.Error("the box beneath the dialog has called the keyboard back")
	}
}

func TestADialogShowsItsProblemThoughTheKeyboardWasUp(t *testing.T) {
	u, _ := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.frame.GoTo(desk.RosterPage)
	u.taps("Move")
	box := first[*widget.Entry](u)
	u.startsTypingIn(box)
	box.SetText("no number")
	box.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	settle(u.inReach()[0])
	if !u.isInSight(u.shell.TopDialog().Problem.Container) || u.shell.Window.Canvas().Focused() != nil {
		t.Error("the keyboard stays up, or the problem is out of sight")
	}
}

func TestTheSearchKeepsItsBoxWhileTheReportsBehindItChange(t *testing.T) {
	u, _ := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.frame.GoTo(desk.ReportsPage)
	u.tapsIcon(theme.MoreVerticalIcon())
	u.visits("Search and filter")
	box := first[*widget.Entry](u)
	u.startsTypingIn(box)
	box.TypedRune('b')
	if !u.isInSight(box) || u.shell.Window.Canvas().Focused() != box {
		t.Error("the box has gone out of sight, or lost the focus")
	}
}

func TestABoxThatLeavesTheScreenLosesTheFocus(t *testing.T) {
	for name, leave := range map[string]func(user){
		"for another tab":  func(u user) { u.frame.GoTo(desk.TonightPage) },
		"for another view": func(u user) { u.openTraining() },
	} {
		t.Run(name, func(t *testing.T) {
			u, _ := onDuty(t, handsetAt(t, 9.332, 76.999))
			u.taps("Report", "Raid")
			u.startsTypingIn(first[*widget.SelectEntry](u))
			leave(u)
			if u.shell.Window.Canvas().Focused() != nil {
				t.Error("the crop's box still has the focus")
			}
		})
	}
}
