package backends

import (
	"net/url"
	"slices"
	"strings"
	"sync"

	"github.com/yggate/yggate/internal/protocol/javahost"
)

const maxSeenOrigins = 32

// seenOrigins records the origins (scheme and host) of a backend's accepted images.
type seenOrigins struct {
	mu      sync.Mutex
	origins []string
}

func (s *seenOrigins) add(image *url.URL) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if origin := image.Scheme + "://" + image.Host; len(s.origins) < maxSeenOrigins && !slices.Contains(s.origins, origin) {
		s.origins = append(s.origins, origin)
	}
}

func (s *seenOrigins) list() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.origins)
}

// ImageOrigins is like SkinDomains, for clients that match URLs by prefix. It returns each exact domain with both
// schemes, each backend's own origin, and the origins of images that this process has accepted. It never waits for a
// backend.
func (f *Fleet) ImageOrigins() []string {
	var origins []string
	for _, m := range f.snapshot() {
		info := m.infoCache.current.Load()
		if info == nil {
			continue
		}
		origins = append(origins, info.origins.list()...)
		backendURL := m.settings.URL.Parsed()
		if host, _ := javahost.Of(backendURL); info.allowsHost(host) {
			origins = append(origins, backendURL.Scheme+"://"+backendURL.Host)
		}
		for _, domain := range info.SkinDomains {
			if !strings.HasPrefix(domain, ".") {
				origins = append(origins, "https://"+domain, "http://"+domain)
			}
		}
	}
	slices.Sort(origins)
	return slices.Compact(origins)
}
