package avatar_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/color"
	"image/color/palette"
	"image/png"
	"testing"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin/avatar"
	"github.com/yggate/yggate/internal/skin/texture"
)

// withChecksums mends each chunk's CRC, or hardly any mutation would get past it.
func withChecksums(file []byte) []byte {
	file = bytes.Clone(file)
	for rest := file[min(8, len(file)):]; len(rest) >= 12; {
		end := 8 + int64(binary.BigEndian.Uint32(rest))
		if end+4 > int64(len(rest)) {
			break
		}
		binary.BigEndian.PutUint32(rest[end:], crc32.ChecksumIEEE(rest[4:end]))
		rest = rest[end+4:]
	}
	return file
}

func FuzzImage(f *testing.F) {
	translucent := image.NewNRGBA64(image.Rect(0, 0, 64, 64))
	translucent.Set(9, 9, color.NRGBA{R: 200, G: 3, A: 7})
	seeds := []image.Image{
		translucent, image.NewGray(image.Rect(0, 0, 22, 17)), image.NewPaletted(image.Rect(0, 0, 128, 64), palette.Plan9[:4]),
	}
	for _, seed := range seeds {
		var file bytes.Buffer
		if err := png.Encode(&file, seed); err != nil {
			f.Fatal(err)
		}
		f.Add(file.Bytes(), false)
	}
	f.Fuzz(func(t *testing.T, file []byte, slim bool) {
		var worn [2][]byte
		for _, kind := range []profile.Kind{profile.Skin, profile.Cape} {
			first, err := texture.Read(bytes.NewReader(withChecksums(file)), kind)
			if errors.Is(err, fault.BadImage) || errors.Is(err, fault.TooLarge) {
				continue
			}
			again, againErr := texture.Read(bytes.NewReader(first.PNG), kind)
			if err != nil || againErr != nil || again.Hash != first.Hash || !bytes.Equal(again.PNG, first.PNG) {
				t.Fatalf("the %s read as %s (%v) and then as %s (%v)", kind, first.Hash, err, again.Hash, againErr)
			}
			worn[kind] = first.PNG
		}
		if worn[profile.Skin] == nil && worn[profile.Cape] == nil {
			return
		}
		for _, pose := range []avatar.Pose{avatar.Face, avatar.Front, avatar.Back} {
			drawn := avatar.Draw(pose, worn[profile.Skin], worn[profile.Cape], slim)
			if size, err := png.DecodeConfig(bytes.NewReader(drawn)); err != nil || size.Width > 256 {
				t.Fatalf("the %s is %d wide (%v)", pose, size.Width, err)
			}
		}
	})
}
