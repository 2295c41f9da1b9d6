// Package switcher lists a device's ranges, with the ways to switch between them, add one and leave one.
package switcher

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/folders"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
	"herds/storage/record"
)

// Exits lead from the list to the rest of the app.
type Exits struct {
	Open func(folders.Range)
	// Add offers the ways to get one more range.
	Add       func()
	Leave     func(service.Held)
	BringBack func(service.Left)
	// HasUnsaved reports whether the window holds a half-typed report for a range.
	HasUnsaved func(record.Range) bool
}

// A Switcher is the dialog that lists a device's ranges.
type Switcher struct {
	shell  *shell.Shell
	ranges *service.Ranges
	exits  Exits
}

// New makes the dialog, which stays out of sight until [Switcher.Show].
func New(sh *shell.Shell, ranges *service.Ranges, exits Exits) *Switcher {
	return &Switcher{shell: sh, ranges: ranges, exits: exits}
}

// Show lists the ranges, and marks the one that is on the screen.
func (s *Switcher) Show(onScreen folders.Range) {
	list := parts.Column(parts.Near)
	var dialog *shell.Dialog
	for _, held := range s.ranges.Known() {
		list.Add(s.row(held, held.Folder == onScreen, func() {
			dialog.Close()
			if held.Folder != onScreen {
				s.exits.Open(held.Folder)
			}
		}))
	}
	for i, left := range s.ranges.Left() {
		if i == 0 {
			list.Add(parts.Strong(words.T("Ranges that this device has left")))
		}
		list.Add(s.leftRow(left, onScreen))
	}
	dismiss := parts.Button(words.T("Close"), nil, func() { dialog.Close() })
	add := parts.Primary(words.T("Add a range"), theme.ContentAddIcon(), func() {
		dialog.Close()
		s.exits.Add()
	})
	dialog = s.shell.NewDialog(words.T("Ranges on this device"), list, dismiss, add)
}

func (s *Switcher) row(held service.Held, isOnScreen bool, open func()) fyne.CanvasObject {
	sign := theme.RadioButtonIcon()
	switch {
	case held.NeedsAttention():
		sign = theme.NewErrorThemedResource(theme.WarningIcon())
	case isOnScreen:
		sign = theme.NewPrimaryThemedResource(theme.RadioButtonCheckedIcon())
	}
	text := parts.Column(0,
		parts.Strong(held.Label),
		parts.Caption(describe(held)),
		parts.If(held.State() != "", parts.Text(held.State())))
	leave := parts.Quiet(words.T("Leave"), nil, func() { s.askToLeave(held) })
	row := parts.Beside(parts.Icon(sign, 22), parts.Middle(text), parts.Middle(leave))
	return parts.Tappable(parts.Surface(isOnScreen, parts.Inset(parts.Near, parts.Sized(0, theme.Size(look.Target), row))), open)
}

// describe gives what tells one range from another of the same name.
func describe(held service.Held) string {
	if !held.Arrived() {
		return naming.Role(held.Role)
	}
	teams := len(held.Book.Teams())
	where := naming.PositionIn(words.InUse(), held.Book.Atlas, held.Book.Segments[0].Middle)
	return words.Dotted(naming.Role(held.Role), words.N(teams, "{n} team", "{n} teams"), where)
}

func (s *Switcher) leftRow(left service.Left, onScreen folders.Range) fyne.CanvasObject {
	text := parts.Column(0, parts.Strong(left.Name), parts.Caption(words.Time(left.Place.When.In(s.shell.Clock().Location()))))
	buttons := parts.Even(
		parts.Button(words.T("Bring it back"), nil, func() { s.exits.BringBack(left) }),
		parts.Button(words.T("Erase it"), nil, func() { s.askToErase(left, onScreen) }))
	return parts.Surface(false, parts.Inset(parts.Near, parts.Column(parts.Near, text, buttons)))
}

func (s *Switcher) askToLeave(held service.Held) {
	s.warnAndAsk(held.Folder, held.ID, question{
		title:  words.T("Leave {range}?", held.Label),
		text:   words.T("It will no longer sync or issue rosters on this device. All of it is kept, and can be brought back until you erase it."),
		action: words.T("Leave the range"),
	}, func() { s.exits.Leave(held) })
}

func (s *Switcher) askToErase(left service.Left, onScreen folders.Range) {
	s.warnAndAsk(left.Place.Folder, left.ID, question{
		title:   words.T("Erase {range}?", left.Name),
		text:    words.T("Its reports, photos, backups and key go from this device for good."),
		action:  words.T("Erase it"),
		isFinal: true,
	}, func() {
		s.shell.Work(words.T("Erase it"), func(ctx context.Context, _ shell.Progress) error { return s.ranges.Erase(ctx, left) }, func(err error) {
			s.shell.CloseDialogs()
			s.Show(onScreen)
			s.shell.Complain(err)
		})
	})
}

// A question comes before a range is left or erased.
type question struct {
	title, text, action string
	isFinal             bool
}

// warnAndAsk lists what is only on this device. If anything is, or there is no way back, the
// action waits for a tick, so that a second tap by mistake cannot take it.
func (s *Switcher) warnAndAsk(folder folders.Range, id record.Range, q question, act func()) {
	var warnings []string
	s.shell.Work(words.T("Checking the data"), func(ctx context.Context, _ shell.Progress) error {
		warnings = s.ranges.LeavingWarnings(ctx, folder)
		return ctx.Err()
	}, func(err error) {
		if err != nil {
			return
		}
		if s.exits.HasUnsaved(id) && !slices.Contains(warnings, patrol.UnsavedReportWarning()) {
			warnings = append(warnings, patrol.UnsavedReportWarning())
		}
		var dialog *shell.Dialog
		cancel := parts.Button(words.T("Cancel"), nil, func() { dialog.Close() })
		confirm := parts.Primary(q.action, nil, func() {
			dialog.Close()
			act()
		})
		content := parts.Column(parts.Near, parts.Text(q.text))
		for _, warning := range warnings {
			content.Add(parts.Alarm(words.Sentence(warning)))
		}
		if q.isFinal || len(warnings) > 0 {
			parts.Enable(confirm, false)
			content.Add(parts.Tick(words.T("I have read this"), false, func(ticked bool) { parts.Enable(confirm, ticked) }))
		}
		dialog = s.shell.NewDialog(q.title, content, cancel, confirm)
	})
}
