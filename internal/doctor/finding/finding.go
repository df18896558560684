// Package finding defines the results of doctor's checks. It is separate from package doctor so that any package can
// report findings.
package finding

import "fmt"

// Level is the severity of a finding.
type Level string

// The levels.
const (
	OK      Level = "ok"
	Warning Level = "WARN"
	Fault   Level = "FAULT"
)

// Finding is the result of one check. For a warning or a fault, Fix tells the operator what to do.
type Finding struct {
	Level Level
	Text  string
	Fix   string
}

// List collects findings.
type List []Finding

// OK records something that works.
func (l *List) OK(format string, args ...any) {
	*l = append(*l, Finding{OK, fmt.Sprintf(format, args...), ""})
}

// Warn records something that may be a mistake.
func (l *List) Warn(fix, format string, args ...any) {
	*l = append(*l, Finding{Warning, fmt.Sprintf(format, args...), fix})
}

// Fault records something that will not work.
func (l *List) Fault(fix, format string, args ...any) {
	*l = append(*l, Finding{Fault, fmt.Sprintf(format, args...), fix})
}
