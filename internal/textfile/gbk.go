package textfile

import (
	"unicode/utf8"

	"golang.org/x/text/encoding/simplifiedchinese"
)

// DecodeOrGBK is like Decode, but reads a legacy code page as GBK, which Chinese editions of Windows use. guessed
// reports whether it did. Use it only where a wrong guess will be noticed, such as for names that are then looked up.
func DecodeOrGBK(data []byte) (text []byte, guessed bool, err error) {
	text, err = unmarked(data)
	if err != nil || utf8.Valid(text) {
		return text, false, err
	}
	text, err = simplifiedchinese.GB18030.NewDecoder().Bytes(text)
	return text, true, err
}
