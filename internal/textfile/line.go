package textfile

import (
	"strings"
	"unicode"
)

// OneLine keeps text from another program from steering the terminal that it is printed on.
func OneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsPrint(r) }), " ")
}
