package device

import (
	"cmp"
	"os"
	"path/filepath"
	"syscall"

	"herds/app/internal/device/java"
	"herds/app/internal/words"
)

// leaveFor calls a method that opens another app.
func leaveFor(method string, args ...java.Arg) error {
	err := java.Call(method, args...)
	if java.Threw(err, "android.content.ActivityNotFoundException") {
		return words.Error("this phone has no app for that")
	}
	return err
}

// Android changes the ending of a name that does not go with its type, unless the type is unknown.
var mimeTypes = map[string]string{
	".pdf": "application/pdf", ".txt": "text/plain", ".jpg": "image/jpeg", ".kml": "application/vnd.google-earth.kml+xml",
	".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

func typeOf(name string) java.Arg {
	return java.String(cmp.Or(mimeTypes[filepath.Ext(name)], "application/octet-stream"))
}

func (*phone) ShareText(text string) error { return leaveFor("shareText", java.String(text)) }

func (*phone) ShareFile(path string) error {
	return leaveFor("shareFile", java.String(path), typeOf(path))
}

func (*phone) OpenFile(path string) error {
	return leaveFor("viewFile", java.String(path), typeOf(path))
}

func (p *phone) PickFile(picked func(Document)) error {
	p.picked.Store(&picked)
	return leaveFor("pickFile")
}

func (p *phone) PickNewFile(name string, picked func(Document)) error {
	p.picked.Store(&picked)
	return leaveFor("pickNewFile", java.String(name), typeOf(name))
}

// A document is a content: or file: address.
type document string

func (d document) Open() (*os.File, error) { return d.open("r") }

func (d document) Create() (*os.File, error) { return d.open("w") }

func (d document) open(mode string) (*os.File, error) {
	descriptor, err := java.CallInt("openDocument", java.String(string(d)), java.String(mode))
	if err != nil {
		return nil, words.Error("the app that holds the file did not hand it over: save it on the phone, and choose it from within HERDS ({detail})", err.Error())
	}
	_ = syscall.SetNonblock(descriptor, true)                          // so that closing a pipe ends a read that has stalled
	name, _ := java.CallString("documentName", java.String(string(d))) // a file with no name can still be read
	return os.NewFile(uintptr(descriptor), cmp.Or(name, "file")), nil
}
