package patrol_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/report"
	"herds/sync/linktest"
	"herds/sync/member"
)

// A thinRange is a laptop that has connected to a server, which every device reaches by one link.
type thinRange struct {
	t      *testing.T
	hub    *patroltest.Hub
	link   *linktest.Link
	laptop device
}

func behindALink(t *testing.T, laptop device) *thinRange {
	r := &thinRange{t: t, hub: patroltest.NewHub(t, ""), laptop: laptop}
	code, err := member.ParseCode(r.hub.Code())
	laptop.Must(err)
	r.link = linktest.New(t, strings.TrimPrefix(code.Address.URL, "https://"))
	code.Address.URL = "https://" + r.link.Address()
	r.link.Set(linktest.Shape{Budget: linktest.Thinnest, Once: true})
	laptop.Must(laptop.Server.Connect(t.Context(), code.String(), true))
	r.link.Set(linktest.Shape{})
	return r
}

// crawl syncs over the thinnest link, as a new program each time, until a sync finishes. Every
// connection must move something. It calls look after each that is cut, and counts them all.
func (r *thinRange) crawl(d device, look func()) (connections int) {
	r.t.Helper()
	defer r.link.Set(linktest.Shape{})
	for connections = 1; ; connections++ {
		d.Restart()
		r.link.Set(linktest.Shape{Budget: linktest.Thinnest, Once: true})
		moved, err := d.Server.Sync(r.t.Context())
		switch {
		case err == nil:
			return connections
		case !moved.Progressed || connections == 100:
			r.t.Fatalf("connection %d moved nothing, or too little: %v", connections, err)
		}
		refused(r.t, err, "what got through is kept")
		if look != nil {
			look()
		}
	}
}

func atMost(t *testing.T, what string, got, most int) {
	t.Helper()
	t.Log(what, got)
	if got > most {
		t.Errorf("%s: got %d, want at most %d", what, got, most)
	}
}

func hasReport(d device, id string) bool {
	return slices.ContainsFunc(d.Look().Reports, func(r *report.Report) bool { return r.ID.String() == id })
}

// noisyPhoto does not shrink on the way, as a JPEG does not.
func noisyPhoto(size int) []byte {
	photo := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(photo) // it never fails
	return photo
}

func TestANewOfficerOnAThinLinkGetsMapAndRosterThenNewsThenHistoryThenPhotos(t *testing.T) {
	laptop := patroltest.FilledWith(t, 1200, 250)
	r := behindALink(t, laptop)
	roster := laptop.CycleAt("2026-06-01 13:00")
	phone := invited(t, laptop, member.Field)
	id := fileForClaimant(t, phone, "A farmer")
	phone.Must(phone.Attachments.AddPhoto(t.Context(), id, noisyPhoto(40_000)))
	phone.Must(phone.Rosters.Move(t.Context(), 1, patrol.OffDuty))
	deputy := laptop.Enrolled(laptop.Code(member.Officer, "Deputy"))
	synced(t, phone, laptop)

	var stages []string
	connections := r.crawl(deputy, func() {
		s := deputy.Look()
		stage := "nothing"
		if s.Arrived() {
			equal(t, "the segments of a range that has arrived", len(s.Segments), 250)
			equal(t, "its roster, and whether team 1 is off duty", fmt.Sprint(s.Roster.ID, s.Roster.Posts[0].Stands == nil), fmt.Sprint(roster.ID, true))
			_, err := deputy.Rosters.Issue(t.Context(), patrol.Reissue)
			refused(t, err, "draws no roster")
			warnings, err := deputy.Server.HistoryWarnings(t.Context())
			deputy.Must(err)
			warns(t, warnings, "on their way")
			stage = "map"
		}
		if hasReport(deputy, id) && claimantsOn(t, deputy) == 1 {
			stage = "news"
		}
		if len(s.Reports) > 200 {
			stage += " and history"
		}
		stages = append(stages, stage)
		if len(s.Reports) < 1201 && hasReport(deputy, id) {
			attached, err := deputy.Attachments.Of(t.Context(), id)
			deputy.Must(err)
			equal(t, "photos before the history has ended", len(attached.Photos), 0)
		}
	})
	stages = slices.DeleteFunc(slices.Compact(stages), func(stage string) bool { return stage == "map" })
	equal(t, "the order of arrival", strings.Join(stages, ", "), "nothing, news, news and history")
	atMost(t, "connections", connections, 30)
	synced(t, laptop, deputy)
	allShow(t, 1201, laptop, deputy)
	attached, err := deputy.Attachments.Of(t.Context(), id)
	deputy.Must(err)
	equal(t, "photos", len(attached.Photos), 1)
	_, err = deputy.Rosters.Issue(t.Context(), patrol.Reissue)
	deputy.Must(err)
}

