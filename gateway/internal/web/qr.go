package web

import (
	"fmt"
	"image/color"
	"strings"

	"github.com/boombuler/barcode/qr"
)

// qrCode is a QR code as an SVG path. The page includes it directly, because the Content-Security-Policy forbids data
// URLs, and because the secret in the code must not appear in a URL.
type qrCode struct {
	Size int
	Path string
}

func drawQRCode(text string) (qrCode, error) {
	const margin = 4 // Scanners need this many white modules around the code.
	code, err := qr.Encode(text, qr.M, qr.Auto)
	if err != nil {
		return qrCode{}, err
	}
	size := code.Bounds().Dx()
	var path strings.Builder
	for y := range size {
		for x := range size {
			if color.GrayModel.Convert(code.At(x, y)) == (color.Gray{}) {
				fmt.Fprintf(&path, "M%d %dh1v1h-1z", x+margin, y+margin)
			}
		}
	}
	return qrCode{size + 2*margin, path.String()}, nil
}
