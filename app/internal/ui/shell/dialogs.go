package shell

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A Dialog stays open when its action fails, and shows why, so
// nothing that was typed is lost.
type Dialog struct {
	shell         *Shell
	popUp         *parts.Overlay
	body, buttons fyne.CanvasObject
	scroll        *container.Scroll
	// Problem is empty until the action fails.
	Problem parts.Slot
}

// NewDialog shows a dialog at once, above any others. One of its buttons should close it.
func (sh *Shell) NewDialog(title string, content fyne.CanvasObject, buttons ...fyne.CanvasObject) *Dialog {
	dialog := &Dialog{shell: sh, Problem: parts.NewSlot(), buttons: parts.Trailing(buttons...)}
	dialog.body = parts.Column(parts.Apart, parts.Heading(title), dialog.Problem.Container, content)
	dialog.scroll = parts.Scroll(dialog.body)
	padded := parts.Inset(dialog.margin(), parts.Above(dialog.buttons, dialog.scroll))
	dialog.popUp = parts.NewOverlay(sh.Window.Canvas(), padded, dialog.height)
	sh.dialogs = append(sh.dialogs, dialog)
	dialog.popUp.Show()
	return dialog
}

func (d *Dialog) margin() float32 {
	if d.shell.Phone {
		return parts.Tight
	}
	return parts.Apart
}

// height is that at which nothing in the dialog has to scroll.
func (d *Dialog) height() float32 {
	return d.body.MinSize().Height + d.buttons.MinSize().Height + 2*d.margin() + parts.Wide
}

// Fit sizes the dialog to content that has changed.
func (d *Dialog) Fit() { d.popUp.Refresh() }

// Close takes the dialog away, whether or not it is on top.
func (d *Dialog) Close() {
	d.shell.dialogs = slices.DeleteFunc(d.shell.dialogs, func(open *Dialog) bool { return open == d })
	d.popUp.Hide()
}

// Finish closes the dialog, or shows why it cannot. It reports whether it closed.
func (d *Dialog) Finish(err error) bool {
	if err != nil {
		if on := d.shell.Window.Canvas(); parts.KeyboardIsUp(on) {
			on.Unfocus() // or the box would be kept in view, and not the problem
		}
		d.Problem.Set(parts.Alarm(words.Explanation(err)))
		d.Fit()
		d.scroll.ScrollToTop()
		return false
	}
	d.Close()
	return true
}

// Ask shows a dialog with Cancel and one action, which must call [Dialog.Finish]. If it
// has one box to type in, Enter there is the action too.
func (sh *Shell) Ask(title, action string, content fyne.CanvasObject, act func(*Dialog)) {
	var dialog *Dialog
	cancel := parts.Button(words.T("Cancel"), nil, func() { dialog.Close() })
	confirm := parts.Primary(action, nil, func() { act(dialog) })
	dialog = sh.NewDialog(title, content, cancel, confirm)
	if boxes := entriesIn(content); len(boxes) == 1 && boxes[0].OnSubmitted == nil && !boxes[0].MultiLine {
		boxes[0].OnSubmitted = func(string) { act(dialog) }
	}
}

func entriesIn(object fyne.CanvasObject) (entries []*widget.Entry) {
	switch o := object.(type) {
	case *widget.Entry:
		return []*widget.Entry{o}
	case *parts.Field:
		return entriesIn(o.Input)
	case *fyne.Container:
		for _, child := range o.Objects {
			entries = append(entries, entriesIn(child)...)
		}
	}
	return entries
}

// Confirm asks before something that the user may not expect.
func (sh *Shell) Confirm(title, text, action string, act func()) {
	sh.Ask(title, action, parts.Text(text), func(dialog *Dialog) {
		dialog.Close()
		act()
	})
}

// Tell shows a dialog whose only button is OK.
func (sh *Shell) Tell(title string, content ...fyne.CanvasObject) {
	var dialog *Dialog
	ok := parts.Primary(words.T("OK"), nil, func() { dialog.Close() })
	dialog = sh.NewDialog(title, parts.Column(parts.Near, content...), ok)
}

// Offer shows a dialog whose content has its own buttons.
func (sh *Shell) Offer(title string, content fyne.CanvasObject) (dialog *Dialog) {
	dialog = sh.NewDialog(title, content, parts.Button(words.T("Close"), nil, func() { dialog.Close() }))
	return dialog
}

// CloseDialogs closes them all, without running their actions.
func (sh *Shell) CloseDialogs() {
	for sh.TopDialog() != nil {
		sh.TopDialog().Close()
	}
}

// TopDialog is the one that the user can touch, or nil.
func (sh *Shell) TopDialog() *Dialog {
	if len(sh.dialogs) == 0 {
		return nil
	}
	return sh.dialogs[len(sh.dialogs)-1]
}
