//go:build standin

package standin

import (
	"bytes"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"fyne.io/fyne/v2/canvas"

	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/report"
	"herds/app/internal/ui/parts"
	"herds/sync/member"
)

// An office is an officer's laptop and a real server, which a phone reaches as its network allows.
type office struct {
	*patroltest.Range
	t *testing.T
	// phoneRequests counts what the server has answered the phone.
	phoneRequests atomic.Int64
	// stall, while it is not nil, hears of each request of the phone's, which then gets no answer.
	stall atomic.Pointer[chan struct{}]
}

// The server knows the way that a request came by its source. libandroid.c gives the phone's Wi-Fi.
const phoneOnWifi, laptop = "127.0.0.2", "127.0.0.3"

// atSegment7 is a good fix, as the setting "sky" takes it. Team 1 stands at segment 4.
const atSegment7 = "9.332 76.999 8"

func newOffice(t *testing.T, p *phone) *office {
	o := &office{Range: patroltest.New(t, patroltest.Plan()), t: t}
	hub := patroltest.NewHub(t, "")
	hub.Ahead.Store(int64(time.Since(o.Clock()))) // the phone runs on the real clock
	o.SetClock(time.Now().In(o.Look().Calendar.Zone).Format("2006-01-02 15:04"))
	hub.Spoil(func(server http.Handler, w http.ResponseWriter, r *http.Request) {
		from, _, _ := net.SplitHostPort(r.RemoteAddr)
		if from != laptop {
			o.letThrough(p, from, r)
		}
		server.ServeHTTP(w, r)
	})
	o.RouteBy(func(_, _ string, socket syscall.RawConn) error {
		return socket.Control(func(descriptor uintptr) {
			if err := syscall.Bind(int(descriptor), &syscall.SockaddrInet4{Addr: [4]byte(net.ParseIP(laptop).To4())}); err != nil {
				t.Error(err)
			}
		})
	})
	o.Must(o.Server.Connect(t.Context(), hub.Code(), true))
	_, err := o.Rosters.Issue(t.Context(), patrol.Scheduled)
	o.Must(err)
	o.Must(o.Rosters.Move(t.Context(), 1, 4))
	return o
}

// letThrough drops the connection unless the phone's network would have carried it.
func (o *office) letThrough(p *phone, from string, r *http.Request) {
	network := p.network.Load()
	if network == flightMode || network == officeWifi && from != phoneOnWifi {
		panic(http.ErrAbortHandler)
	}
	if stall := o.stall.Load(); stall != nil {
		*stall <- struct{}{}
		_, _ = new(bytes.Buffer).ReadFrom(r.Body) // the server sees a closed connection only after the body
		<-r.Context().Done()
		panic(http.ErrAbortHandler)
	}
	o.phoneRequests.Add(1)
}

func (o *office) syncs() {
	o.t.Helper()
	_, err := o.Server.Sync(o.t.Context())
	o.Must(err)
}

func (o *office) invites() string {
	code := o.Code(member.Field, "North beat")
	o.syncs()
	return code
}

// reports gives those that have reached the server.
func (o *office) reports() []*report.Report {
	o.t.Helper()
	o.syncs()
	return o.Look().Reports
}

func (o *office) onlyReport() *report.Report {
	o.t.Helper()
	reports := o.reports()
	if len(reports) != 1 {
		o.t.Fatalf("the office has %d reports", len(reports))
	}
	return reports[0]
}

func (o *office) reissues() {
	_, err := o.Rosters.Issue(o.t.Context(), patrol.Reissue)
	o.Must(err)
	o.syncs()
}

// onDuty is a phone that has joined and is with team 1, with a good fix, on Tonight.
func onDuty(t *testing.T, api string) (*phone, *office) {
	p := newPhone(t, api)
	o := newOffice(t, p)
	p.set("location", "precise")
	p.set("sky", atSegment7)
	p.set("clipboard", o.invites())
	p.do("launch")
	p.taps("Join a range", "Paste", "Join", "Team 1")
	p.sees("We are on post")
	return p, o
}

func fileOf(t *testing.T, name string, content []byte) string {
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, content, 0o600))
	return path
}

func pictureOfCode(t *testing.T, code string) string {
	qr, err := parts.QR(code)
	must(t, err)
	var picture bytes.Buffer
	must(t, png.Encode(&picture, qr.(*canvas.Image).Image))
	return fileOf(t, "code.png", picture.Bytes())
}

// sidewaysPhoto is stored 400 wide and 300 high, as a camera that is held upright stores it, with a note to turn it.
func sidewaysPhoto(t *testing.T) string {
	pixels := image.NewRGBA(image.Rect(0, 0, 400, 300))
	for x := range 400 {
		for y := range 300 {
			pixels.Set(x, y, color.RGBA{R: 60, G: uint8(100 + x/4), B: 70, A: 255})
		}
	}
	var plain bytes.Buffer
	must(t, jpeg.Encode(&plain, pixels, nil))
	const turnRight = "\xff\xe1\x00\x22Exif\x00\x00MM\x00\x2a\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00\x00\x00\x00\x00"
	return fileOf(t, "IMG 001.jpg", slices.Concat(plain.Bytes()[:2], []byte(turnRight), plain.Bytes()[2:]))
}
