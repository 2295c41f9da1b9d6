package ui

import (
	"context"
	"errors"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// progress hears how far work has come. It may be called from any goroutine.
type progress = func(done, total int)

// background runs do off the window's goroutine, and then calls then on it.
func (a *App) background(do, then func()) {
	if a.inline {
		do()
		then()
		return
	}
	a.working.Go(func() {
		if do(); a.ctx.Err() == nil {
			fyne.Do(then)
		}
	})
}

// work is [App.background] for something that the user waits for. Taps are held
// off meanwhile, so nothing is saved twice; and if it takes long, it shows its
// progress and can be cancelled.
func (a *App) work(title string, do func(context.Context, progress) error, then func(error)) {
	ctx, cancel := context.WithCancel(a.ctx)
	overlays := a.window.Canvas().Overlays()
	shield := parts.Tappable(parts.Column(0), func() {})
	overlays.Add(shield)
	a.waits++
	var finished bool
	var box *sheet
	bar, spinner := widget.NewProgressBar(), widget.NewProgressBarInfinite()
	gauge := parts.NewSlot()
	slow := time.AfterFunc(400*time.Millisecond, func() {
		fyne.Do(func() {
			if !finished {
				gauge.Set(spinner)
				box = a.newSheet(title, gauge.Container, parts.Button(words.T("Cancel"), nil, cancel))
			}
		})
	})
	report := func(done, total int) {
		fyne.Do(func() {
			bar.SetValue(float64(done) / float64(total))
			gauge.Set(bar)
		})
	}
	if a.inline {
		slow.Stop()
	}
	var err error
	a.background(func() { err = do(ctx, report) }, func() {
		finished = true
		slow.Stop()
		spinner.Stop() // or it redraws the window for ever
		cancel()
		if box != nil {
			box.close()
		}
		overlays.Remove(shield)
		a.waits--
		then(err)
		a.runPostponed()
	})
}

// whenIdle runs do as soon as the user is waiting for no work, which may be now.
func (a *App) whenIdle(do func()) {
	a.postponed = append(a.postponed, do)
	a.runPostponed()
}

func (a *App) runPostponed() {
	for a.waits == 0 && len(a.postponed) > 0 {
		do := a.postponed[0]
		a.postponed = a.postponed[1:]
		do()
	}
}

// complain shows an error, unless there is none or the user cancelled.
func (a *App) complain(err error) {
	if err != nil && !errors.Is(err, context.Canceled) {
		a.tell(words.T("That did not work"), parts.Alarm(explanation(err)), parts.Muted(words.T("Nothing that was saved before has been lost.")))
	}
}

// explanation is empty if there is no error.
func explanation(err error) string {
	if err == nil {
		return ""
	}
	if errors.Is(err, context.Canceled) {
		return words.T("Cancelled. Nothing was changed.")
	}
	return words.Sentence(words.Shorten(err.Error(), 600))
}
