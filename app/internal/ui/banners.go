package ui

import (
	"fyne.io/fyne/v2"

	"herds/app/internal/service"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A banner says how the notices of one subject show above a screen.
type banner struct {
	subject service.Subject
	showsOn func(desk.Page) bool
	make    func(f *frame, text string) fyne.CanvasObject
}

// banners leaves out the subjects that only the Sync screen lists.
var banners = []banner{
	{service.Casualty, func(desk.Page) bool { return true }, (*frame).casualtyBanner},
	{service.Damaged, func(desk.Page) bool { return true }, (*frame).damageBanner},
	{service.Fault, func(desk.Page) bool { return true }, (*frame).alarmBanner},
	{service.Incomplete, func(page desk.Page) bool { return page != desk.TonightPage }, (*frame).plainBanner},
	{service.SetAside, func(page desk.Page) bool { return page == desk.TodayPage || page == desk.RosterPage }, (*frame).setAsideBanner},
	{service.TeamsMoved, func(page desk.Page) bool { return page != desk.RosterPage }, (*frame).movesBanner},
	{service.NewRoster, func(page desk.Page) bool { return !page.ShowsRoster() }, (*frame).rosterBanner},
}

func (*frame) alarmBanner(text string) fyne.CanvasObject { return parts.Alarm(text) }

func (*frame) plainBanner(text string) fyne.CanvasObject { return parts.Notice(text) }

func (f *frame) setAsideBanner(text string) fyne.CanvasObject {
	return parts.Notice(text, parts.Button(words.T("See them"), nil, func() { f.desk.Nav.GoTo(desk.SyncPage) }))
}

func (f *frame) movesBanner(text string) fyne.CanvasObject {
	return parts.Notice(text, parts.Button(words.T("See it"), nil, func() { f.desk.Nav.GoTo(desk.RosterPage) }))
}

func (f *frame) rosterBanner(text string) fyne.CanvasObject {
	page := desk.RosterPage
	if f.shell.Phone && f.homeTab() == desk.TonightPage {
		page = desk.TonightPage
	}
	return parts.Notice(text, parts.Button(words.T("See it"), nil, func() { f.desk.Nav.GoTo(page) }))
}

// showBanners takes the range's newest view, since trouble may come with no new survey.
func (f *frame) showBanners() {
	view := f.desk.Range.View()
	f.faultsShown = view.Notices(service.Damaged, service.Fault)
	if f.page == desk.ReportPage { // nothing may come between a guard and a report
		f.banners.Set(nil)
		return
	}
	var shown []fyne.CanvasObject
	for _, b := range banners {
		if b.showsOn(f.page) {
			for _, text := range view.Notices(b.subject) {
				shown = append(shown, b.make(f, words.Sentence(text)))
			}
		}
	}
	f.banners.Set(parts.If(len(shown) > 0, parts.Column(parts.Near, shown...)))
}

// noteRosterInSight counts a roster as seen once it is before the user's eyes.
func (f *frame) noteRosterInSight() {
	r := f.desk.Range
	inSight := f.page.ShowsRoster() && f.isOnStage() && !f.shell.Hidden
	// A lit phone is being looked at, but a laptop may stand open with nobody at it.
	r.SetRosterInSight(inSight && f.shell.Device.Handheld())
	if inSight && r.SeeRoster(f.desk.View()) {
		// If this fails, as on a full disk, the user is at worst told twice.
		f.shell.Background(func() { _ = r.SaveSeenRoster(f.shell.Context()) }, func() {})
	}
}
