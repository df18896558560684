package texture

import (
	"image"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// maxScale keeps every stored image at most 1024 pixels wide.
const maxScale = 16

var (
	wide    = image.Pt(64, 32)
	square  = image.Pt(64, 64)
	oldCape = image.Pt(22, 17)
)

// canvasFor returns the size at which an image of the size found is stored.
func canvasFor(kind profile.Kind, found image.Point) (image.Point, error) {
	for scale := 1; scale <= maxScale; scale++ {
		switch {
		case found == wide.Mul(scale), kind == profile.Skin && found == square.Mul(scale):
			return found, nil
		case kind != profile.Skin && found == oldCape.Mul(scale):
			return wide.Mul(scale), nil
		}
	}
	other := oldCape
	if kind == profile.Skin {
		other = square
	}
	return image.Point{}, fault.New(fault.BadImage,
		"The %s is %dx%d pixels. It must be %dx%d or %dx%d, or a multiple of one up to %dx%d or %dx%d.",
		kind, found.X, found.Y, wide.X, wide.Y, other.X, other.Y,
		wide.X*maxScale, wide.Y*maxScale, other.X*maxScale, other.Y*maxScale)
}
