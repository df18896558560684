package texture

import (
	"fmt"
	"image"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
)

// maxScale keeps every stored image at most 1024 pixels wide.
const maxScale = 16

var (
	wide    = image.Pt(64, 32)
	square  = image.Pt(64, 64)
	oldCape = image.Pt(22, 17)
	// optiFineCape is the part of a cape that is drawn, with the elytra beside it.
	optiFineCape = image.Pt(46, 22)
)

// canvasFor returns the size at which an image is stored, or an error if the image's own size is not valid for
// kind.
func canvasFor(kind profile.Kind, found image.Point) (image.Point, error) {
	for scale := 1; scale <= maxScale; scale++ {
		switch {
		case found == wide.Mul(scale), kind == profile.Skin && found == square.Mul(scale):
			return found, nil
		case kind != profile.Skin && (found == oldCape.Mul(scale) || found == optiFineCape.Mul(scale)):
			return wide.Mul(scale), nil
		}
	}
	size := fmt.Sprintf("%dx%d", found.X, found.Y)
	if kind == profile.Skin {
		return image.Point{}, fault.New(fault.BadImage, "image.skin_size", size, maxScale)
	}
	return image.Point{}, fault.New(fault.BadImage, "image.cape_size", KindName(kind), size, maxScale)
}

// KindName returns the translatable name of a kind of texture.
func KindName(kind profile.Kind) i18n.Message {
	return i18n.New("image.kind." + i18n.Key(kind.String()))
}
