package office

import (
	"context"

	"fyne.io/fyne/v2"

	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func (s *syncScreen) officeCard() fyne.CanvasObject {
	office := s.desk.View().Office
	serve := parts.Tick(words.T("Let phones sync with this device"), office != nil, s.setOffice)
	if office == nil {
		return parts.Card(parts.Heading(words.T("The office's server")), serve, parts.Muted(words.T("Phones on the same Wi-Fi or hotspot then sync while this app is open.")))
	}
	showCode := parts.Button(words.T("Show its code"), nil, func() {
		s.shell.ShowCode(words.T("The office's server"), words.T("A device that cannot find this one can connect with this code."), office.Code)
	})
	return parts.Card(parts.Heading(words.T("The office's server")), serve, parts.Beside(nil, parts.Middle(parts.Muted(words.T("Serving at {url}", office.URL))),
		showCode))
}

func (s *syncScreen) setOffice(on bool) {
	s.desk.SaveThen(func(ctx context.Context) error { return s.desk.Range.SetOffice(ctx, on) }, func(err error) {
		s.desk.Nav.Redraw() // after a failure too, so that the tick tells the truth
		s.shell.Complain(err)
	})
}
