package patrol

import "sync"

// care is what an open range remembers of looking for damage.
type care struct {
	sync.Mutex
	// looked is set once this program has looked the store over.
	looked bool
	// broken says that the last look found damage that only [Repair] can mend.
	broken bool
	// searched is the store's count of damage when good copies were last sought on this device.
	searched int
}
