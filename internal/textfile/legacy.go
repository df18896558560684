package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"unicode/utf8"
)

const (
	legacyText = "the text is in a legacy code page such as GBK or Windows-1252; save the file as UTF-8"
	// gapMark is a private-use character. Every supported file format allows it in strings and comments.
	gapMark = "\U0010fffd"
	// maxGaps limits how much the placeholders can enlarge a file.
	maxGaps = 1_000_000
)

// A gap is a placeholder for text that could not be decoded. It contains its line number, so that Check can report the
// line from a parsed value, whichever parser produced the value.
var gap = regexp.MustCompile(gapMark + `(\d+)` + gapMark)

// Parse decodes a file and calls parse with the UTF-8 text. Unlike Decode, it tolerates a legacy code page in comments
// and unused fields: it replaces each run of such text with a placeholder. The caller must pass every value that it uses
// to Check.
func Parse[T any](data []byte, parse func(text []byte) (T, error)) (result T, err error) {
	if data, err = unmarked(data); err != nil {
		return result, err
	}
	if utf8.Valid(data) {
		return parse(data)
	}
	// The second byte of a GBK character can have the same value as \ or ]. In Windows-1252, such a byte really is that
	// character. Try both readings.
	var failure error
	for _, doubleByte := range []bool{true, false} {
		text, err := withGaps(data, doubleByte)
		if err != nil {
			return result, err
		}
		if result, err = parse(text); err == nil {
			return result, nil
		}
		if _, inValue := errors.AsType[*Error](err); failure == nil || inValue {
			failure = err
		}
	}
	return result, failure
}

// Check returns an *Error if one of the values, which came from Parse, could not be decoded.
func Check(values ...string) error {
	for _, value := range values {
		if match := gap.FindStringSubmatch(value); match != nil {
			line, _ := strconv.Atoi(match[1])
			return &Error{Line: line, Message: legacyText}
		}
	}
	return nil
}

// Label prepares a value from Parse for display. It replaces text that could not be decoded with U+FFFD.
func Label(value string) string { return gap.ReplaceAllString(value, "\ufffd") }

func withGaps(data []byte, doubleByte bool) ([]byte, error) {
	text := make([]byte, 0, len(data))
	for line, gaps := 1, 0; len(data) > 0; {
		length := 1
		for length < len(data) && isASCII(data[length]) == isASCII(data[0]) {
			length++
		}
		if run := data[:length]; isASCII(run[0]) || surelyUTF8(run) {
			text, line = append(text, run...), line+bytes.Count(run, []byte("\n"))
		} else {
			gaps++
			if gaps > maxGaps {
				return nil, &Error{Line: line, Message: legacyText}
			}
			if doubleByte && length%2 == 1 && length < len(data) && data[length] >= '@' && data[length] <= '~' {
				length++
			}
			text = fmt.Appendf(text, "%s%d%[1]s", gapMark, line)
		}
		data = data[length:]
	}
	return text, nil
}

func isASCII(b byte) bool { return b < utf8.RuneSelf }

// surelyUTF8 reports whether run is certainly UTF-8. It rejects two-byte characters, because many GBK characters are
// also valid as those: 小 in GBK reads as С in UTF-8.
func surelyUTF8(run []byte) bool {
	return utf8.Valid(run) && !bytes.ContainsFunc(run, func(r rune) bool { return utf8.RuneLen(r) == 2 })
}
