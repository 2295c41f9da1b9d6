package order

import (
	"io"
	"strings"

	"herds/app/internal/naming"
	"herds/app/internal/print/paper"
)

func (o Order) writePDF(out io.Writer) (warnings []string, err error) {
	l := o.Language
	footer := l.T("For the range's staff only. Positions are WGS 84 degrees, at the middle of each segment.")
	d, err := paper.New(l, o.title(), footer, o.Made)
	if err != nil {
		return nil, err
	}
	d.Write(paper.Title, o.title())
	d.Write(paper.Heading, o.dates())
	d.Write(paper.Small, o.edition())
	if o.Book.Founding.Value.Demo {
		d.Write(paper.Strong, l.T("The edge and all reports are invented."))
	}
	if warning := o.Lull.WarningIn(l); warning != "" {
		d.Write(paper.Strong, warning)
	}
	d.Space(6)

	table := paper.Table{
		Titles: []string{"", l.T("Team"), l.T("Post"), l.T("Latitude, longitude"), l.T("Received by")},
		Shares: []float64{0.05, 0.22, 0.37, 0.21, 0.15},
	}
	duties := o.duties(naming.SegmentIn)
	for _, one := range duties {
		table.Rows = append(table.Rows, []string{one.badge, one.team, one.post, one.position(), ""})
	}
	// The map gives way so that the order stays on one page, unless it would be too small to read.
	const gap, smallest, usual, largest = 8, 200, 380, 480
	height := min(d.Room()-d.HeightOf(table)-paper.SignatureHeight-2*gap, largest)
	if height < smallest {
		height = usual
	}
	d.Map(o.mapOf(duties), height)
	d.Space(gap)
	d.Table(table)
	d.Signature()
	return d.Finish(out)
}

// mapOf shows the lasting posts, and with them the badges of tonight's moves.
func (o Order) mapOf(duties []duty) paper.Map {
	lasting := o.posts()
	for i := range lasting {
		lasting[i].Stands = lasting[i].Lasting
	}
	m := paper.MapOf(o.Book, o.Folder, lasting, nil)
	for _, one := range duties {
		for i := range m.Stretches {
			if s := &m.Stretches[i]; one.forTonight && s.Number == one.at.Number {
				s.Team = strings.TrimPrefix(s.Team+"+"+one.badge, "+")
				s.OnCall = false
			}
		}
	}
	return m.RoundPosts()
}
