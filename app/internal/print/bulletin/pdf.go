package bulletin

import (
	"io"
	"slices"
	"sort"
	"strings"

	"herds/app/internal/print/paper"
	"herds/app/internal/words"
)

// gap lies between the parts of the page, in points.
const gap = 10

// writePDF keeps to one page. The figures and the cautions are always whole. The lists have
// a few lines each, the spots have the rest, and each says how much it leaves out.
func (b Bulletin) writePDF(out io.Writer) (warnings []string, err error) {
	const longestTitle = 100
	page, err := paper.New(b.Language, b.title(), b.readers(), b.Made)
	if err != nil {
		return nil, err
	}
	page.Banner(words.Shorten(b.title(), longestTitle), b.hours())
	page.Space(gap)
	if b.Day.Demo {
		page.Write(paper.Style{Size: 10, Bold: true, Colour: paper.Red}, b.Language.T("The edge and all reports are invented."))
		page.Space(gap / 2)
	}
	if b.Day.Reports == 0 {
		page.Write(paper.Heading, b.silence())
		page.Space(gap)
	}
	for _, row := range [][]paper.Figure{b.figures(), b.harmFigures()} {
		if len(row) > 0 {
			page.Figures(row...)
			page.Space(gap)
		}
	}
	lists, cautions := b.fittedLists(page), b.cautions()
	if len(b.Day.Spots) > 0 {
		room := page.Room() - page.HeightOfFacts(lists) - page.HeightOfNotes(cautions) - 3*gap
		page.Table(b.fittedSpots(page, room))
		page.Space(gap)
	}
	page.Facts(lists)
	page.Space(gap)
	page.Notes(cautions)
	return page.Finish(out)
}

// mostThatFit gives the greatest count, up to all and to a limit, that passes a test. Each thing that is
// left out must make more room, except that leaving out the first adds a remark.
func mostThatFit(all, limit int, fits func(count int) bool) int {
	if all <= limit && fits(all) {
		return all
	}
	return sort.Search(min(all-1, limit), func(count int) bool { return !fits(count + 1) })
}

func (b Bulletin) fittedLists(page *paper.Document) paper.Facts {
	const size, tallest, mostItems = 9, 60, 50
	facts := paper.Facts{Size: size}
	for _, list := range b.lists() {
		first := func(count int) paper.Fact {
			items := slices.Clone(list.items[:count])
			if left := len(list.items) - count; left > 0 {
				items = append(items, b.Language.T("and {count} more", words.Int(left)))
			}
			return paper.Fact{Label: list.label, Value: strings.Join(items, list.between("; "))}
		}
		count := mostThatFit(len(list.items), mostItems, func(count int) bool {
			return page.HeightOfFacts(paper.Facts{Size: size, List: []paper.Fact{first(count)}}) <= tallest
		})
		facts.List = append(facts.List, first(count))
	}
	return facts
}

func (b Bulletin) fittedSpots(page *paper.Document, room float64) paper.Table {
	const mostRows = 25
	count := mostThatFit(len(b.Day.Spots), mostRows, func(count int) bool { return page.HeightOf(b.tableOfFirst(count)) <= room })
	return b.tableOfFirst(count)
}

// tableOfFirst has a row for each of the first few spots, and one that sums up the rest.
func (b Bulletin) tableOfFirst(count int) paper.Table {
	const longestPlace = 100
	l := b.Language
	table := paper.Table{
		Titles:  []string{l.T("Where"), l.T("What"), l.T("Last report"), l.T("Elephants")},
		Shares:  []float64{0.37, 0.34, 0.18, 0.11},
		Figures: 1,
	}
	for _, spot := range b.Day.Spots[:count] {
		table.Rows = append(table.Rows, []string{words.Shorten(spot.Where, longestPlace), b.events(spot), b.when(spot), Count([]Spot{spot}).figure()})
	}
	if rest := b.Day.Spots[count:]; len(rest) > 0 {
		where := l.N(len(rest), "{n} more place, listed in the text bulletin", "{n} more places, listed in the text bulletin")
		table.Rows = append(table.Rows, []string{where, b.events(Spot{Totals: totalsOf(rest)}), "", Count(rest).figure()})
	}
	return table
}
