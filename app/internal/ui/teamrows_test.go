package ui

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/preferences"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/words"
)

// label is the first in reach that has the text, as it is laid out.
func (u user) label(text string) *widget.Label {
	u.t.Helper()
	settle(u.shell.Stage)
	settle(u.shell.Stage)
	for _, object := range u.inReach() {
		if label, is := object.(*widget.Label); is && label.Text == text {
			return label
		}
	}
	u.t.Fatalf("%q is not on the screen: %s", text, u.screenText())
	return nil
}

func (u user) middleHeightOf(object fyne.CanvasObject) float32 {
	return u.shell.Fyne.Driver().AbsolutePositionForObject(object).Y + object.Size().Height/2
}

func TestTeamRowsHoldTogetherOnAPhoneInEveryLanguage(t *testing.T) {
	for _, language := range words.Languages() {
		t.Run(language.Tag, func(t *testing.T) {
			u, _ := onDuty(t, handsetAt(t, 9.332, 76.999))
			u.shell.Prefer(func(p *preferences.Preferences) { p.Language = language.Tag })
			post := *u.frame.desk.View().OwnPost()

			u.label(post.TeamName())
			nightsLeft := rangeparts.TimeLeft(u.frame.desk.Survey())
			if !slices.ContainsFunc(u.inReach(), func(o fyne.CanvasObject) bool {
				line, is := o.(*canvas.Text)
				return is && strings.Contains(line.Text, nightsLeft)
			}) {
				t.Errorf("Tonight breaks %q", nightsLeft)
			}

			u.frame.GoTo(desk.RosterPage)
			if width := u.label(post.Explanation()).Size().Width; width < 0.9*phone.Width {
				t.Errorf("Roster squeezes a post's reason into %v", width)
			}

			u.frame.GoTo(desk.RangePage)
			u.chooses(words.T("Segments"), words.T("Teams"))
			name, objects := u.label(post.TeamName()), u.inReach()
			rename := objects[slices.IndexFunc(objects, func(o fyne.CanvasObject) bool {
				button, is := o.(*parts.Action)
				return is && button.Picture != nil && button.Picture.Name() == theme.DocumentCreateIcon().Name()
			})]
			if drop := u.middleHeightOf(rename) - u.middleHeightOf(name); drop > 2 {
				t.Errorf("Teams has a name's button %v below it", drop)
			}
		})
	}
}
