package importer

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A tieScreen goes down a list of village names, each of which the officer taps on the map.
type tieScreen struct {
	shell  *shell.Shell
	host   Host
	book   *ledger.Book
	names  []report.PlaceName
	chosen int
	leave  func()

	view   *mapview.Map
	list   *widget.List
	prompt parts.Slot
	root   fyne.CanvasObject
}

// UntiedNotice warns of village names that are not on the map. Its button calls tie.
func UntiedNotice(untied []report.PlaceName, tie func()) fyne.CanvasObject {
	return parts.Notice(words.Sentence(report.UntiedWarning(untied)), parts.Button(words.T("Place them"), nil, tie))
}

// tieNames needs at least one name.
func tieNames(sh *shell.Shell, from Host, book *ledger.Book, names []report.PlaceName, leave func()) {
	(&tieScreen{shell: sh, host: from, book: book, names: names, leave: leave}).build()
}

// TieVillages gives the window to a map on which to place the village names, of which there must be
// one.
func TieVillages(d *desk.Desk) {
	survey := d.Survey()
	tieNames(d.Shell, hostOf(d, nil), survey.Book, survey.PlaceNames(), d.Nav.Rebuild)
}

func (s *tieScreen) build() {
	s.view = mapview.New(s.shell.Underlay(s.host.Range.BaseMap.Current))
	s.prompt = parts.NewSlot()
	s.view.OnTap = s.tie
	s.list = parts.List(func() int { return len(s.names) }, s.item, s.choose)
	head := parts.Header(words.T("Village names"), words.T("A report that has only a name counts on the segment nearest to where you put that name."))
	panel := parts.Above(parts.Primary(words.T("Done"), theme.ConfirmIcon(), s.leave), parts.ListCard(s.list))
	s.root = parts.Under(parts.Column(parts.Tight, parts.If(!s.shell.Phone, head), s.prompt.Container), parts.Panes(s.view, panel, 380))
	s.choose(s.chosen)
	s.shell.Present(parts.Inset(parts.Near, s.root), s.build, s.leave)
}

func (s *tieScreen) item(i int) parts.Item {
	item := parts.Item{Icon: theme.RadioButtonIcon(), Title: s.names[i].Name, Detail: report.WhyUntied(s.book, s.names[i].Name), Aside: words.N(s.names[i].Reports, "{n} report", "{n} reports")}
	if segment := s.book.Locate(item.Title); segment != nil {
		item.Icon = theme.ConfirmIcon()
		item.Detail = naming.Segment(segment)
	}
	if i == s.chosen {
		item.Icon = theme.NewPrimaryThemedResource(theme.NavigateNextIcon())
	}
	return item
}

// choose asks where name i lies. Given -1, it says that all are on the map.
func (s *tieScreen) choose(i int) {
	s.chosen = i
	scene := scenes.Edge(s.book, 0)
	prompt := words.T("Every name is on the map. Choose one to move it.")
	if i >= 0 {
		prompt = words.T("Show on the map where {name} lies.", words.Quote(s.names[i].Name))
		if segment := s.book.Locate(s.names[i].Name); segment != nil {
			scene = scenes.Edge(s.book, segment.Number)
		}
		s.list.ScrollTo(i)
	}
	var tied []mapview.Place
	for _, name := range s.names {
		if tie := s.book.Ties[typed.Key(name.Name)].Current(); tie.Value.Name != "" && !tie.Withdrawn {
			tied = append(tied, mapview.Place(tie.Value))
		}
	}
	scene.Places = append(tied, scene.Places...)
	s.view.SetScene(scene)
	s.prompt.Set(parts.Notice(prompt))
	s.root.Refresh()
}

func (s *tieScreen) tie(tap mapview.Tap) {
	if s.chosen < 0 {
		return
	}
	var form typed.Form
	form.SetPosition(tap.At)
	book := s.book
	name := s.names[s.chosen].Name
	s.host.Work(words.T("Saving"), func(ctx context.Context, _ shell.Progress) error {
		_, err := s.host.Range.Places.Tie(ctx, name, form)
		if err == nil {
			book, err = s.host.Range.Book(ctx)
		}
		return err
	}, func(err error) {
		if err != nil {
			s.shell.Complain(err)
			return
		}
		s.book = book
		s.choose(s.nextUntied())
	})
}

// nextUntied looks on from the chosen name, so that one which was passed by comes last.
func (s *tieScreen) nextUntied() int {
	isUntied := func(n report.PlaceName) bool { return s.book.Locate(n.Name) == nil }
	if later := slices.IndexFunc(s.names[s.chosen:], isUntied); later >= 0 {
		return s.chosen + later
	}
	return slices.IndexFunc(s.names, isUntied)
}
