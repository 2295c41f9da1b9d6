package client

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"strconv"
	"time"
)

// A pause is an [ErrBusy] by which a server or its proxy asks for fewer requests. Its
// length is zero if it does not say for how long.
type pause struct{ length time.Duration }

func (pause) Error() string { return ErrBusy.Error() }
func (pause) Unwrap() error { return ErrBusy }

// RetryAfter gives how long the server or its proxy asked to be left alone, or zero if it did not.
func RetryAfter(err error) time.Duration {
	asked, _ := errors.AsType[pause](err)
	return asked.length
}

// pauseAskedBy reads Retry-After. A date counts from the reply's own, since the device's clock
// may be wrong. The pause is bounded, so that one bad header cannot silence a device for days.
func pauseAskedBy(header http.Header) pause {
	const longest = time.Hour
	asked := header.Get("Retry-After")
	if seconds, err := strconv.ParseInt(asked, 10, 32); err == nil {
		return pause{min(max(time.Duration(seconds)*time.Second, 0), longest)}
	}
	until, err := http.ParseTime(asked)
	if err != nil {
		return pause{}
	}
	now, err := http.ParseTime(header.Get("Date"))
	if err != nil {
		now = time.Now()
	}
	return pause{min(max(until.Sub(now), 0), longest)}
}

// obeyingPauses sends again after a short pause, a few times. A longer one is left to the
// caller, so that no user waits on it.
func obeyingPauses(ctx context.Context, send func() error) error {
	const mostPauses, longestWait = 3, 10 * time.Second
	for pauses := 0; ; pauses++ {
		err := send()
		asked, isPause := errors.AsType[pause](err)
		if !isPause || asked.length > longestWait || pauses == mostPauses {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(cmp.Or(asked.length, time.Second<<pauses)):
		}
	}
}
