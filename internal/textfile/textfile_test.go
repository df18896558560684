package textfile

import (
	"encoding/binary"
	"errors"
	"testing"
	"unicode/utf16"
)

func TestDecodeReadsUnicode(t *testing.T) {
	const want = "# 一起玩 🎮\r\nname: 方块\r\n"
	for _, text := range []string{want, "\ufeff" + want} {
		var little, big []byte
		for _, unit := range utf16.Encode([]rune(text)) {
			little, big = binary.LittleEndian.AppendUint16(little, unit), binary.BigEndian.AppendUint16(big, unit)
		}
		for _, data := range [][]byte{[]byte(text), little, big} {
			if got, err := Decode(data); err != nil || string(got) != want {
				t.Errorf("%x: got %q, %v", data, got, err)
			}
		}
	}
}

func TestDecodeNamesTheBadLine(t *testing.T) {
	for data, line := range map[string]int{
		"a\nb\n\xb7\xbd\xbf\xe9":        3,
		"a long enough line\nwith \x00": 2,
		"\xff\xfea\x00\n\x00b":          2,
		"\xff\xfe\x3c\xd8":              1,
		"\xff\xfe\x3c\xd8a\x00":         1,
		"\xff\xfe\x00\x00a\x00\x00\x00": 1,
	} {
		_, err := Decode([]byte(data))
		if bad, ok := errors.AsType[*Error](err); !ok || bad.Line != line {
			t.Errorf("%q: got %v, want line %d", data, err, line)
		}
	}
}
