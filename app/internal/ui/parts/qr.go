package parts

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"github.com/yeqown/go-qrcode/v2"
)

// QR shows a text as a QR code, black on white in either theme.
func QR(text string) (fyne.CanvasObject, error) {
	code, err := qrcode.NewWith(text, qrcode.WithErrorCorrectionLevel(qrcode.ErrorCorrectionMedium))
	if err != nil {
		return nil, err
	}
	var painter qrPainter
	if err := code.Save(&painter); err != nil {
		return nil, err
	}
	picture := &canvas.Image{Image: painter.image, FillMode: canvas.ImageFillContain}
	picture.SetMinSize(fyne.NewSquareSize(260))
	return picture, nil
}

type qrPainter struct{ image *image.Paletted }

func (p *qrPainter) Write(matrix qrcode.Matrix) error {
	const quietZone, scale = 4, 8
	side := (matrix.Width() + 2*quietZone) * scale
	p.image = image.NewPaletted(image.Rect(0, 0, side, side), color.Palette{color.White, color.Black})
	matrix.Iterate(qrcode.IterDirection_ROW, func(x, y int, module qrcode.QRValue) {
		if !module.IsSet() {
			return
		}
		for n := range scale * scale {
			p.image.SetColorIndex((x+quietZone)*scale+n%scale, (y+quietZone)*scale+n/scale, 1)
		}
	})
	return nil
}

func (*qrPainter) Close() error { return nil }
