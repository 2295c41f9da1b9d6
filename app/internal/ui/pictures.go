package ui

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/files"
	"herds/app/internal/formats/photo"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A pictureUse is one of these, or the ID of the report that is to have the picture.
type pictureUse string

const (
	forDraft      pictureUse = "draft"
	forJoining    pictureUse = "join"
	forConnecting pictureUse = "connect"
)

// pictureButtons offer the camera, if there is one, and a file.
func (a *App) pictureButtons(use pictureUse, take, choose string) fyne.CanvasObject {
	return parts.Even(
		parts.If(a.device.Handheld(), parts.Button(take, theme.MediaPhotoIcon(), func() {
			a.preferences.CameraFor = string(use)
			_ = a.preferences.Save() // on a full phone, the photo is still used unless the app is killed
			a.complain(a.device.OpenCamera())
		})),
		parts.Button(choose, theme.FolderOpenIcon(), func() { a.askForPicture(use, choose) }))
}

func (a *App) askForPicture(use pictureUse, title string) {
	read := func(path string) { a.usePicture(use, func() ([]byte, error) { return photo.ReadOriginal(path) }) }
	if a.device.Handheld() {
		a.pickFile("", read)
		return
	}
	path := parts.Entry("", "")
	a.ask(title, words.T("Read the file"), a.fileField(words.T("Photo file"), path), func(s *sheet) {
		s.close()
		read(pathIn(path))
	})
}

// collectPhoto takes up what the camera has left, on return to the app or at its start.
func (a *App) collectPhoto() {
	if use := pictureUse(a.preferences.CameraFor); use != "" {
		a.preferences.CameraFor = ""
		_ = a.preferences.Save() // at worst, the next start looks for the photo again
		a.usePicture(use, a.device.TakenPhoto)
	}
}

func (a *App) usePicture(use pictureUse, read func() ([]byte, error)) {
	var code string
	var jpeg []byte
	a.work(words.T("Reading the photo"), func(context.Context, progress) error {
		content, err := read()
		switch {
		case content == nil || err != nil:
		case use == forJoining || use == forConnecting:
			code, err = photo.ReadQR(content)
		default:
			jpeg, err = photo.Shrink(content)
		}
		return err
	}, func(err error) {
		d := a.desk
		switch a.complain(err); {
		case code != "" && use == forJoining:
			a.closeSheets()
			a.join(code, a.complain)
		case code != "" && d != nil:
			a.closeSheets()
			d.save(func(ctx context.Context) error { return d.r.Server.Connect(ctx, code, true) })
		case jpeg != nil && d != nil:
			d.addPhoto(use, jpeg)
		}
	})
}

func (d *desk) addPhoto(use pictureUse, jpeg []byte) {
	draft := d.drafting.draft
	switch {
	case use != forDraft:
		d.save(func(ctx context.Context) error { return d.r.Attachments.AddPhoto(ctx, string(use), jpeg) })
	case draft != nil:
		draft.Photos = append(slices.Clone(draft.Photos), jpeg)
		d.keepDraft(true)
		if s, built := d.screens[filePlace].(*quickReport); built && s.form != nil {
			s.form.showPhotos()
		}
	}
}

func picture(jpeg []byte, side int, least float32) fyne.CanvasObject {
	pixels, err := photo.Decode(jpeg, side)
	if err != nil {
		return parts.Icon(theme.BrokenImageIcon(), least)
	}
	image := &canvas.Image{Image: pixels, FillMode: canvas.ImageFillContain}
	image.SetMinSize(fyne.NewSquareSize(least))
	return image
}

// photoStrip shows photos small, and each large on a tap, with ways to add and erase one.
func (d *desk) photoStrip(photos [][]byte, use pictureUse, erase func(int)) fyne.CanvasObject {
	strip := parts.Row()
	for i, jpeg := range photos {
		strip.Add(parts.Tappable(picture(jpeg, 200, 88), func() {
			var s *sheet
			s = d.offer(words.T("Photo"), parts.Column(parts.Near, picture(jpeg, 1600, min(d.stage.Size().Height-280, d.stage.Size().Width-70, 520)), parts.Even(
				parts.Button(words.T("Erase"), theme.DeleteIcon(), func() {
					d.confirm(words.T("Erase this photo?"), words.T("It goes from every device at its next sync, and cannot be brought back."), words.T("Erase"), func() {
						s.close()
						erase(i)
					})
				}),
				parts.Button(words.T("Save as"), theme.DocumentSaveIcon(), func() {
					d.saveFile(words.T("Photo"), "", "herds-photo.jpg", func(_ context.Context, path string) (string, error) { return path, files.WriteBytes(path, jpeg) })
				}))))
		}))
	}
	return parts.Column(parts.Near, parts.If(len(photos) > 0, strip),
		parts.If(len(photos) < patrol.MaxPhotos, d.pictureButtons(use, words.T("Take a photo"), words.T("Add a photo"))))
}
