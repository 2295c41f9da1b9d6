// Package order writes the duty order: on paper, as a message, and for GPS units.
package order

import (
	"io"
	"path/filepath"
	"strings"
	"time"
	"unicode/utf8"

	"herds/app/internal/advice"
	"herds/app/internal/files"
	"herds/app/internal/folders"
	"herds/app/internal/formats/gis"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/words"
)

// An Order tells teams where to stand. It follows their moves, and tells tonight's apart from the
// lasting ones. It leaves out the reasons, which would tell its readers where elephants have been.
type Order struct {
	Book     *ledger.Book
	Roster   *advice.Roster
	Language *words.Language
	Made     time.Time
	// Team is the one team that the order is for, or AllTeams.
	Team int
	// Folder is the range's, which may hold a base map.
	Folder folders.Range
	// Lull is that of the roster in force, and is zero for an earlier one.
	Lull advice.Lull
}

// AllTeams is the team of an order for the whole range.
const AllTeams = 0

var formats = map[string]func(Order, io.Writer) (warnings []string, err error){
	".pdf": Order.writePDF,
	".txt": func(o Order, out io.Writer) ([]string, error) {
		_, err := io.WriteString(out, o.Text())
		return nil, err
	},
	".gpx": func(o Order, out io.Writer) ([]string, error) { return nil, o.overlay().WriteGPX(out) },
	".kml": func(o Order, out io.Writer) ([]string, error) { return nil, o.overlay().WriteKML(out) },
}

// Write saves the order in the format that the path's ending names.
func (o Order) Write(path string) (warnings []string, err error) {
	write, known := formats[strings.ToLower(filepath.Ext(path))]
	switch {
	case !known:
		return nil, words.Error("{file} names no format of duty order: end it with .pdf, .txt, .gpx or .kml", words.Quote(filepath.Base(path)))
	case len(o.posts()) == 0:
		return nil, advice.ErrNoTeam(o.Team, len(o.Roster.Posts))
	}
	err = files.WriteFile(path, func(out io.Writer) (err error) {
		warnings, err = write(o, out)
		return err
	})
	return warnings, err
}

// Summary tells the user that an order has been written.
func Summary(path string) string { return words.T("The duty order was written to {path}.", path) }

// FileName suggests a name.
func (o Order) FileName(ending string) string {
	name := "herds-order-" + o.Roster.From.String()
	if o.Team != AllTeams {
		name += "-team-" + words.ID(o.Team)
	}
	return name + ending
}

func (o Order) posts() (posts []advice.Post) {
	for _, post := range o.Roster.Posts {
		if o.Team == AllTeams || post.Team == o.Team {
			posts = append(posts, post)
		}
	}
	return posts
}

func (o Order) title() string { return o.Language.T("Duty order: {range}", o.Book.Settings().Name) }

func (o Order) dates() string {
	dates := o.Language.T("Nights: {dates}", o.Language.Span(o.Roster.From.Time(), o.Roster.To.Time()))
	if o.Roster.Overdue {
		return dates + " · " + o.Language.T("Overdue: it stays in force until the next is issued")
	}
	return dates
}

// edition gives the cycle and the time of making, by which a reader can tell which of two
// orders is newer.
func (o Order) edition() string {
	return o.Language.T("Cycle {cycle}, as on {time}", words.ID(o.Roster.Cycle), o.Language.Time(o.Made.In(o.Book.Calendar.Zone)))
}

// Text is the order as a message. In English it keeps to the letters that SMS
// sends cheaply, and one team's fits one message unless its names are long.
func (o Order) Text() string {
	const lettersInSMS = 160
	text := o.message(naming.SegmentIn)
	if o.Team != AllTeams && utf8.RuneCountInString(text) > lettersInSMS {
		return o.message(naming.ShortSegmentIn)
	}
	return text
}

func (o Order) message(nameOf segmentNamer) string {
	lines := []string{o.title(), strings.ReplaceAll(o.dates(), " · ", ". ")}
	for _, d := range o.duties(nameOf) {
		line := d.team + ": " + d.post
		if d.at != nil {
			line += " - " + d.position()
		}
		lines = append(lines, line)
	}
	if warning := o.Lull.WarningIn(o.Language); warning != "" {
		lines = append(lines, warning)
	}
	return strings.Join(append(lines, o.edition()), "\n") + "\n"
}

func (o Order) overlay() gis.Overlay {
	overlay := gis.Overlay{Name: o.title(), Description: words.Dotted(o.dates(), o.Lull.WarningIn(o.Language))}
	for _, d := range o.duties(naming.SegmentIn) {
		if d.at == nil {
			continue
		}
		spot := gis.Spot{Name: d.team, Description: d.post + ". " + o.dates(), At: d.at.Middle}
		if d.forTonight {
			spot.Name = o.Language.T("{team}, tonight", d.team)
			spot.Description = d.post
		}
		overlay.Spots = append(overlay.Spots, spot)
		overlay.Trails = append(overlay.Trails, gis.Trail{Name: d.post, Path: d.at.Path})
	}
	return overlay
}
