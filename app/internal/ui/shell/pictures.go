package shell

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/formats/photo"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// Pictures come from the camera or from a file. Android may kill the app while the camera
// is open, so a picture goes by its use to these functions, and not to whoever asked for it.
type Pictures struct {
	shell *Shell
	// OnCode takes the text of a QR code, and OnPhoto any other picture, made small.
	OnCode  func(use PictureUse, code string)
	OnPhoto func(use PictureUse, jpeg []byte)
}

// A PictureUse is one of these, or the ID of the report that is to have the picture.
type PictureUse string

// The uses other than a saved report. ForJoining is for the range on the screen, and ForAdding for one more.
const (
	ForDraft      PictureUse = "draft"
	ForJoining    PictureUse = "join"
	ForAdding     PictureUse = "add"
	ForConnecting PictureUse = "connect"
)

// Buttons offer the camera, if there is one, and a file.
func (p *Pictures) Buttons(use PictureUse, take, choose string) fyne.CanvasObject {
	camera := parts.Button(take, theme.MediaPhotoIcon(), func() {
		p.shell.preferences.CameraFor = string(use)
		_ = p.shell.preferences.Save() // on a full phone, the photo is still used unless the app is killed
		p.shell.Complain(p.shell.Device.OpenCamera())
	})
	file := parts.Button(choose, theme.FolderOpenIcon(), func() { p.askForPicture(use, choose) })
	return parts.Even(parts.If(p.shell.Device.Handheld(), camera), file)
}

func (p *Pictures) askForPicture(use PictureUse, title string) {
	read := func(path string) { p.usePicture(use, func() ([]byte, error) { return photo.ReadOriginal(path) }) }
	if p.shell.Device.Handheld() {
		p.shell.Files.pickFile("", read)
		return
	}
	path := parts.Entry("", "")
	p.shell.Ask(title, words.T("Read the file"), p.shell.Files.Field(words.T("Photo file"), path), func(dialog *Dialog) {
		dialog.Close()
		read(PathIn(path))
	})
}

// Collect takes up what the camera has left, on return to the app or at its start.
func (p *Pictures) Collect() {
	if use := PictureUse(p.shell.preferences.CameraFor); use != "" {
		p.shell.preferences.CameraFor = ""
		_ = p.shell.preferences.Save() // at worst, the next start looks for the photo again
		p.usePicture(use, p.shell.Device.TakenPhoto)
	}
}

func (p *Pictures) usePicture(use PictureUse, read func() ([]byte, error)) {
	var code string
	var jpeg []byte
	p.shell.Work(words.T("Reading the photo"), func(context.Context, Progress) error {
		content, err := read()
		switch {
		case content == nil || err != nil:
		case use == ForJoining || use == ForAdding || use == ForConnecting:
			code, err = photo.ReadQR(content)
		default:
			jpeg, err = photo.Shrink(content)
		}
		return err
	}, func(err error) {
		p.shell.Complain(err)
		switch {
		case code != "":
			p.OnCode(use, code)
		case jpeg != nil:
			p.OnPhoto(use, jpeg)
		}
	})
}

// CodeField takes a code that is typed or pasted, or a photo of its QR code.
func (p *Pictures) CodeField(use PictureUse) (*widget.Entry, fyne.CanvasObject) {
	entry := widget.NewMultiLineEntry()
	entry.Wrapping = fyne.TextWrapBreak
	scan := p.Buttons(use, words.T("Photograph the QR code"), words.T("Read a picture of it"))
	paste := parts.Button(words.T("Paste"), theme.ContentPasteIcon(), func() { entry.SetText(p.shell.Fyne.Clipboard().Content()) })
	return entry, parts.Column(parts.Near, scan, parts.Labelled(words.T("Code"), entry), paste)
}
