package device

// An Event is one of the types below, which tell what the user did to the phone.
type Event interface{ isEvent() }

// Shown says that the app is in front again, after another app, one of the
// system's dialogs or a dark screen.
type Shown struct{}

// Hidden says that the app is out of sight.
type Hidden struct{}

// Back is the phone's Back key.
type Back struct{}

// Typed is a change that the keyboard made at the cursor. It erased some
// characters, and then wrote Text.
type Typed struct {
	Erased int
	Text   string
	// applied is nil unless the sender waits.
	applied chan struct{}
}

// Applied must be called once the change is in the box. The phone holds later touches
// back until then, or a tap on Save could overtake the last digits of a quantity.
func (t Typed) Applied() {
	if t.applied != nil {
		close(t.applied)
	}
}

// Shared is a file that the user opened with this app from another.
type Shared struct{ Document }

func (Shown) isEvent()  {}
func (Hidden) isEvent() {}
func (Back) isEvent()   {}
func (Typed) isEvent()  {}
func (Shared) isEvent() {}