func TestALaptopWithManyDevicesFillsANewServerOverAThinLinkWithTheUrgentFirst(t *testing.T) {
	laptop := patroltest.FilledWith(t, 0, 10)
	for range 30 {
		laptop.Enrolled(laptop.Code(member.Field, "Phone")).HandTo(laptop)
	}
	buried := laptop.File(raid("2026-05-31", "10"))
	imported(t, laptop, patroltest.Rows(600))
	laptop.CycleAt("2026-06-01 13:00")
	r := behindALink(t, laptop)
	watcher := laptop.Enrolled(laptop.Code(member.Viewer, "Watcher"))
	sawNewsFirst := false
	connections := r.crawl(laptop, func() {
		r.link.Set(linktest.Shape{})
		if _, err := watcher.Server.Sync(t.Context()); err != nil { // its invitation may not be there yet
			return
		}
		s := watcher.Look()
		if len(s.Reports) > 0 {
			equal(t, "the server has the map and the roster before any report", s.Arrived() && s.Roster != nil, true)
		}
		sawNewsFirst = sawNewsFirst || hasReport(watcher, buried) && len(s.Reports) < 200
	})
	equal(t, "the report from before the import came before its rows", sawNewsFirst, true)
	atMost(t, "connections", connections, 25)
	synced(t, watcher, laptop, watcher)
	allShow(t, 601, laptop, watcher)
}

func TestAPhoneOnAThinLinkSendsItsClaimantBeforeItsPhotoAndKnowsWhatIsSafe(t *testing.T) {
	r := behindALink(t, patroltest.New(t, patroltest.Plan()))
	phone := invited(t, r.laptop, member.Field)
	id := phone.File(raid("2026-05-30", "10"))
	photo := noisyPhoto(100_000)
	phone.Must(phone.Attachments.AddPhoto(t.Context(), id, photo))
	phone.Must(phone.Attachments.SetClaimant(t.Context(), id, ledger.Claimant{Name: "A farmer"}))
	r.hub.Ahead.Add(int64(time.Hour)) // it must sign in too
	connections := r.crawl(phone, func() {
		r.link.Set(linktest.Shape{})
		synced(t, r.laptop)
		equal(t, "claimants at the office", claimantsOn(t, r.laptop), 1)
		state, err := phone.Server.State(t.Context())
		phone.Must(err)
		equal(t, "records shown as unsent", state.Unsent, 0)
	})
	atMost(t, "connections up", connections, 12)
	atMost(t, "connections down", r.crawl(r.laptop, nil), 12)
	attached, err := r.laptop.Attachments.Of(t.Context(), id)
	phone.Must(err)
	if len(attached.Photos) != 1 || !bytes.Equal(attached.Photos[0].JPEG, photo) {
		t.Errorf("the office has %d photos, or the wrong one", len(attached.Photos))
	}
}

// detailedPlan has segments that are each larger than a thin connection.
func detailedPlan() patrol.Plan {
	const points = 24_000
	rng := rand.New(rand.NewPCG(1, 1))
	path := make(orb.LineString, points)
	for i := range path {
		path[i] = orb.Point{77 + 0.002*math.Sin(float64(i)/50) + 0.0004*rng.Float64(), 9.3 + 0.5*float64(i)/points + 0.0001*rng.Float64()}
	}
	plan := patroltest.Plan()
	plan.Cutting.Lines[0].Path = path
	plan.Cutting.Count = maybe.Of(3)
	return plan
}

func TestARecordThatIsLargerThanAConnectionCrossesInParts(t *testing.T) {
	laptop := patroltest.New(t, detailedPlan())
	r := behindALink(t, laptop)
	phone := laptop.Enrolled(laptop.Code(member.Field, "North beat"))
	atMost(t, "connections up", r.crawl(laptop, nil), 20)
	r.link.Bytes.Store(0)
	atMost(t, "connections down", r.crawl(phone, nil), 20)
	if bytes := r.link.Bytes.Load(); bytes < 4*linktest.Thinnest {
		t.Errorf("the whole map took %d bytes, so no segment was too large", bytes)
	}
	synced(t, laptop, phone)
	allShow(t, 0, laptop, phone)
}

func TestAClonedLaptopWithALongHistoryIsUntangledOverAThinLink(t *testing.T) {
	laptop := patroltest.FilledWith(t, 1200, 10)
	r := behindALink(t, laptop)
	synced(t, laptop)
	clone := laptop.Clone()
	rows := patroltest.Rows(1500)
	imported(t, laptop, rows[1200:1350])
	imported(t, clone, rows[1350:])
	synced(t, laptop)
	atMost(t, "connections", r.crawl(clone, nil), 15)
	synced(t, laptop)
	allShow(t, 1500, laptop, clone)
}

