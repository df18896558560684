package texture

import (
	"bytes"
	"image"
	"image/png"
)

// wideArmsOnly are the parts of a skin's arms that the slim model does not use.
var wideArmsOnly = []image.Rectangle{
	image.Rect(50, 16, 52, 20), image.Rect(54, 20, 56, 32), image.Rect(42, 48, 44, 52), image.Rect(46, 52, 48, 64),
}

// HasSlimArms reports whether a skin from Read is transparent in the areas that only classic arms use. It is false
// for a 64x32 skin, because that format is older than the slim model.
func HasSlimArms(file []byte) bool {
	skin, err := png.Decode(bytes.NewReader(file))
	if err != nil || skin.Bounds().Dx() != skin.Bounds().Dy() {
		return false
	}
	scale := skin.Bounds().Dx() / square.X
	for _, area := range wideArmsOnly {
		for y := area.Min.Y * scale; y < area.Max.Y*scale; y++ {
			for x := area.Min.X * scale; x < area.Max.X*scale; x++ {
				if nonPremultiplied(skin.At(x, y)).A != 0 {
					return false
				}
			}
		}
	}
	return true
}

// IsHD reports whether a PNG is wider than the skins that the unmodified game shows.
func IsHD(file []byte) bool {
	header, err := png.DecodeConfig(bytes.NewReader(file))
	return err == nil && header.Width > square.X
}
