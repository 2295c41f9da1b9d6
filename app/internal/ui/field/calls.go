package field

import (
	"slices"

	"fyne.io/fyne/v2"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"herds/app/internal/advice"
	"herds/app/internal/daily"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/words"
	"herds/storage/record"
)

// A callsCard shows a team on call the fresh raids, and the way to one of them. It takes
// no room for any other team.
type callsCard struct {
	slot parts.Slot
	desk *desk.Desk
	gps  *GPS
	view *mapview.Map
	// chosen is the raid that the guard has picked. It holds until another comes to the top of the list.
	chosen, top record.ID
}

func newCallsCard(d *desk.Desk, kit *Kit) *callsCard {
	return &callsCard{slot: parts.NewSlot(), desk: d, gps: kit.GPS, view: mapview.NewStill(d.Underlay())}
}

// follow makes the card anew, for the survey on the desk and the guard's position.
func (c *callsCard) follow() {
	post := c.desk.View().OwnPost()
	if post == nil || !post.Waits() {
		c.slot.Set(nil)
		return
	}
	calls := daily.Calls(c.desk.Survey(), *post)
	if len(calls) == 0 {
		c.slot.Set(parts.Muted(words.T("No fresh raid has reached this phone. One that does will show here, with the way to it.")))
		return
	}
	if calls[0].ID != c.top {
		c.top = calls[0].ID
		c.chosen = c.top
	}
	chosen := max(slices.IndexFunc(calls, func(call daily.Call) bool { return call.ID == c.chosen }), 0)
	column := parts.Column(parts.Near, c.inFull(calls[chosen], *post))
	const mostOthers = 4
	others := slices.Delete(calls, chosen, chosen+1)
	for _, call := range others[:min(len(others), mostOthers)] {
		column.Add(c.inBrief(call))
	}
	if more := len(others) - mostOthers; more > 0 {
		column.Add(parts.Caption(words.N(more, "{n} more raid is under Reports.", "{n} more raids are under Reports.")))
	}
	c.slot.Set(column)
}

func (c *callsCard) inFull(call daily.Call, post advice.Post) fyne.CanvasObject {
	way := call.Way(c.gps.me())
	column := parts.Column(parts.Tight, parts.Strong(call.Headline()), parts.If(way != "", parts.Title(way)))
	for _, remark := range call.Remarks() {
		column.Add(parts.Text(remark))
	}
	if call.Note != "" {
		column.Add(parts.Text(words.Shorten(words.OneLine(call.Note), 120)))
	}
	if raid, placed := call.Place(); placed {
		scene := scenes.Posts(c.desk.Survey().Book, c.desk.Survey().Roster)
		scene.Marks = []mapview.Mark{{At: raid, Symbol: mapview.Raid}}
		scene.Focus = &raid
		scene.Me = c.gps.me()
		from := post.Stands.Middle
		if scene.Me != nil {
			from = *scene.Me
		}
		scene.Guides = []orb.LineString{{from, raid}}
		scene.Ground = new(geo.BoundPad(raid.Bound().Extend(from), 200))
		c.view.SetScene(scene)
		column.Add(parts.Sized(0, 190, c.view))
	}
	colour := look.Alarm
	if call.Answer != nil {
		colour = look.Surface
	}
	return parts.On(colour, parts.Inset(parts.Near+2, column))
}

func (c *callsCard) inBrief(call daily.Call) fyne.CanvasObject {
	way := call.Way(c.gps.me())
	text := parts.Column(0, parts.Strong(call.Headline()), parts.If(way != "", parts.Muted(way)))
	row := parts.Beside(parts.Icon(mapview.Raid.Icon(), 20), text, nil)
	return parts.Tappable(parts.Surface(false, parts.Inset(parts.Near+2, row)), func() {
		c.chosen = call.ID
		c.follow()
	})
}
