package config

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

var (
	days       = regexp.MustCompile(`[0-9.]+d`)
	bareNumber = regexp.MustCompile(`^[0-9.]+$`)
)

// ParseDuration reads a duration such as 300ms, 1h30m or 7d, where a day is 24 hours.
// Every value except 0 needs a unit. Negative values are rejected.
func ParseDuration(text string) (time.Duration, error) {
	text = strings.TrimSpace(text)
	duration, err := time.ParseDuration(days.ReplaceAllStringFunc(text, func(part string) string {
		count, err := strconv.ParseFloat(strings.TrimSuffix(part, "d"), 64)
		if err != nil {
			return part
		}
		return strconv.FormatFloat(count*24, 'f', -1, 64) + "h"
	}))
	switch {
	case err != nil && bareNumber.MatchString(text):
		return 0, fmt.Errorf("%s has no unit; add ms, s, m, h or d, as in 30s", quoted(text))
	case err != nil:
		return 0, fmt.Errorf("%s is not a duration; write a value such as 300ms, 30s, 5m, 12h or 7d (less than 292 years)", quoted(text))
	case duration < 0:
		return 0, fmt.Errorf("%s is negative; remove the minus sign", quoted(text))
	}
	return duration, nil
}
