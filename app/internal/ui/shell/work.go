package shell

import (
	"context"
	"errors"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// Progress hears how far work has come. It may be called from any goroutine.
type Progress = func(done, total int)

// Background runs do off the window's goroutine, and then calls then on it.
func (sh *Shell) Background(do, then func()) {
	if sh.Inline {
		do()
		then()
		return
	}
	sh.working.Go(func() {
		do()
		if sh.Context().Err() == nil {
			fyne.Do(then)
		}
	})
}

// Work is [Shell.Background] for something that the user waits for. Taps are held
// off meanwhile, so nothing is saved twice; and if it takes long, it shows its
// progress and can be cancelled.
func (sh *Shell) Work(title string, do func(context.Context, Progress) error, then func(error)) {
	ctx, cancel := context.WithCancel(sh.Context())
	overlays := sh.Window.Canvas().Overlays()
	shield := parts.Tappable(parts.Column(0), func() {})
	overlays.Add(shield)
	sh.waits++
	var finished bool
	var dialog *Dialog
	bar := widget.NewProgressBar()
	spinner := widget.NewProgressBarInfinite()
	gauge := parts.NewSlot()
	slow := time.AfterFunc(400*time.Millisecond, func() {
		fyne.Do(func() {
			if !finished {
				gauge.Set(spinner)
				dialog = sh.NewDialog(title, gauge.Container, parts.Button(words.T("Cancel"), nil, cancel))
			}
		})
	})
	progress := func(done, total int) {
		fyne.Do(func() {
			bar.SetValue(float64(done) / float64(total))
			gauge.Set(bar)
		})
	}
	if sh.Inline {
		slow.Stop()
	}
	var err error
	sh.Background(func() { err = do(ctx, progress) }, func() {
		finished = true
		slow.Stop()
		spinner.Stop() // or it redraws the window for ever
		cancel()
		if dialog != nil {
			dialog.Close()
		}
		overlays.Remove(shield)
		sh.waits--
		then(err)
		sh.runPostponed()
	})
}

// WhenIdle runs do as soon as the user is waiting for no work, which may be now.
func (sh *Shell) WhenIdle(do func()) {
	sh.postponed = append(sh.postponed, do)
	sh.runPostponed()
}

func (sh *Shell) runPostponed() {
	for sh.waits == 0 && len(sh.postponed) > 0 {
		do := sh.postponed[0]
		sh.postponed = sh.postponed[1:]
		do()
	}
}

// Complain shows an error, unless there is none or the user cancelled.
func (sh *Shell) Complain(err error) {
	if err != nil && !errors.Is(err, context.Canceled) {
		sh.Tell(words.T("That did not work"), parts.Alarm(words.Explanation(err)), parts.Muted(words.T("Nothing that was saved before has been lost.")))
	}
}
