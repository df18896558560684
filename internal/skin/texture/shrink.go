package texture

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
)

// Standard scales a skin from Read down to 64 pixels wide, which is the only width that Mojang accepts. The result
// is not compressed, so its size is always between 6,000 and 17,000 bytes.
func Standard(skin []byte) (Image, error) {
	decoded, err := png.Decode(bytes.NewReader(skin))
	if err != nil {
		return Image{}, damaged(err)
	}
	scale := max(decoded.Bounds().Dx()/square.X, 1)
	small := image.NewNRGBA(image.Rectangle{Max: decoded.Bounds().Size().Div(scale)})
	for y := range small.Bounds().Dy() {
		for x := range small.Bounds().Dx() {
			small.SetNRGBA(x, y, blend(decoded, image.Rect(x*scale, y*scale, (x+1)*scale, (y+1)*scale)))
		}
	}
	var file bytes.Buffer
	err = (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&file, small)
	return Image{Hash: hash(small), PNG: file.Bytes()}, err
}

// blend averages the visible pixels of a block. A mostly transparent block stays transparent, so that a hat does
// not get a blurred edge.
func blend(src image.Image, block image.Rectangle) color.NRGBA {
	var r, g, b, a, visible int
	for y := block.Min.Y; y < block.Max.Y; y++ {
		for x := block.Min.X; x < block.Max.X; x++ {
			if c := nonPremultiplied(src.At(x, y)); c.A != 0 {
				weight := int(c.A)
				r, g, b, a, visible = r+int(c.R)*weight, g+int(c.G)*weight, b+int(c.B)*weight, a+weight, visible+1
			}
		}
	}
	if 2*visible < block.Dx()*block.Dy() {
		return color.NRGBA{}
	}
	return color.NRGBA{R: uint8(r / a), G: uint8(g / a), B: uint8(b / a), A: uint8(a / visible)}
}
