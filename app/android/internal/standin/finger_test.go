//go:build standin

package standin

import (
	"encoding/base64"
	"encoding/json"
	"flag"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"herds/app/android/internal/standin/screen"
)

var shots = flag.String("shots", "", "a folder for pictures of the window, which needs ImageMagick")

func (p *phone) things() (things []screen.Thing) {
	p.t.Helper()
	encoded, err := base64.StdEncoding.DecodeString(p.do("screen"))
	must(p.t, err)
	must(p.t, json.Unmarshal(encoded, &things))
	return things
}

func (p *phone) screenText() string {
	var texts []string
	for _, thing := range p.things() {
		texts = append(texts, thing.Text)
	}
	return strings.Join(texts, " | ")
}

// sees waits until each text is part of the screen, if only after scrolling.
func (p *phone) sees(texts ...string) {
	p.t.Helper()
	for _, text := range texts {
		if !eventually(func() bool { return strings.Contains(p.screenText(), text) }) {
			p.shoot("failure")
			p.t.Fatalf("%q is not on the screen: %s", text, p.screenText())
		}
	}
}

func (p *phone) doesNotSee(text string) {
	p.t.Helper()
	if shown := p.screenText(); strings.Contains(shown, text) {
		p.t.Fatalf("%q is on the screen: %s", text, shown)
	}
}

// find waits for a thing with exactly this text to stand still. It prefers a button or a field to a mere text.
func (p *phone) find(text string) screen.Thing {
	p.t.Helper()
	var last screen.Thing
	var still int
	found := eventually(func() bool {
		matches := slices.DeleteFunc(p.things(), func(thing screen.Thing) bool { return thing.Text != text })
		if len(matches) == 0 {
			return false
		}
		match := matches[max(slices.IndexFunc(matches, func(thing screen.Thing) bool { return thing.Kind != screen.Text }), 0)]
		still++
		if match != last {
			last = match
			still = 0
		}
		return still == 2
	})
	if !found {
		p.shoot("failure")
		p.t.Fatalf("there is no %q: %s", text, p.screenText())
	}
	return last
}

// The actions of a MotionEvent.
const down, up, move = 0, 1, 2

// touch allows for Fyne, which takes a touch as 8 units higher than it was.
func (p *phone) touch(action int, x, y float32) {
	p.t.Helper()
	p.do("touch", fmt.Sprint(action), fmt.Sprint(x), fmt.Sprint(y+8))
}

// scrollTo drags until a thing is in sight. Each drag ends too slowly to fling.
func (p *phone) scrollTo(text string) screen.Thing {
	p.t.Helper()
	for range 20 {
		thing := p.find(text)
		_, y := thing.Box.Middle()
		if y > thing.Clip.Top+12 && y < thing.Clip.Bottom-12 && (thing.Kind == screen.Text || thing.InSight()) {
			return thing
		}
		_, from := thing.Clip.Middle()
		reach := (thing.Clip.Bottom-thing.Clip.Top)/2 - 10
		to := from + min(max(from-y, -reach), reach)
		x := thing.Clip.Left + 0.5 // no box to type in reaches this far
		p.touch(down, x, from)
		p.touch(move, x, to)
		p.touch(move, x, to)
		p.touch(up, x, to)
	}
	p.shoot("failure")
	p.t.Fatalf("%q cannot be brought into sight: %+v", text, p.find(text))
	return screen.Thing{}
}

func (p *phone) press(text string, hold time.Duration) {
	p.t.Helper()
	thing := p.scrollTo(text)
	x, y := thing.Box.Middle()
	if thing.Kind == screen.Field { // the box is under its label
		x, y = thing.Box.Left+30, thing.Box.Bottom-20
	}
	p.touch(down, x, y)
	time.Sleep(hold)
	p.touch(up, x, y)
	p.settle()
}

// settle lets Fyne take a touch before the test goes on. Its loop picks at random between
// touches and all else, so each look at the screen halves the chance that one still waits.
func (p *phone) settle() {
	p.t.Helper()
	for range 24 {
		p.do("screen")
		time.Sleep(2 * time.Millisecond)
	}
}

func (p *phone) taps(texts ...string) {
	p.t.Helper()
	for _, text := range texts {
		p.press(text, 0)
	}
}

// pressesSlowly holds a button for long enough that Fyne calls it a secondary tap, and that a keyboard could slide away.
func (p *phone) pressesSlowly(text string) {
	p.t.Helper()
	p.press(text, time.Second)
}

// tapsField taps a box, and waits for the keyboard and for the layout that makes room for it.
func (p *phone) tapsField(label string) {
	p.t.Helper()
	p.taps(label)
	p.expects("keyboard", true)
	const aboveKeyboard = 360
	if !eventually(func() bool { field := p.find(label); return field.Clip.Bottom <= aboveKeyboard && field.InSight() }) {
		p.shoot("failure")
		p.t.Fatalf("the keyboard hides %+v", p.find(label))
	}
}

// types commits one character at a time.
func (p *phone) types(text string) {
	p.t.Helper()
	for _, character := range text {
		p.do("type", "0", string(character))
	}
}

// shoot keeps a picture of the window, if -shots asks for them.
func (p *phone) shoot(name string) {
	if *shots == "" {
		return
	}
	time.Sleep(500 * time.Millisecond) // for the next frame
	path := filepath.Join(*shots, strings.ReplaceAll(p.t.Name()+"-"+name, "/", "-")+".png")
	must(p.t, exec.Command("import", "-window", "root", path).Run()) //nolint:gosec // the test names the file
}
