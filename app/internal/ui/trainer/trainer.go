// Package trainer is the training mode's screens. They fill the window, at a
// laptop's size or a phone's, under a band that says that all is simulated.
package trainer

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/folders"
	"herds/app/internal/training"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/sim"
)

// A Host is all that training gets from the app. It holds no range.
type Host struct {
	// Show fills the window with a view, which back leaves.
	Show func(view fyne.CanvasObject, back func())
	// Folder is where progress is kept, and Policy is the one that the app plays by.
	Folder folders.Device
	Policy string
	// OwnEdge is the user's own, or empty.
	OwnEdge []sim.Segment
	// Work runs do off the window's goroutine, and then calls then on it.
	Work     func(title string, do func() error, then func(error))
	Complain func(error)
	Leave    func()
}

type trainer struct {
	host     Host
	progress training.Progress
	free     freeChoices
}

// Open shows the lessons.
func Open(host Host) {
	t := &trainer{host: host, progress: training.LoadProgress(host.Folder), free: freeChoices{teams: 6}}
	t.showMenu()
}

func (t *trainer) show(content fyne.CanvasObject, back *parts.Action) {
	warning := parts.Row(parts.Word(words.T("TRAINING"), look.OnAmber, 14, true), parts.Word(words.T("Simulated elephants"), look.OnAmber, 13, false))
	band := container.NewStack(canvas.NewRectangle(look.Colour(look.Amber)), parts.Inset(parts.Tight+1,
		parts.Beside(back, parts.Middle(warning), nil)))
	t.host.Show(container.NewBorder(parts.HideForKeyboard(band), nil, nil, nil, parts.Inset(parts.Near, content)), back.OnTapped)
}

func (t *trainer) showMenu() {
	lessons := training.Lessons(t.host.Policy)
	next := slices.IndexFunc(lessons, func(l training.Lesson) bool { return t.progress[l.ID].Finished == 0 })
	var cards []fyne.CanvasObject
	for i, lesson := range lessons {
		start := func() { t.begin(lesson, valley(1)) }
		button := parts.Button(words.T("Start lesson {number}", words.ID(i+1)), nil, start)
		if i == next {
			button = parts.Primary(button.Label, theme.MediaPlayIcon(), start)
		}
		state := words.T("Not done yet")
		if record := t.progress[lesson.ID]; record.Finished > 0 && lesson.Setup.Rounds > 1 && !lesson.PostsStay {
			state = words.T("Done. You beat the app in {won} of {played}.", words.Int(record.Won), words.Int(record.Finished))
		} else if record.Finished > 0 {
			state = words.T("Done")
		}
		title := parts.Beside(parts.Badge(words.ID(i+1), theme.ColorNamePrimary), parts.Middle(parts.Heading(lesson.Title)), nil)
		about := parts.Column(parts.Near, title, parts.Muted(lesson.Blurb), parts.Caption(state))
		cards = append(cards, parts.Surface(i == next, parts.Inset(parts.Apart, parts.Above(button, about))))
	}
	header := parts.Header(words.T("Learn on simulated elephants"), words.T("Each lesson takes a few minutes. Nothing here touches a real range."))
	leave := parts.Button(words.T("Leave"), theme.NavigateBackIcon(), t.host.Leave)
	t.show(parts.Scroll(parts.Page(1080, parts.Column(parts.Apart,
		parts.Inset(parts.Tight, header),
		parts.Tiles(300, cards...), t.freePlayCard(),
	))), leave)
}

func valley(seed uint64) func() (*sim.Landscape, error) {
	return func() (*sim.Landscape, error) { return sim.Valley(seed) }
}

// begin gives each new attempt at a lesson new elephants.
func (t *trainer) begin(lesson training.Lesson, landscape func() (*sim.Landscape, error)) {
	lesson.Setup.Seed = t.attempt(lesson.ID)
	g := &game{trainer: t, lesson: lesson}
	t.host.Work(words.T("Growing the forest"), func() (err error) {
		g.land, err = landscape()
		if err != nil {
			return err
		}
		g.picture = &mapview.Picture{}
		g.picture.Image, g.picture.Ground = g.land.Picture()
		g.match, err = training.NewMatch(g.land, lesson.Setup)
		return err
	}, func(err error) {
		if err != nil {
			t.host.Complain(err)
			return
		}
		g.open()
	})
}

func (t *trainer) attempt(lesson string) uint64 {
	return uint64(max(t.progress[lesson].Finished, 0)) + 1
}
