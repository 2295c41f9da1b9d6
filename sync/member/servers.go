package member

import (
	"bytes"
	"cmp"
	"slices"
	"time"

	"herds/storage/record"
)

// A NamedServer is one that an officer has tied the range to.
type NamedServer struct {
	Server
	By record.Author
	At time.Time
}

// Servers lists every record that has named a server, by generation and then by time.
// The last is that of [Roll.Server].
func (r *Roll) Servers() (named []NamedServer) {
	for _, d := range r.deeds {
		if d.Server != nil && r.hasAuthority(d) {
			named = append(named, NamedServer{Server: *d.Server, By: d.author, At: d.at})
		}
	}
	// Of rivals with one generation, the roll's own choice goes last.
	rank := func(s NamedServer) int {
		if s.Address.Equal(r.Server.Address) && s.Office == r.Server.Office {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(named, func(a, b NamedServer) int {
		return cmp.Or(cmp.Compare(a.Generation, b.Generation), cmp.Compare(rank(a), rank(b)))
	})
	return named
}

// Equal reports whether two addresses have the same URL and pin.
func (a Address) Equal(other Address) bool {
	return a.URL == other.URL && bytes.Equal(a.Pin, other.Pin)
}

// Readdress says where the range's server is today. If the writer named that server itself,
// the generation stays, so that no number of new addresses can undo a move that another
// officer has made meanwhile.
func (w Writer) Readdress(r *Roll, server Server) error {
	named := r.Servers()
	if len(named) == 0 || named[len(named)-1].By != w.author() {
		return w.SetServer(r, server)
	}
	last := named[len(named)-1]
	server.Generation = last.Generation
	// Within a generation the later record wins, so this one must be later whatever the clock reads.
	if earliest := last.At.Add(time.Second); w.Signer.Now.Before(earliest) {
		w.Signer.Now = earliest
	}
	return w.write(deed{Server: &server})
}
