package rangeparts

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/files"
	"herds/app/internal/formats/photo"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

func picture(jpeg []byte, side int, least float32) fyne.CanvasObject {
	pixels, err := photo.Decode(jpeg, side)
	if err != nil {
		return parts.Icon(theme.BrokenImageIcon(), least)
	}
	image := &canvas.Image{Image: pixels, FillMode: canvas.ImageFillContain}
	image.SetMinSize(fyne.NewSquareSize(least))
	return image
}

// PhotoStrip shows photos small, and each large on a tap, with ways to add and erase one.
func PhotoStrip(d *desk.Desk, photos [][]byte, use shell.PictureUse, erase func(int)) fyne.CanvasObject {
	strip := parts.Row()
	for i, jpeg := range photos {
		enlarge := func() {
			var dialog *shell.Dialog
			room := d.Shell.Stage.Size()
			large := picture(jpeg, 1600, min(room.Height-280, room.Width-70, 520))
			eraseButton := parts.Button(words.T("Erase"), theme.DeleteIcon(), func() {
				d.Shell.Confirm(words.T("Erase this photo?"), words.T("It goes from every device at its next sync, and cannot be brought back."), words.T("Erase"), func() {
					dialog.Close()
					erase(i)
				})
			})
			saveAs := parts.Button(words.T("Save as"), theme.DocumentSaveIcon(), func() {
				write := func(_ context.Context, path string) (string, error) { return path, files.WriteBytes(path, jpeg) }
				d.SaveFile(words.T("Photo"), "", "herds-photo.jpg", write)
			})
			dialog = d.Shell.Offer(words.T("Photo"), parts.Column(parts.Near, large, parts.Even(eraseButton, saveAs)))
		}
		strip.Add(parts.Tappable(picture(jpeg, 200, 88), enlarge))
	}
	return parts.Column(parts.Near, parts.If(len(photos) > 0, strip),
		parts.If(len(photos) < patrol.MaxPhotos, d.Shell.Pictures.Buttons(use, words.T("Take a photo"), words.T("Add a photo"))))
}
