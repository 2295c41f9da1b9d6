package order

import (
	"io"

	"herds/app/internal/naming"
	"herds/app/internal/print/paper"
	"herds/app/internal/words"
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
		Shares: []float64{0.06, 0.22, 0.31, 0.23, 0.18},
	}
	for _, post := range o.posts() {
		name, position := o.describePost(post, naming.SegmentIn)
		table.Rows = append(table.Rows, []string{words.ID(post.Team), o.team(post), name, position, ""})
	}
	// The map gives way so that the order stays on one page, unless it would be too small to read.
	const gap, smallest, usual, largest = 8, 230, 380, 480
	height := min(d.Room()-d.HeightOf(table)-paper.SignatureHeight-2*gap, largest)
	if height < smallest {
		height = usual
	}
	d.Map(paper.MapOf(o.Book, o.Folder, o.posts(), nil).RoundPosts(), height)
	d.Space(gap)
	d.Table(table)
	d.Signature()
	return d.Finish(out)
}
