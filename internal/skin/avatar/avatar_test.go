package avatar

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"testing"
)

// mark is a colour that tells which pixel it came from.
func mark(x, y int) color.NRGBA { return color.NRGBA{R: uint8(x), G: uint8(y), B: 1, A: 255} }

// marked returns a PNG that is clear outside the areas.
func marked(width, height int, areas ...image.Rectangle) []byte {
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for _, area := range areas {
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x := area.Min.X; x < area.Max.X; x++ {
				picture.Set(x, y, mark(x, y))
			}
		}
	}
	var file bytes.Buffer
	_ = png.Encode(&file, picture)
	return file.Bytes()
}

func TestPixelsLandWhereTheGamePutsThem(t *testing.T) {
	type pixels = map[image.Point]color.NRGBA
	head, middle := image.Rect(0, 0, 32, 16), image.Rect(0, 16, 64, 32)
	base := marked(64, 64, head, middle, image.Rect(16, 48, 48, 64))
	layered, old := marked(64, 64, image.Rect(0, 0, 64, 64)), marked(64, 32, head, middle)
	opaque, hd := marked(64, 32, image.Rect(0, 0, 64, 32)), marked(128, 128, image.Rect(0, 0, 64, 64))
	grey := color.NRGBA{0xb4, 0xb4, 0xb4, 255}
	for name, c := range map[string]struct {
		pose       Pose
		skin, cape []byte
		slim       bool
		width      int
		want       pixels
	}{
		"face": {Face, base, nil, false, 8, pixels{{0, 0}: mark(8, 8), {7, 7}: mark(15, 15)}},
		"classic front": {Front, base, opaque, false, 16, pixels{
			{0, 0}: {}, {4, 0}: mark(8, 8), {4, 8}: mark(20, 20), {0, 8}: mark(44, 20),
			{15, 19}: mark(39, 63), {4, 20}: mark(4, 20), {11, 31}: mark(23, 63),
		}},
		"classic back": {Back, base, nil, false, 16, pixels{
			{4, 0}: mark(24, 8), {4, 8}: mark(32, 20), {12, 8}: mark(52, 20), {0, 8}: mark(44, 52), {8, 20}: mark(12, 20), {4, 20}: mark(28, 52),
		}},
		"slim front": {Front, base, nil, true, 16, pixels{{0, 8}: {}, {1, 8}: mark(44, 20), {14, 8}: mark(38, 52), {15, 8}: {}}},
		"slim back":  {Back, base, nil, true, 16, pixels{{0, 8}: {}, {1, 8}: mark(43, 52), {12, 8}: mark(51, 20), {15, 8}: {}}},
		"outer layer": {Front, layered, nil, false, 16, pixels{
			{4, 0}: mark(40, 8), {4, 8}: mark(20, 36), {0, 8}: mark(44, 36), {12, 8}: mark(52, 52), {4, 20}: mark(4, 36), {8, 20}: mark(4, 52),
		}},
		"64x32 front":  {Front, old, nil, false, 16, pixels{{0, 8}: mark(44, 20), {15, 8}: mark(44, 20), {8, 20}: mark(7, 20)}},
		"64x32 back":   {Back, old, nil, false, 16, pixels{{12, 8}: mark(52, 20), {3, 8}: mark(52, 20), {4, 20}: mark(15, 20)}},
		"64x32 hat":    {Face, marked(64, 32, head, image.Rect(40, 8, 41, 9)), nil, false, 8, pixels{{0, 0}: mark(40, 8), {1, 0}: mark(9, 8)}},
		"64x32 opaque": {Face, opaque, nil, false, 8, pixels{{0, 0}: mark(8, 8)}},
		"HD":           {Front, hd, nil, false, 32, pixels{{8, 0}: mark(16, 16), {9, 1}: mark(17, 17), {9, 17}: mark(41, 41)}},
		"cape":         {Back, base, opaque, false, 16, pixels{{3, 8}: mark(1, 1), {12, 23}: mark(10, 16), {2, 8}: mark(46, 52)}},
		"HD cape":      {Back, base, hd, false, 32, pixels{{6, 16}: mark(2, 2), {7, 17}: mark(3, 3), {9, 1}: mark(24, 8)}},
		"no skin":      {Face, nil, nil, false, 8, pixels{{0, 0}: grey}},
	} {
		picture, err := png.Decode(bytes.NewReader(Draw(c.pose, c.skin, c.cape, c.slim)))
		if err != nil {
			t.Fatal(name, err)
		}
		if width := picture.Bounds().Dx(); width != c.width {
			t.Errorf("%s is %d wide, want %d", name, width, c.width)
		}
		for at, want := range c.want {
			if got := color.NRGBAModel.Convert(picture.At(at.X, at.Y)); got != want {
				t.Errorf("%s at %v is %v, want %v", name, at, got, want)
			}
		}
	}
}
