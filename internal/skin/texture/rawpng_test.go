package texture

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"hash/crc32"
	"slices"
)

// The standard encoder cannot write every form of PNG, so the tests write their own.

type colorType byte

const (
	grey      colorType = 0
	rgb       colorType = 2
	indexed   colorType = 3
	greyAlpha colorType = 4
	rgba      colorType = 6
)

type rawPNG struct {
	width, height int
	color         colorType
	depth         byte
	interlaced    bool
	chunks        []byte                // placed before the pixels
	sample        func(x, y int) []byte // nil writes no pixels
}

func chunk(name string, data []byte) []byte {
	body := append([]byte(name), data...)
	out := append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), body...)
	return binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(body))
}

func (p rawPNG) encode() []byte {
	type pass struct{ x, y, dx, dy int }
	passes, method := []pass{{0, 0, 1, 1}}, byte(0)
	if p.interlaced {
		passes = []pass{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}}
		method = 1
	}
	var rows []byte
	for _, pass := range passes {
		for y := pass.y; y < p.height && p.sample != nil; y += pass.dy {
			rows = append(rows, 0) // no filter
			for x := pass.x; x < p.width; x += pass.dx {
				rows = append(rows, p.sample(x, y)...)
			}
		}
	}
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = w.Write(rows)
	_ = w.Close()

	header := binary.BigEndian.AppendUint32(nil, uint32(p.width))
	header = binary.BigEndian.AppendUint32(header, uint32(p.height))
	header = append(header, p.depth, byte(p.color), 0, 0, method)
	return slices.Concat([]byte("\x89PNG\r\n\x1a\n"), chunk("IHDR", header), p.chunks,
		chunk("IDAT", packed.Bytes()), chunk("IEND", nil))
}

// pattern has every alpha value, and colours that premultiplying would change.
func pattern(x, y int) []byte { return []byte{byte(3*x + 1), byte(5*y + 2), 201, byte(x + 64*y)} }

func patterned(width, height int) rawPNG {
	return rawPNG{width: width, height: height, color: rgba, depth: 8, sample: pattern}
}
