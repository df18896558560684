package texture

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/png"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

func mustRead(t *testing.T, file []byte, kind profile.Kind) Image {
	t.Helper()
	got, err := Read(bytes.NewReader(file), kind)
	if err != nil {
		t.Fatal(err)
	}
	return got
}

func checkPixels(t *testing.T, got Image, size image.Point, want func(x, y int) []byte) {
	t.Helper()
	decoded, err := png.Decode(bytes.NewReader(got.PNG))
	if err != nil {
		t.Fatal(err)
	}
	if decoded.Bounds().Size() != size {
		t.Fatalf("size = %v, want %v", decoded.Bounds().Size(), size)
	}
	expected := image.NewNRGBA(decoded.Bounds())
	for y := range size.Y {
		for x := range size.X {
			if p := want(x, y); p[3] != 0 {
				expected.SetNRGBA(x, y, color.NRGBA{R: p[0], G: p[1], B: p[2], A: p[3]})
			}
			if c := color.NRGBAModel.Convert(decoded.At(x, y)); c != expected.At(x, y) {
				t.Fatalf("pixel %d,%d = %v, want %v", x, y, c, expected.At(x, y))
			}
		}
	}
	if got.Hash != hash(expected) {
		t.Errorf("hash = %s, want %s", got.Hash, hash(expected))
	}
}

func TestPublishedHash(t *testing.T) {
	src := image.NewNRGBA(image.Rect(0, 0, 2, 3))
	src.Pix = []byte{
		255, 0, 0, 255, 0, 255, 0, 255,
		0, 0, 255, 255, 0, 0, 0, 0,
		255, 0, 255, 255, 255, 255, 0, 255,
	}
	const want = "47a4c518f80f94ad8737713e0325a98e1f2647f962b9a646f58cd0bbd5afe683"
	if got := hash(paint(src, src.Rect.Size())); got != want {
		t.Errorf("hash = %s, want %s", got, want)
	}
}

func TestEveryEncodingKeepsItsChannels(t *testing.T) {
	var palette, alphas []byte
	for i := range 256 {
		palette, alphas = append(palette, byte(i), 77, 201), append(alphas, byte(i))
	}
	level := func(x, y int) byte { return byte(x + 7*y) }
	// Each picks its samples from the RGBA pixel that it should produce.
	opaque := func(x, y int) []byte { return append(pattern(x, y)[:3], 255) }
	greys := func(x, y int) []byte { v := level(x, y); return []byte{v, v, v, 255} }
	keyed := func(x, y int) []byte { v := level(x, y); return []byte{v, v, v, 255 * min(v, 1)} }
	misty := func(x, y int) []byte { v := level(x, y); return []byte{v, v, v, pattern(x, y)[3]} }
	listed := func(x, y int) []byte { v := level(x, y); return []byte{v, 77, 201, v} }
	channels := map[colorType][]int{grey: {0}, indexed: {0}, greyAlpha: {0, 3}, rgb: {0, 1, 2}, rgba: {0, 1, 2, 3}}

	for name, test := range map[string]struct {
		file rawPNG
		want func(x, y int) []byte
	}{
		"RGBA":              {rawPNG{color: rgba, depth: 8}, pattern},
		"RGBA 16":           {rawPNG{color: rgba, depth: 16}, pattern},
		"interlaced":        {rawPNG{color: rgba, depth: 8, interlaced: true}, pattern},
		"interlaced 16":     {rawPNG{color: rgba, depth: 16, interlaced: true}, pattern},
		"RGB":               {rawPNG{color: rgb, depth: 8}, opaque},
		"RGB 16":            {rawPNG{color: rgb, depth: 16}, opaque},
		"grey":              {rawPNG{color: grey, depth: 8}, greys},
		"grey 16":           {rawPNG{color: grey, depth: 16}, greys},
		"grey with tRNS":    {rawPNG{color: grey, depth: 8, chunks: chunk("tRNS", []byte{0, 0})}, keyed},
		"grey and alpha":    {rawPNG{color: greyAlpha, depth: 8}, misty},
		"grey and alpha 16": {rawPNG{color: greyAlpha, depth: 16}, misty},
		"palette with tRNS": {rawPNG{color: indexed, depth: 8, chunks: slices.Concat(chunk("PLTE", palette), chunk("tRNS", alphas))}, listed},
	} {
		t.Run(name, func(t *testing.T) {
			file := test.file
			file.width, file.height = 64, 64
			file.sample = func(x, y int) (out []byte) {
				for _, channel := range channels[file.color] {
					out = append(out, bytes.Repeat(test.want(x, y)[channel:channel+1], int(file.depth/8))...)
				}
				return out
			}
			checkPixels(t, mustRead(t, file.encode(), profile.Skin), square, test.want)
		})
	}
}

