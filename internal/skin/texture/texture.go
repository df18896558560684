// Package texture validates untrusted PNG files and re-encodes them so that they are safe to serve. Each image is
// identified by a hash of its pixels.
package texture

import (
	"bytes"
	"image"
	"image/png"
	"io"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// MaxFileSize is the size of the largest file that Read accepts, in bytes.
const MaxFileSize = 1 << 20

// Image is a PNG that holds nothing but pixels.
type Image struct {
	Hash profile.Hash
	PNG  []byte
}

// Read checks that r holds a PNG of a valid size for kind, and re-encodes it. It fails with fault.BadImage or
// fault.TooLarge. One call can use 12 MiB of memory, so a server must limit concurrent calls.
func Read(r io.Reader, kind profile.Kind) (Image, error) {
	file, err := io.ReadAll(io.LimitReader(r, MaxFileSize+1))
	if err != nil {
		return Image{}, fault.New(fault.BadImage, "image.unreadable")
	}
	if len(file) > MaxFileSize {
		return Image{}, fault.New(fault.TooLarge, "image.too_large", MaxFileSize>>20)
	}
	if err := checkFormat(file); err != nil {
		return Image{}, err
	}
	header, err := png.DecodeConfig(bytes.NewReader(file))
	if err != nil {
		return Image{}, damaged(err)
	}
	canvas, err := canvasFor(kind, image.Pt(header.Width, header.Height))
	if err != nil {
		return Image{}, err
	}

	decoded, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		return Image{}, damaged(err)
	}
	pixels := paint(decoded, canvas)
	var clean bytes.Buffer
	if err := png.Encode(&clean, pixels); err != nil {
		return Image{}, fault.New(fault.BadImage, "image.not_encoded", err)
	}
	return Image{Hash: hash(pixels), PNG: clean.Bytes()}, nil
}

func damaged(cause error) error {
	return fault.New(fault.BadImage, "image.damaged", cause)
}

// checkFormat returns an error unless file is a PNG. The error names the formats that people most often upload by
// mistake.
func checkFormat(file []byte) error {
	at := func(offset int, magic string) bool {
		return len(file) >= offset && bytes.HasPrefix(file[offset:], []byte(magic))
	}
	switch {
	case at(0, "\x89PNG\r\n\x1a\n"):
		return nil
	case len(file) == 0:
		return fault.New(fault.BadImage, "image.empty")
	case at(0, "\xff\xd8\xff"):
		return FormatError("JPEG")
	case at(0, "GIF8"):
		return FormatError("GIF")
	case at(0, "RIFF") && at(8, "WEBP"):
		return FormatError("WebP")
	default:
		return fault.New(fault.BadImage, "image.not_png")
	}
}

// FormatError reports that an image is not a PNG. Its value is the name of the actual format.
type FormatError string

func (f FormatError) Error() string { return f.Unwrap().Error() }

func (f FormatError) Unwrap() error {
	return fault.New(fault.BadImage, "image.other_format", string(f))
}
