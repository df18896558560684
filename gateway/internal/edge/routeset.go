package edge

import (
	"slices"
	"strings"

	"github.com/gin-gonic/gin"
)

// routeSet reports whether a path has a route, for any method. Gin offers no way to check that without serving a
// request.
type routeSet struct {
	fixed map[string]bool
	// patterns are the segments of the routes that have parameters.
	patterns [][]string
}

func newRouteSet(routes gin.RoutesInfo) routeSet {
	set := routeSet{fixed: map[string]bool{}}
	for _, route := range routes {
		if strings.ContainsAny(route.Path, ":*") {
			set.patterns = append(set.patterns, strings.Split(route.Path, "/"))
		} else {
			set.fixed[route.Path] = true
		}
	}
	return set
}

func (s routeSet) has(path string) bool {
	if s.fixed[path] {
		return true
	}
	segments := strings.Split(path, "/")
	return slices.ContainsFunc(s.patterns, func(pattern []string) bool { return matches(pattern, segments) })
}

func matches(pattern, segments []string) bool {
	for i, part := range pattern {
		switch {
		case i == len(segments):
			return false
		case strings.HasPrefix(part, "*"):
			return true
		case part != segments[i] && !strings.HasPrefix(part, ":"):
			return false
		}
	}
	return len(segments) == len(pattern) && segments[len(segments)-1] != ""
}
