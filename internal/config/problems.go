package config

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Problem is one thing to change in the configuration.
type Problem struct {
	File    string // "" when the problem is not in a file
	Line    int    // 0 when the problem has no line number
	Key     string // a dotted key or a variable's name; "" for the file as a whole
	Message string
}

func (p Problem) String() string {
	var parts []string
	switch {
	case p.File != "" && p.Line > 0:
		parts = append(parts, fmt.Sprintf("%s:%d", p.File, p.Line))
	case p.File != "":
		parts = append(parts, p.File)
	case p.Line > 0:
		parts = append(parts, fmt.Sprintf("line %d", p.Line))
	}
	if p.Key != "" {
		parts = append(parts, p.Key)
	}
	return strings.Join(append(parts, p.Message), ": ")
}

// Problems lists everything that is wrong with a configuration. It prints one problem per line.
type Problems []Problem

func (p Problems) Error() string {
	lines := make([]string, len(p))
	for i, problem := range p {
		lines[i] = problem.String()
	}
	return strings.Join(lines, "\n")
}

const maxQuoted = 64

// quoted quotes a value for an error message. It hides a value that looks like a secret typed in the wrong place.
func quoted(value string) string {
	if len(value) > maxQuoted || strings.ContainsAny(value, "@=\n") || strings.Contains(value, "://") {
		return "the value"
	}
	return strconv.Quote(value)
}

// suggest returns advice that names the choice most similar to word, or all choices if none is similar.
func suggest(word string, choices []string) string {
	word = strings.ToLower(word[:min(len(word), maxQuoted)])
	nearest, least := "", max(3, len(word)/3+1)
	for _, choice := range choices {
		if distance := levenshtein.ComputeDistance(word, choice); distance < least {
			nearest, least = choice, distance
		}
	}
	if nearest != "" {
		return "did you mean " + nearest + "?"
	}
	return "use one of " + strings.Join(choices, ", ")
}
