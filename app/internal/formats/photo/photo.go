// Package photo makes a camera's picture fit to be stored and synced.
package photo

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	_ "image/png" // screenshots

	_ "golang.org/x/image/webp" // what chat apps pass on

	"herds/app/internal/words"
)

const (
	// MaxBytes is the size of the largest file that is read.
	MaxBytes = 20 << 20
	// maxMegapixels bounds the memory, which a small file could otherwise fill.
	maxMegapixels = 64
	// longSide shows a trampled field well, in some 300 KB.
	longSide = 1600
)

// ErrTooLarge is the refusal of a file past [MaxBytes].
var ErrTooLarge = words.Error("the photo is over the limit of {limit} MB", words.Int(MaxBytes>>20))

// Shrink returns a small upright JPEG. It is made from the pixels alone, so the
// position, the time and the phone's name are left behind.
func Shrink(content []byte) ([]byte, error) {
	picture, err := Decode(content, longSide)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = jpeg.Encode(&out, picture, &jpeg.Options{Quality: 78})
	return out.Bytes(), err
}

// Decode returns a picture upright, with no side over the given length.
func Decode(content []byte, side int) (*image.RGBA, error) {
	picture, err := decode(content)
	if err != nil {
		return nil, err
	}
	return upright(fit(picture, side), orientationOf(content)), nil
}

func decode(content []byte) (image.Image, error) {
	if len(content) > MaxBytes {
		return nil, ErrTooLarge
	}
	size, _, err := image.DecodeConfig(bytes.NewReader(content))
	switch {
	case err != nil && len(content) > 12 && string(content[4:8]) == "ftyp":
		return nil, words.Error("it is a HEIC or AVIF picture, or a video: set the camera to save JPEG")
	case err != nil || size.Width < 1 || size.Height < 1:
		return nil, words.Error("it is not a JPEG, PNG or WebP picture")
	case int64(size.Width)*int64(size.Height) > maxMegapixels<<20:
		return nil, words.Error("the photo is over the limit of {limit} megapixels", words.Int(maxMegapixels))
	}
	picture, _, err := image.Decode(bytes.NewReader(content))
	if err != nil {
		return nil, words.Error("the photo is cut short or damaged")
	}
	return picture, nil
}

// fit averages the pixels that fall in each new one, on white. It goes a row at
// a time: x/image's kernels would take 150 MB for a phone's photo.
func fit(source image.Image, side int) *image.RGBA {
	from := source.Bounds()
	longest := max(from.Dx(), from.Dy(), side)
	width := max(from.Dx()*side/longest, 1)
	height := max(from.Dy()*side/longest, 1)
	out := image.NewRGBA(image.Rect(0, 0, width, height))
	row := image.NewRGBA(image.Rect(0, 0, from.Dx(), 1))
	sums := make([][4]int, width)
	white := image.NewUniform(color.White)
	for y := range height {
		clear(sums)
		for sourceY := y * from.Dy() / height; sourceY < (y+1)*from.Dy()/height; sourceY++ {
			draw.Draw(row, row.Rect, white, image.Point{}, draw.Src)
			draw.Draw(row, row.Rect, source, from.Min.Add(image.Pt(0, sourceY)), draw.Over)
			for x := range from.Dx() {
				sum, pixel := &sums[x*width/from.Dx()], row.Pix[4*x:]
				sum[0] += int(pixel[0])
				sum[1] += int(pixel[1])
				sum[2] += int(pixel[2])
				sum[3]++ // the number of pixels
			}
		}
		for x, sum := range sums {
			out.SetRGBA(x, y, color.RGBA{uint8(sum[0] / sum[3] & 0xff), uint8(sum[1] / sum[3] & 0xff), uint8(sum[2] / sum[3] & 0xff), 255})
		}
	}
	return out
}
