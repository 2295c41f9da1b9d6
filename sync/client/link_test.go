package client

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"herds/storage"
	"herds/sync/linktest"
	"herds/sync/member"
	"herds/sync/server"
)

func TestWhatCameBeforeALinkWentSilentIsKept(t *testing.T) {
	o := newOffice(t, server.Config{})
	officer := o.newRange()
	officer.write(func(w member.Writer, _ *member.Roll) error {
		bodies := make([][]byte, 400)
		for i := range bodies {
			bodies[i] = fmt.Append(nil, "report ", i)
		}
		_, err := w.Tx.Append(w.Signer, reportKind, bodies...)
		return err
	})
	phone := officer.claimant(officer.invite())
	link := linktest.New(t, strings.TrimPrefix(o.code.Address.URL, "https://"))
	link.Set(linktest.Shape{Budget: linktest.Thinnest, Silent: true, Once: true})
	phone.connect(member.Address{URL: "https://" + link.Address(), Pin: o.code.Address.Pin})
	phone.client.watch.patience = 2 * time.Second

	result, err := phone.client.Sync(t.Context())
	if !errors.Is(err, ErrUnreachable) || !errors.Is(err, errSilent) || result.Received < 30 {
		t.Fatalf("got %+v, %v", result, err)
	}
	must(t, phone.replica.Store.View(t.Context(), func(tx *storage.Tx) error {
		summary, err := tx.Summary(phone.replica.Range)
		if claims := 1; summary.Records != result.Received+claims {
			t.Errorf("%d records were received, and %d are held", result.Received, summary.Records)
		}
		return err
	}))
}

func TestARequestThatArrivesCutShortIsPutDownToTheLink(t *testing.T) {
	o := newOffice(t, server.Config{})
	officer := o.newRange()
	officer.connect(serve(t, func(w http.ResponseWriter, r *http.Request) {
		r.Body = io.NopCloser(io.LimitReader(r.Body, r.ContentLength/2))
		o.ServeHTTP(w, r)
	}))
	officer.failsToSync(ErrUnreachable)
}

func TestAShortPauseIsWaitedOutAndTheSyncGoesOn(t *testing.T) {
	o := newOffice(t, server.Config{})
	officer := o.newRange()
	var refusedAt atomic.Pointer[time.Time]
	officer.connect(serve(t, func(w http.ResponseWriter, r *http.Request) {
		if refusedAt.CompareAndSwap(nil, new(time.Now())) {
			w.Header().Set("Retry-After", "1")
			page(http.StatusTooManyRequests, "text/html")(w, r)
			return
		}
		if waited := time.Since(*refusedAt.Load()); waited < time.Second {
			t.Errorf("the device asked again after %v", waited)
		}
		o.ServeHTTP(w, r)
	}))
	officer.report("elephants at the ford")
	if sent := officer.sync().Sent; sent != 1 {
		t.Errorf("%d records were sent", sent)
	}
}

func TestALongPauseIsPassedOnHoweverItIsWritten(t *testing.T) {
	for _, c := range []struct {
		status     int
		retryAfter string
		want       time.Duration
	}{
		{http.StatusTooManyRequests, "90", 90 * time.Second},
		{http.StatusTooManyRequests, morning.Add(5 * time.Minute).Format(http.TimeFormat), 5 * time.Minute},
		{http.StatusTooManyRequests, "864000", time.Hour},
		{http.StatusServiceUnavailable, "30", 30 * time.Second},
	} {
		founder := newFounder(t, serve(t, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Date", morning.Format(http.TimeFormat))
			w.Header().Set("Retry-After", c.retryAfter)
			page(c.status, "text/html")(w, r)
		}))
		_, err := founder.client.Sync(t.Context())
		if !errors.Is(err, ErrBusy) || RetryAfter(err) != c.want {
			t.Errorf("%d with %q gives %v and a pause of %v, want %v", c.status, c.retryAfter, err, RetryAfter(err), c.want)
		}
	}
}
