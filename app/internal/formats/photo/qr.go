package photo

import (
	"github.com/makiuchi-d/gozxing"
	"github.com/makiuchi-d/gozxing/qrcode"

	"herds/app/internal/words"
)

// ReadQR finds the text of a QR code. It tries several sizes, since a screen's
// own pixels mar a sharp photo, and a small code needs all the detail.
func ReadQR(content []byte) (string, error) {
	picture, err := decode(content)
	if err != nil {
		return "", err
	}
	hints := map[gozxing.DecodeHintType]any{gozxing.DecodeHintType_TRY_HARDER: true}
	for _, side := range []int{1000, 1600, 700, 1300, 500, 2400} {
		bitmap, err := gozxing.NewBinaryBitmapFromImage(fit(picture, side))
		if err != nil {
			continue
		}
		if result, err := qrcode.NewQRCodeReader().Decode(bitmap, hints); err == nil {
			return result.GetText(), nil
		}
	}
	return "", words.Error("no QR code can be read in the photo: hold the phone square to it, so that it fills half the picture")
}
