package photo

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"slices"
	"strings"
	"testing"
)

// marked is a JPEG whose top left corner is red, with an orientation and a secret in its Exif.
func marked(t testing.TB, width, height int, order binary.AppendByteOrder, o orientation) []byte {
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	draw.Draw(picture, image.Rect(0, 0, width/2, height/2), image.NewUniform(color.RGBA{255, 0, 0, 255}), image.Point{}, draw.Src)
	var plain bytes.Buffer
	if err := jpeg.Encode(&plain, picture, nil); err != nil {
		t.Fatal(err)
	}
	exif := []byte("Exif\x00\x00MM")
	if order == binary.LittleEndian {
		exif = []byte("Exif\x00\x00II")
	}
	exif = order.AppendUint16(order.AppendUint32(order.AppendUint16(exif, 42), 8), 1)
	exif = order.AppendUint16(order.AppendUint32(order.AppendUint16(order.AppendUint16(exif, 0x0112), 3), 1), uint16(o))
	exif = append(exif, "\x00\x00\x00\x00\x00\x00 secret position"...)
	return slices.Concat([]byte{0xff, 0xd8, 0xff, 0xe1, 0, byte((len(exif) + 2) & 0xff)}, exif, plain.Bytes()[2:])
}

func TestAPhotoComesOutSmallUprightAndWithNoMetadata(t *testing.T) {
	// Exif says where the stored top left corner belongs, in quarters of the upright picture.
	corners := map[orientation]image.Point{1: {1, 1}, 2: {3, 1}, 3: {3, 3}, 4: {1, 3}, 5: {1, 1}, 6: {3, 1}, 7: {3, 3}, 8: {1, 3}}
	for o, corner := range corners {
		small, err := Shrink(marked(t, 2000, 500, []binary.AppendByteOrder{binary.BigEndian, binary.LittleEndian}[o%2], o))
		if err != nil || bytes.Contains(small, []byte("secret")) || bytes.Contains(small, []byte("Exif")) {
			t.Fatalf("orientation %d: the metadata is left, or %v", o, err)
		}
		picture, _ := jpeg.Decode(bytes.NewReader(small))
		want := image.Pt(1600, 400)
		if o >= 5 {
			want = image.Pt(400, 1600)
		}
		if red, _, _, _ := picture.At(want.X*corner.X/4, want.Y*corner.Y/4).RGBA(); picture.Bounds().Size() != want || red < 0xe000 {
			t.Errorf("orientation %d gave %v, with red %#x at its corner", o, picture.Bounds(), red)
		}
	}
}

func TestWhatIsNoUsablePhotoIsNamed(t *testing.T) {
	var tiny bytes.Buffer
	if err := png.Encode(&tiny, image.NewGray(image.Rect(0, 0, 1, 1))); err != nil {
		t.Fatal(err)
	}
	bomb := tiny.Bytes()
	copy(bomb[16:], "\x00\x01\x00\x00\x00\x01\x00\x00")
	binary.BigEndian.PutUint32(bomb[29:], crc32.ChecksumIEEE(bomb[12:29]))
	whole := marked(t, 200, 200, binary.BigEndian, 1)
	for want, content := range map[string][]byte{
		"64 megapixels": bomb, "20 MB": make([]byte, MaxBytes+1), "cut short": whole[:len(whole)-200],
		"HEIC": []byte("\x00\x00\x00\x18ftypheic and so on"), "not a JPEG": []byte("%PDF-1.4"),
	} {
		if _, err := Shrink(content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := ReadQR(whole); err == nil || !strings.Contains(err.Error(), "no QR code") {
		t.Errorf("got %v", err)
	}
}

func FuzzOrientation(f *testing.F) {
	f.Add(marked(f, 2, 2, binary.BigEndian, 6))
	f.Fuzz(func(t *testing.T, content []byte) {
		if out := upright(image.NewRGBA(image.Rect(0, 0, 3, 2)), orientationOf(content)); len(out.Pix) != 3*2*4 {
			t.Errorf("pixels were lost: %v", out.Rect)
		}
	})
}
