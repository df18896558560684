package textfile

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// OneLine makes untrusted text safe to print on a terminal. It replaces line breaks and control characters with spaces.
func OneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsPrint(r) }), " ")
}

// IsLine reports whether text is one line of UTF-8 with at most limit characters.
func IsLine(text string, limit int) bool {
	return utf8.ValidString(text) && utf8.RuneCountInString(text) <= limit && !strings.ContainsFunc(text, unicode.IsControl)
}
