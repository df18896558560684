package texture

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"testing"
)

func standardOf(t *testing.T, skin *image.NRGBA) (Image, image.Image) {
	t.Helper()
	var file bytes.Buffer
	if err := png.Encode(&file, skin); err != nil {
		t.Fatal(err)
	}
	small, err := Standard(file.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	decoded, err := png.Decode(bytes.NewReader(small.PNG))
	if size := len(small.PNG); err != nil || size < 1024 || size > 20_000 {
		t.Fatalf("%d bytes, %v", size, err)
	}
	return small, decoded
}

func TestStandardKeepsAStandardSkinsPixels(t *testing.T) {
	noise := image.NewNRGBA(image.Rect(0, 0, 64, 64))
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise.Pix)
	noise = paint(noise, square)
	if small, _ := standardOf(t, noise); small.Hash != hash(noise) {
		t.Fatal("the pixels changed")
	}
}

func TestStandardScalesDownWithoutHaze(t *testing.T) {
	skin := image.NewNRGBA(image.Rect(0, 0, 128, 64))
	skin.SetNRGBA(0, 0, color.NRGBA{R: 200, A: 255})
	skin.SetNRGBA(1, 1, color.NRGBA{R: 100, A: 255})
	skin.SetNRGBA(2, 0, color.NRGBA{G: 255, A: 255})
	_, small := standardOf(t, skin)
	if small.Bounds().Size() != wide || small.At(0, 0) != (color.NRGBA{R: 150, A: 255}) || small.At(1, 0) != (color.NRGBA{}) {
		t.Fatalf("got %v, starting with %v and %v", small.Bounds(), small.At(0, 0), small.At(1, 0))
	}
}
