// Package screen is what the probed app tells the test of its window.
package screen

// A Kind is a sort of [Thing].
type Kind string

// The kinds. A button with no label has its icon's name as its text, and a field has its label.
const (
	Text    Kind = "text"
	Button  Kind = "button"
	Field   Kind = "field"
	Picture Kind = "picture"
)

// A Thing is something in the topmost layer of the window.
type Thing struct {
	Kind Kind
	Text string
	Box  Box
	// Clip is the part of the window in which it could be seen, given the keyboard and any scrolling.
	Clip Box
}

// A Box is a part of the window.
type Box struct{ Left, Top, Right, Bottom float32 }

// Within is the part of a box that lies in another.
func (b Box) Within(other Box) Box {
	return Box{max(b.Left, other.Left), max(b.Top, other.Top), min(b.Right, other.Right), min(b.Bottom, other.Bottom)}
}

// Middle is a box's centre.
func (b Box) Middle() (x, y float32) { return (b.Left + b.Right) / 2, (b.Top + b.Bottom) / 2 }

// InSight reports whether all of a thing's height can be seen.
func (t Thing) InSight() bool {
	const slack = 1
	return t.Box.Top >= t.Clip.Top-slack && t.Box.Bottom <= t.Clip.Bottom+slack
}