func TestAcceptedSizes(t *testing.T) {
	for _, test := range []struct {
		kind          profile.Kind
		found, stored image.Point
	}{
		{profile.Skin, image.Pt(64, 32), image.Pt(64, 32)},
		{profile.Skin, image.Pt(192, 192), image.Pt(192, 192)},
		{profile.Cape, image.Pt(128, 64), image.Pt(128, 64)},
		{profile.Cape, image.Pt(22, 17), image.Pt(64, 32)},
		{profile.Cape, image.Pt(46, 22), image.Pt(64, 32)},
		{profile.Cape, image.Pt(92, 44), image.Pt(128, 64)},
		{profile.Elytra, image.Pt(44, 34), image.Pt(128, 64)},
	} {
		got := mustRead(t, patterned(test.found.X, test.found.Y).encode(), test.kind)
		checkPixels(t, got, test.stored, func(x, y int) []byte {
			if x < test.found.X && y < test.found.Y {
				return pattern(x, y)
			}
			return make([]byte, 4)
		})
	}
	largest := image.Pt(1024, 1024)
	if got, err := canvasFor(profile.Skin, largest); got != largest {
		t.Errorf("the largest skin gave %v, %v", got, err)
	}
}

func TestOnlyVisiblePixelsSurvive(t *testing.T) {
	want := mustRead(t, patterned(64, 64).encode(), profile.Skin)
	stuffed := patterned(64, 64)
	stuffed.chunks = chunk("tEXt", []byte("Comment\x00<script>"))
	stuffed.sample = func(x, y int) []byte {
		if p := pattern(x, y); p[3] != 0 {
			return p
		}
		return []byte{'h', 'i', 'd', 0}
	}
	file := stuffed.encode()
	file = append(file, make([]byte, MaxFileSize-len(file))...)
	for name, file := range map[string][]byte{"stuffed": file, "already clean": want.PNG} {
		if got := mustRead(t, file, profile.Skin); got.Hash != want.Hash || !bytes.Equal(got.PNG, want.PNG) {
			t.Errorf("%s: the same pixels gave another file", name)
		}
	}
}

func TestRefusals(t *testing.T) {
	// With no pixels, a complaint about the size shows that it came before decoding.
	header := func(width, height int) io.Reader {
		return bytes.NewReader(rawPNG{width: width, height: height, color: rgba, depth: 8}.encode())
	}
	good := patterned(64, 64).encode()
	for _, test := range []struct {
		file io.Reader
		kind profile.Kind
		code fault.Code
		says string
	}{
		{strings.NewReader(""), profile.Skin, fault.BadImage, "empty"},
		{strings.NewReader("RIFF"), profile.Skin, fault.BadImage, "not a PNG"},
		{strings.NewReader("\xff\xd8\xff\xe0"), profile.Skin, fault.BadImage, "JPEG"},
		{strings.NewReader("GIF89a"), profile.Skin, fault.BadImage, "GIF"},
		{strings.NewReader("RIFF\x00\x00\x00\x00WEBPVP8 "), profile.Skin, fault.BadImage, "WebP"},
		{header(64, 48), profile.Skin, fault.BadImage, "64x48 pixels. It must be 64x32 or 64x64"},
		{header(64, 64), profile.Cape, fault.BadImage, "64x64 pixels. It must be 64x32, 46x22 or 22x17"},
		{header(46, 22), profile.Skin, fault.BadImage, "46x22 pixels"},
		{header(782, 374), profile.Cape, fault.BadImage, "782x374 pixels"},
		{header(22, 17), profile.Skin, fault.BadImage, "22x17 pixels"},
		{header(1088, 1088), profile.Skin, fault.BadImage, "1088x1088 pixels"},
		{header(374, 289), profile.Cape, fault.BadImage, "374x289 pixels"},
		{header(64, 64000), profile.Skin, fault.BadImage, "64x64000 pixels"},
		{header(1<<20, 1<<20), profile.Skin, fault.BadImage, "1048576x1048576 pixels"},
		{bytes.NewReader(good[:20]), profile.Skin, fault.BadImage, "damaged or incomplete"},
		{bytes.NewReader(good[:len(good)/2]), profile.Skin, fault.BadImage, "damaged or incomplete"},
		{iotest.ErrReader(io.ErrClosedPipe), profile.Skin, fault.BadImage, "could not be read"},
		{bytes.NewReader(make([]byte, MaxFileSize+1)), profile.Skin, fault.TooLarge, "1 MiB"},
	} {
		if _, err := Read(test.file, test.kind); !errors.Is(err, test.code) || !strings.Contains(err.Error(), test.says) {
			t.Errorf("got %v, want %s saying %q", err, test.code, test.says)
		}
	}
}
