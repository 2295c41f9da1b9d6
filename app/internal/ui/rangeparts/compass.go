package rangeparts

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// compass chooses a heading by eight arrows, with north at the top as on the map.
// The button in their middle clears it.
func compass(heading *string) fyne.CanvasObject {
	rose := []string{"nw", "n", "ne", "w", "", "e", "sw", "s", "se"}
	grid := container.NewGridWithColumns(3)
	name := parts.NewSlot()
	show := func() {
		for i, object := range grid.Objects {
			button := object.(*parts.Action)
			button.Importance = widget.MediumImportance
			if rose[i] == *heading && *heading != "" {
				button.Importance = widget.HighImportance
			}
			button.Refresh()
		}
		if *heading == "" {
			name.Set(parts.Muted(words.T("not known")))
		} else {
			name.Set(parts.Strong(report.HeadingName(*heading)))
		}
	}
	for _, point := range rose {
		grid.Add(parts.Button("", HeadingSign(point), func() {
			*heading = point
			show()
		}))
	}
	show()
	return parts.Labelled(report.Label(typed.HeadingField), parts.Column(parts.Tight, name.Container, grid, parts.Caption(words.T("North is at the top."))))
}

// HeadingSign is an arrow that points to one of [typed.Headings], or a cross for none.
func HeadingSign(heading string) fyne.Resource {
	eighths := slices.Index(typed.Headings(), heading)
	if eighths < 0 {
		return theme.CancelIcon()
	}
	northward := [][2]float64{{0, -11}, {8, -1}, {2.5, -1}, {2.5, 10}, {-2.5, 10}, {-2.5, -1}, {-8, -1}}
	sin, cos := math.Sincos(float64(eighths) * math.Pi / 4)
	var corners []string
	for _, p := range northward {
		corners = append(corners, fmt.Sprintf("%.2f %.2f", 12+p[0]*cos-p[1]*sin, 12+p[0]*sin+p[1]*cos))
	}
	return look.Shape("heading-"+heading, "M"+strings.Join(corners, "L")+"Z", theme.ColorNameForeground)
}
