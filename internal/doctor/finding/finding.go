// Package finding is the result of one of doctor's checks.
package finding

import "fmt"

// Level is how much a finding matters.
type Level string

// The levels.
const (
	OK      Level = "ok"
	Warning Level = "WARN"
	Fault   Level = "FAULT"
)

// Finding is what a check saw, and unless that is fine, what to do about it.
type Finding struct {
	Level Level
	Text  string
	Fix   string
}

// List gathers findings.
type List []Finding

// OK notes something that works.
func (l *List) OK(format string, args ...any) {
	*l = append(*l, Finding{OK, fmt.Sprintf(format, args...), ""})
}

// Warn notes something that may be a mistake.
func (l *List) Warn(fix, format string, args ...any) {
	*l = append(*l, Finding{Warning, fmt.Sprintf(format, args...), fix})
}

// Fault notes something that will not work.
func (l *List) Fault(fix, format string, args ...any) {
	*l = append(*l, Finding{Fault, fmt.Sprintf(format, args...), fix})
}
