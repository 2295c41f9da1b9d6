package claim

import (
	"io"
	"slices"
	"sort"
	"unicode/utf8"

	"github.com/paulmach/orb/geo"

	"herds/app/internal/formats/photo"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/print/paper"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

const gap = 10

func (s Sheet) writePDF(out io.Writer) (warnings []string, err error) {
	l := s.Language
	title := l.T("Claim sheet: {range}", s.Book.Settings().Name)
	reference := l.T("Report {id}", naming.ShortID(s.Report.ID))
	d, err := paper.New(l, title, reference+". "+l.T("Photos are captioned with the report's time and place, not the camera's."), s.Made)
	if err != nil {
		return nil, err
	}
	photos := s.readablePhotos()
	s.MissingPhotos += len(s.Photos) - len(photos)
	warnings = s.cautions(words.InUse())

	d.Banner(title, words.Dotted(reference, l.T("As on {time}", l.Time(s.Made.In(s.Book.Calendar.Zone)))))
	d.Space(gap / 2)
	for _, caution := range s.cautions(l) {
		d.Write(paper.Style{Size: 9, Bold: true, Colour: paper.Red}, caution)
	}
	facts, isCut := s.fitFacts(d, d.Room()-gap-d.LeastHeightOfPhotos(photos)-paper.SignatureHeight-1)
	if isCut {
		warnings = append(warnings, words.T("The note is too long for the page, so only its start is printed."))
	}
	d.Facts(facts)
	d.Space(gap)
	s.addPictures(d, photos)
	d.Space(max(d.Room()-paper.SignatureHeight-1, 0))
	d.Blanks(l.T("Date"), l.T("Signature of the claimant"), l.T("Inspected by"), l.T("Signature of the range officer"))
	if d.Pages() > 1 {
		warnings = append(warnings, words.T("The claim does not fit on one page: print all {count}.", words.Int(d.Pages())))
	}
	drawing, err := d.Finish(out)
	return slices.Concat(warnings, drawing), err
}

// readablePhotos encodes each afresh, since one JPEG that is damaged would spoil the whole file.
func (s Sheet) readablePhotos() (photos []paper.Photo) {
	for _, content := range s.Photos {
		jpeg, err := photo.Shrink(content)
		if err == nil {
			photos = append(photos, paper.Photo{JPEG: jpeg, Caption: s.caption(len(photos) + 1)})
		}
	}
	return photos
}

// fitFacts makes the type smaller until the facts fit a height, and then cuts the note
// short, with a sentence that says so. Nothing else is ever cut: it runs on to another page.
func (s Sheet) fitFacts(d *paper.Document, height float64) (facts paper.Facts, isCut bool) {
	note := s.Report.Note
	for _, size := range []float64{11, 10, 9, 8} {
		facts = paper.Facts{List: s.facts(note), Size: size}
		if d.HeightOfFacts(facts) <= height {
			return facts, false
		}
	}
	const alwaysPrinted, step = 200, 20
	length := utf8.RuneCountInString(note)
	if length <= alwaysPrinted {
		return facts, false
	}
	cutTo := func(steps int) paper.Facts {
		start := words.Shorten(note, alwaysPrinted+steps*step)
		return paper.Facts{List: s.facts(start + " [" + s.Language.T("The note is too long for the page, so only its start is printed.") + "]"), Size: facts.Size}
	}
	tooMany := sort.Search((length-alwaysPrinted)/step, func(steps int) bool { return d.HeightOfFacts(cutTo(steps)) > height })
	return cutTo(max(tooMany-1, 0)), true
}

// addPictures gives the photos the room above the signatures, and a map of the place whatever they can spare.
func (s Sheet) addPictures(d *paper.Document, photos []paper.Photo) {
	const smallestMap, largestMap, metresRound = 150, 320, 1000
	d.Photos(photos, d.Room()-paper.SignatureHeight-1)
	at, placed := s.Report.Place()
	room := d.Room() - paper.SignatureHeight - 1
	if !placed || room < smallestMap {
		return
	}
	m := paper.MapOf(s.Book, s.Folder, nil, nil)
	m.Ground = geo.NewBoundAroundPoint(at, metresRound)
	if segment := s.Report.On; segment != nil {
		m.Ground = m.Ground.Union(segment.Path.Bound())
		m.Cite([]*ledger.Segment{segment})
	}
	if s.Report.Position.Known() {
		m.AddReports([]*report.Report{s.Report})
	}
	d.Map(m, min(room, largestMap))
}
