package importer

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/formats/register"
	"herds/app/internal/ledger"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/words"
)

// These are the cards of the import screen that say what was made of the file, and ask what
// only the user can know.

func (s *importScreen) asksAboutSwap() bool {
	return s.trial.Doubts.SwappedDates && s.trial.Mapping.Swapped == ""
}

func (s *importScreen) asksAboutMerge() bool {
	return s.trial.Doubts.MergedAmounts && s.trial.Mapping.Merged == ""
}

// hasOpenQuestions holds while nothing may be saved.
func (s *importScreen) hasOpenQuestions() bool {
	return s.asksAboutSwap() || s.asksAboutMerge() || len(s.openDoubts()) > 0
}

// assumedCard leaves out the assumptions that are shown as warnings.
func (s *importScreen) assumedCard() fyne.CanvasObject {
	rows := []fyne.CanvasObject{parts.Strong(words.Sentence(s.trial.Assumed[0]))}
	for _, sentence := range s.trial.Assumed[1:] {
		if !slices.Contains(s.trial.Warnings, sentence) {
			rows = append(rows, parts.Text(words.Sentence(sentence)))
		}
	}
	return parts.Card(rows...)
}

// question offers each answer as a button, and marks the one that was chosen, if any.
func question(text string, answers []string, chosen int, onChoose func(int)) fyne.CanvasObject {
	buttons := make([]fyne.CanvasObject, len(answers))
	for i, answer := range answers {
		buttons[i] = parts.Button(answer, nil, func() { onChoose(i) })
		if i == chosen {
			buttons[i] = parts.Primary(answer, theme.ConfirmIcon(), func() {})
		}
	}
	return parts.Card(parts.Strong(text), parts.Even(buttons...))
}

func (s *importScreen) swapCard() fyne.CanvasObject {
	if !s.trial.Doubts.SwappedDates {
		return nil
	}
	choices := []register.SwapChoice{register.KeepDates, register.SwapDates}
	example := s.trial.Doubts.SwapExample
	return question(words.T("A spreadsheet may have swapped the day and month in some dates. Which of these does the register mean?"),
		[]string{words.T("{date}, as stored", words.Date(example[0])), words.T("{date}, swapped back", words.Date(example[1]))},
		slices.Index(choices, s.trial.Mapping.Swapped),
		func(chosen int) { s.overrule(register.Mapping{Swapped: choices[chosen]}) })
}

func (s *importScreen) mergeCard() fyne.CanvasObject {
	if !s.trial.Doubts.MergedAmounts {
		return nil
	}
	choices := []register.MergeChoice{register.InFirstRow, register.SharedOut, register.InEachRow}
	return question(words.T("An amount is in a cell that spans several rows. How does it count?"),
		[]string{words.T("Once, in the first row"), words.T("Shared among the rows"), words.T("In full, in each row")},
		slices.Index(choices, s.trial.Mapping.Merged),
		func(chosen int) { s.overrule(register.Mapping{Merged: choices[chosen]}) })
}

// unstatedCard sets the kind of the rows that state none.
func (s *importScreen) unstatedCard() fyne.CanvasObject {
	if s.trial.Unstated == 0 && s.trial.Mapping.All == "" {
		return nil
	}
	kinds := append([]ledger.Kind{""}, ledger.Kinds()...)
	names := append([]string{words.T("Automatic")}, rangeparts.KindNames()...)
	changed := s.trial.Mapping
	return parts.Card(s.choiceFor(words.T("Rows that state no kind"), words.N(s.trial.Unstated, "{n} row", "{n} rows"),
		names, slices.Index(kinds, ledger.Kind(changed.All)), func(chosen int) {
			changed.All = string(kinds[chosen])
			s.remap(changed)
		}))
}

// strangersCard lists the names in the species column that are known as no animal's.
func (s *importScreen) strangersCard() fyne.CanvasObject {
	strangers := s.trial.Strangers
	rows := []fyne.CanvasObject{parts.Strong(words.T("Tick the names that mean an elephant. The other rows are left out."))}
	for _, stranger := range strangers[:min(len(strangers), mostChoices)] {
		label := words.Dotted(words.Shorten(stranger.Name, 40), words.N(stranger.Rows, "{n} row", "{n} rows"))
		rows = append(rows, parts.Tick(label, stranger.IsElephant, func(ticked bool) {
			s.overrule(register.Mapping{Elephants: map[string]bool{stranger.Name: ticked}})
		}))
	}
	return parts.If(len(strangers) > 0, parts.Card(rows...))
}
