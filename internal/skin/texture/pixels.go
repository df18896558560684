package texture

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"image"
	"image/color"

	"github.com/yggate/yggate/internal/profile"
)

// paint copies src to the top left of a transparent canvas. It clears the colour of invisible pixels, so that they
// cannot hide data and so that images with the same hash have the same file.
func paint(src image.Image, size image.Point) *image.NRGBA {
	canvas := image.NewNRGBA(image.Rectangle{Max: size})
	for y := range src.Bounds().Dy() {
		for x := range src.Bounds().Dx() {
			if c := nonPremultiplied(src.At(x, y)); c.A != 0 {
				canvas.SetNRGBA(x, y, c)
			}
		}
	}
	return canvas
}

// nonPremultiplied converts a colour to NRGBA without loss. The standard conversion goes through premultiplied
// alpha, which rounds the channels of translucent colours. The PNG decoder returns every translucent colour as
// NRGBA or NRGBA64.
func nonPremultiplied(c color.Color) color.NRGBA {
	switch c := c.(type) {
	case color.NRGBA:
		return c
	case color.NRGBA64:
		return color.NRGBA{R: uint8(c.R >> 8), G: uint8(c.G >> 8), B: uint8(c.B >> 8), A: uint8(c.A >> 8)}
	default:
		r, g, b, a := c.RGBA()
		return color.NRGBA{R: uint8(r >> 8), G: uint8(g >> 8), B: uint8(b >> 8), A: uint8(a >> 8)}
	}
}

// hash is the Yggdrasil texture hash of a painted canvas: SHA-256 over the
// width, the height and the ARGB pixels, column by column.
func hash(canvas *image.NRGBA) profile.Hash {
	size := canvas.Bounds().Size()
	sum := sha256.New()
	buf := binary.BigEndian.AppendUint32(nil, uint32(size.X))
	buf = binary.BigEndian.AppendUint32(buf, uint32(size.Y))
	for x := range size.X {
		for y := range size.Y {
			c := canvas.NRGBAAt(x, y)
			buf = append(buf, c.A, c.R, c.G, c.B)
		}
		sum.Write(buf)
		buf = buf[:0]
	}
	return profile.Hash(hex.EncodeToString(sum.Sum(nil)))
}
