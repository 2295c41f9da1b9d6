package server_test

import (
	"errors"
	"net"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/client"
	"herds/sync/exchange"
	"herds/sync/member"
	"herds/sync/server"
)

// A rangeOf30 holds the records of 30 devices. They share one store, which
// spares the machine 6,000 databases; the server sees no difference.
type rangeOf30 struct {
	phones  []*exchange.Replica
	address member.Address
	ticket  []byte
}

func newRangeOf30(b *testing.B, s *server.Server, url string) (*rangeOf30, error) {
	founder, recovery, path := member.NewSecret().Key(), record.AuthorOf(member.NewSecret().Key()), filepath.Join(b.TempDir(), "test.db")
	if err := storage.Create(b.Context(), path, nil, func(*storage.Tx) error { return nil }); err != nil {
		return nil, err
	}
	store, openErr := storage.Open(b.Context(), path, nil)
	code, admitErr := s.Admit(b.Context(), url)
	if err := errors.Join(openErr, admitErr); err != nil {
		return nil, err
	}
	b.Cleanup(func() { _ = store.Close() })
	of := member.RangeOf(record.AuthorOf(founder), recovery)
	r := &rangeOf30{[]*exchange.Replica{{Store: store, Range: of, Key: founder, Clock: time.Now}}, code.Address, code.Ticket()}
	return r, errors.Join(store.Update(b.Context(), func(tx *storage.Tx) error {
		officer := r.phones[0].Writer(tx)
		err := officer.Found(recovery)
		for len(r.phones) < 30 {
			phone := &exchange.Replica{Store: store, Range: of, Key: member.NewSecret().Key(), Clock: time.Now}
			secret, inviteErr := officer.Invite(member.Field, "Phone")
			r.phones, err = append(r.phones, phone), errors.Join(err, inviteErr, phone.Writer(tx).Claim(secret))
		}
		return err
	}), r.fileAndSync(b, 0))
}

// fileAndSync connects and signs in afresh, as a phone that finds signal does.
func (r *rangeOf30) fileAndSync(b *testing.B, n int) error {
	phone := r.phones[n]
	c := client.New(phone, r.address)
	defer c.Close()
	c.Ticket = r.ticket
	err := phone.Store.Update(b.Context(), func(tx *storage.Tx) error {
		_, err := tx.Append(phone.Writer(tx).Signer, "report", make([]byte, 100))
		return err
	})
	result, syncErr := c.Sync(b.Context())
	if syncErr == nil && result.Sent == 0 {
		syncErr = errors.New("the report was not taken")
	}
	return errors.Join(err, syncErr)
}

// The devices, the server and PostgreSQL all share this machine's cores.
func BenchmarkOneReportSyncsOf200Ranges(b *testing.B) {
	url := os.Getenv("HERDS_TEST_POSTGRES")
	if url == "" {
		b.Skip("`make bench` starts PostgreSQL")
	}
	s, openErr := server.Open(b.Context(), server.Config{Postgres: url + "load", RequestsAMinute: 1e8})
	listener, listenErr := new(net.ListenConfig).Listen(b.Context(), "tcp", "127.0.0.1:0")
	if err := errors.Join(openErr, listenErr); err != nil {
		b.Fatal(err)
	}
	certificate, err := s.Certificate()
	go func() { _ = s.Serve(b.Context(), listener, s.Handler(), &certificate) }()
	ranges := make([]*rangeOf30, 200)
	for i := 0; i < len(ranges) && err == nil; i++ {
		ranges[i], err = newRangeOf30(b, s, server.URLOf(listener.Addr(), true))
	}
	if err != nil {
		b.Fatal(err)
	}
	const workers, syncs = 8, 2000
	for n := range syncs { // a phone reads its roll as the app starts, on its own processor
		phone := ranges[n%len(ranges)].phones[1+n%29]
		if err := phone.Store.View(b.Context(), func(tx *storage.Tx) error {
			_, err := phone.Roll(tx)
			return err
		}); err != nil {
			b.Fatal(err)
		}
	}
	for b.Loop() {
		var group sync.WaitGroup
		var failures atomic.Int64
		took, began := make([]time.Duration, syncs), time.Now()
		for worker := range workers {
			group.Go(func() {
				for n := worker; n < syncs; n += workers {
					start := time.Now()
					if ranges[n%len(ranges)].fileAndSync(b, 1+n%29) != nil {
						failures.Add(1)
					}
					took[n] = time.Since(start)
				}
			})
		}
		group.Wait()
		slices.Sort(took)
		b.ReportMetric(syncs/time.Since(began).Seconds(), "syncs/s")
		b.ReportMetric(took[syncs*99/100].Seconds(), "p99-s")
		b.ReportMetric(float64(failures.Load()), "failures")
	}
}
