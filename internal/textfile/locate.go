package textfile

import (
	"bytes"
	"sort"
)

// LineOf finds the line that caused a parser's error, for parsers that report no line or the wrong line. It searches for
// the shortest prefix of text on which parse gives the same error, and returns that prefix's last line.
func LineOf(failure error, text []byte, parse func([]byte) error) int {
	var ends []int
	end := 0
	for line := range bytes.Lines(text) {
		end += len(line)
		ends = append(ends, end)
	}
	return 1 + sort.Search(len(ends)-1, func(i int) bool {
		err := parse(text[:ends[i]])
		return err != nil && err.Error() == failure.Error()
	})
}
