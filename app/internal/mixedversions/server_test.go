//go:build unix

package mixedversions

import "testing"

// A released officer does not tell the old server of a move, so the officer runs today's program.
func TestPhonesOfBothVersionsFollowAMove(t *testing.T) {
	for _, from := range []version{released, today} {
		t.Run("from a "+string(from)+" server", func(t *testing.T) {
			t.Parallel()
			abandoned, hub := newServer(t, from), newServer(t, from.other())
			laptop := newRange(t, today)
			laptop.connectTo(abandoned)
			old := laptop.invite(released, "field", "Old")
			current := laptop.invite(today, "field", "Current")
			byNetwork(laptop, old, current)
			stranded := old.fileClaim("Given to the old server")
			old.run("sync")

			laptop.connectTo(hub)
			byNetwork(laptop, old, current)
			abandoned.stop()
			fromOld, fromCurrent := old.fileClaim("The first farmer"), current.fileClaim("The second farmer")
			byNetwork(laptop, old, current)
			agree(3, laptop, old, current)
			laptop.holds(stranded, fromOld, fromCurrent)
		})
	}
}
