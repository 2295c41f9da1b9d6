package office

import (
	"context"
	"strconv"

	"fyne.io/fyne/v2"

	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func (s *syncScreen) officeCard() fyne.CanvasObject {
	view := s.desk.View()
	office := view.Office
	heading := parts.Heading(words.T("The office's server"))
	serve := parts.Tick(words.T("Let phones sync with this device"), office != nil, s.setOffice)
	if office == nil {
		return parts.Card(heading, serve, parts.Muted(words.T("Phones on the same Wi-Fi or hotspot then sync while this app is open.")))
	}
	where := words.T("Serving at {url}", office.URL)
	if office.Offline {
		where = words.T("This device is on no network. Phones will find it once it joins their Wi-Fi or hotspot.")
	}
	showCode := parts.Button(words.T("Show its code"), nil, func() {
		s.shell.ShowCode(words.T("The office's server"), words.T("A device that cannot find this one can connect with this code."), office.Code)
	})
	firewall := words.T("If phones cannot reach it, Windows' firewall may be the cause. Allow HERDS there, on both private and public networks, or open TCP and UDP port {port}.", strconv.Itoa(office.Port))
	return parts.Card(heading, serve, parts.Beside(nil, parts.Middle(parts.Muted(where)), showCode),
		parts.If(!s.shell.Device.Handheld(), parts.Caption(firewall)),
		parts.If(office.Unsearchable != nil, parts.Notice(words.T("Phones will not find this device if its address changes. {why}", words.Explanation(office.Unsearchable)))),
		parts.If(!view.OfficeIsServer(), s.otherServerNotice(view.Roll.Server.Address.URL)))
}

// otherServerNotice is for an office's server that only stands beside the range's own.
func (s *syncScreen) otherServerNotice(url string) fyne.CanvasObject {
	title := words.T("Move the range here")
	move := parts.Button(title, nil, func() {
		s.shell.Confirm(title, words.T("Phones will sync with this device, and no longer with {url}.", url), words.T("Move it"),
			func() { s.desk.Save(s.desk.Range.MoveToOffice) })
	})
	return parts.Notice(words.T("Phones and invitations use the range's server, at {url}. This device syncs with both.", url), move)
}

func (s *syncScreen) setOffice(on bool) {
	s.desk.SaveThen(func(ctx context.Context) error { return s.desk.Range.SetOffice(ctx, on) }, func(err error) {
		s.desk.Nav.Redraw() // after a failure too, so that the tick tells the truth
		s.shell.Complain(err)
	})
}

// forgetButton is nil unless this device is still trying to tell an old server of a move.
func (s *syncScreen) forgetButton() fyne.CanvasObject {
	title := words.T("Forget the old server")
	return parts.If(s.desk.View().LastSync.HasUnheard, parts.Button(title, nil, func() {
		s.shell.Confirm(title, words.T("Do this only if it is gone for good. This device will no longer tell it of the move, nor fetch what phones gave it."), words.T("Forget it"),
			func() { s.desk.SaveThen(s.desk.Range.Server.ForgetFormerServers, s.syncAfter) })
	}))
}

func (s *syncScreen) syncAfter(err error) {
	s.shell.Complain(err)
	if err == nil {
		s.desk.SyncNow()
	}
}