func TestAFormerServerWithALongHistoryIsCollectedFromOverAThinLink(t *testing.T) {
	laptop := patroltest.FilledWith(t, 1200, 10)
	r := behindALink(t, laptop)
	phone := invited(t, laptop, member.Field)
	r.link.Set(linktest.Shape{Budget: 1})
	moveTo(t, laptop, patroltest.NewHub(t, ""))
	id := fileForClaimant(t, phone, "A farmer")
	r.link.Set(linktest.Shape{})
	synced(t, phone)
	equal(t, "reports at the office, before it has visited the old server", len(laptop.Look().Reports), 1200)
	r.link.Set(linktest.Shape{Budget: linktest.Thinnest, Once: true})
	laptop.SetClock("2026-06-02 13:00")
	synced(t, laptop)
	equal(t, "the report that was left behind has been collected", hasReport(laptop, id), true)
	equal(t, "claimants", claimantsOn(t, laptop), 1)
}

func TestBatchesFollowTheSpeedOfALinkThatIsCutByTheClock(t *testing.T) {
	for _, link := range []patroltest.Link{{BytesPerSecond: 1000, CutAfter: 20 * time.Second}, {BytesPerSecond: 4000, CutAfter: 10 * time.Second}} {
		synctest.Test(t, func(t *testing.T) {
			var network patroltest.Network
			hub := patroltest.NewHubOn(t, network.Listen(1), "")
			laptop := patroltest.FilledWith(t, 300, 57)
			laptop.Must(laptop.Server.Connect(network.Over(t.Context(), link), hub.Code(), true))
			laptop.Must(laptop.Attachments.AddPhoto(t.Context(), laptop.File(raid("2026-05-30", "10")), noisyPhoto(60_000)))
			const payload = 120_000
			for _, d := range []device{laptop, laptop.Enrolled(laptop.Code(member.Officer, "Deputy"))} {
				began := time.Now()
				for err := net.ErrClosed; err != nil; {
					var moved patrol.Synced
					moved, err = d.Server.Sync(network.Over(t.Context(), link))
					if err != nil && !moved.Progressed {
						t.Fatalf("a sync at %d bytes a second moved nothing: %v", link.BytesPerSecond, err)
					}
				}
				atMost(t, "seconds", int(time.Since(began).Seconds()), 2*payload/link.BytesPerSecond)
				state, err := d.Server.State(t.Context())
				d.Must(err)
				equal(t, "reports and attachments awaited", fmt.Sprint(len(d.Look().Reports), state.Awaited.All.Total()), "301 0")
			}
		})
	}
}

func TestAFastLinkReachesFullBatchesAtOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // where work takes no time, so that a busy machine is not a slow link
		var network patroltest.Network
		fast := network.Over(t.Context(), patroltest.Link{BytesPerSecond: 1 << 20})
		hub := patroltest.NewHubOn(t, network.Listen(1), "")
		laptop := patroltest.Filled(t, 3000)
		laptop.Must(laptop.Server.Connect(fast, hub.Code(), true))
		for _, d := range []device{laptop, laptop.Enrolled(laptop.Code(member.Viewer, "Viewer"))} {
			hub.Requests.Store(0)
			_, err := d.Server.Sync(fast)
			d.Must(err)
			equal(t, "reports", len(d.Look().Reports), 3000)
			atMost(t, "requests", int(hub.Requests.Load()), 7)
		}
	})
}

func TestAProxysLimitOnSizeIsObeyed(t *testing.T) {
	hub := patroltest.NewHub(t, "")
	laptop := patroltest.New(t, detailedPlan())
	var limit atomic.Int64
	limit.Store(6000)
	hub.Spoil(func(server http.Handler, w http.ResponseWriter, r *http.Request) {
		if r.ContentLength > limit.Load() {
			http.Error(w, "<html>413 Request Entity Too Large</html>", http.StatusRequestEntityTooLarge)
			return
		}
		server.ServeHTTP(w, r)
	})
	laptop.Must(laptop.Server.Connect(t.Context(), hub.Code(), true))
	imported(t, laptop, patroltest.Rows(100))
	id := laptop.File(raid("2026-05-30", "10"))
	laptop.Must(laptop.Attachments.AddPhoto(t.Context(), id, noisyPhoto(30_000)))
	deputy := invited(t, laptop, member.Officer)
	allShow(t, len(laptop.Look().Reports), laptop, deputy)
	attached, err := deputy.Attachments.Of(t.Context(), id)
	deputy.Must(err)
	equal(t, "photos", len(attached.Photos), 1)

	limit.Store(10)
	failsToSync(t, laptop, "must raise that limit")
}

func TestAProxysPauseIsNamedForWhatItIs(t *testing.T) {
	hub, laptop := connected(t)
	hub.Spoil(func(_ http.Handler, w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Retry-After", "120")
		http.Error(w, "<html>429 Too Many Requests</html>", http.StatusTooManyRequests)
	})
	hub.Requests.Store(0)
	failsToSync(t, laptop, "a pause of 120 s")
	equal(t, "requests", hub.Requests.Load(), 1)
}
