// Package textfile converts text files to UTF-8 from the encodings that editors use, and checks lines of text.
package textfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"
)

// Error reports the line at which a file cannot be decoded. It never quotes the file.
type Error struct {
	Line    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// Decode converts UTF-8 or UTF-16 text to UTF-8, and removes any byte-order mark. It keeps the line endings. For a
// legacy code page it returns an *Error, because a wrong guess would silently change names.
func Decode(data []byte) ([]byte, error) {
	data, err := unmarked(data)
	if err != nil {
		return nil, err
	}
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		if r == utf8.RuneError && size == 1 {
			return nil, errorAfter(data[:at], legacyText)
		}
		at += size
	}
	return data, nil
}

// unmarked converts UTF-16, and drops a byte-order mark. Other bytes stay as they are.
func unmarked(data []byte) ([]byte, error) {
	if order := utf16Order(data); order != nil {
		var err error
		if data, err = fromUTF16(data, order); err != nil {
			return nil, err
		}
	}
	if before, _, found := bytes.Cut(data, []byte{0}); found {
		return nil, errorAfter(before, "the file is not UTF-8 or UTF-16 text; save it as UTF-8")
	}
	return bytes.TrimLeft(data, "\ufeff"), nil
}

// utf16Order returns the byte order of UTF-16 text, or nil for other data. Without a byte-order mark, it uses the
// position of the zero bytes in ASCII characters.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return binary.BigEndian
	}
	var zeros [2]int
	for at, b := range data {
		if b == 0 {
			zeros[at%2]++
		}
	}
	switch {
	case max(zeros[0], zeros[1]) <= len(data)/16: // a stray zero in UTF-8
		return nil
	case zeros[1] > zeros[0]:
		return binary.LittleEndian
	default:
		return binary.BigEndian
	}
}

func fromUTF16(data []byte, order binary.ByteOrder) ([]byte, error) {
	const damaged = "the UTF-16 text is damaged or cut short; save the file as UTF-8"
	text := make([]byte, 0, len(data))
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) {
			data = data[2:]
			if len(data) < 2 {
				return nil, errorAfter(text, damaged)
			}
			r = utf16.DecodeRune(r, rune(order.Uint16(data)))
			if r == utf8.RuneError {
				return nil, errorAfter(text, damaged)
			}
		}
		text = utf8.AppendRune(text, r)
	}
	if len(data) > 0 {
		return nil, errorAfter(text, damaged)
	}
	return text, nil
}

func errorAfter(text []byte, message string) error {
	return &Error{Line: bytes.Count(text, []byte("\n")) + 1, Message: message}
}
