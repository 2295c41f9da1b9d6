package fieldmarks

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/words"
)

// crops holds the map's pattern for each state but the unknown one, which has none.
var crops = map[ledger.FieldState]mapview.Crop{
	ledger.FieldBare: mapview.Bare, ledger.FieldGrowing: mapview.Growing, ledger.FieldRipe: mapview.Ripe,
}

func iconOf(state ledger.FieldState) fyne.Resource {
	if crop, known := crops[state]; known {
		return crop.Icon()
	}
	return theme.QuestionIcon()
}

// scene shows the marks that count, with the unsaved ones over them.
func (s *screen) scene(unsaved map[int]ledger.FieldState) mapview.Scene {
	scene := scenes.Edge(s.desk.Survey().Book, 0)
	for _, field := range s.fields {
		state, isUnsaved := unsaved[field.Segment.Number]
		if !isUnsaved {
			state = field.State
		}
		if crop, known := crops[state]; known {
			scene.Fields = append(scene.Fields, mapview.Field{Stretch: field.Segment.Index, Crop: crop, Fading: field.LapsesSoon && !isUnsaved})
		}
	}
	return scene
}

// item is one segment's row in the list.
func (s *screen) item(i int) parts.Item {
	field := s.fields[i]
	if state, isUnsaved := s.unsaved[field.Segment.Number]; isUnsaved {
		return parts.Item{Icon: iconOf(state), Title: naming.Segment(field.Segment), Detail: words.T("{state}, not saved yet", naming.FieldState(state))}
	}
	return parts.Item{Icon: iconOf(field.State), Title: naming.Segment(field.Segment), Detail: field.Standing()}
}
