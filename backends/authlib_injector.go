package backends

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics/dropped"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/javahost"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/signing"
)

const (
	maxMetadataHops = 6
	maxSkinDomains  = 64
	maxIgnored      = 8
)

// authlibInjector is a server that describes itself at its API root.
type authlibInjector struct{ url config.URL }

func (authlibInjector) builtIn() *metadata { return nil }

func (a authlibInjector) guess() *metadata { return a.rootedAt(rootOf(a.url.Parsed())) }

func (authlibInjector) mayHave(name profile.Name) bool { return name.Playable() }

func (authlibInjector) mayHaveID(id profile.ID) bool { return !id.IsBedrock() }

func (a authlibInjector) rootedAt(root string) *metadata {
	return &metadata{
		Source: a.url, Auth: root + "/authserver", Session: root + "/sessionserver",
		API: root + "/api", Services: root + "/minecraftservices",
	}
}

// fetchMetadata follows the API location header once, as launchers do. If the header's URL does not work, it tries the
// original URL as the API root.
func (a authlibInjector) fetchMetadata(ctx context.Context, c *client) (*metadata, error) {
	at, reply, err := follow(ctx, c, a.url.Parsed())
	if err != nil {
		return nil, err
	}
	found, err := a.readOrFollowHint(ctx, c, at, reply)
	if err == nil {
		found.redirected = at.Host != a.url.Parsed().Host
	}
	return found, err
}

func (a authlibInjector) readOrFollowHint(ctx context.Context, c *client, at *url.URL, reply reply) (*metadata, error) {
	var hintErr error
	if hint := reply.header.Get(wire.APILocationHeader); hint != "" {
		found, err := a.fetchHinted(ctx, c, at, hint)
		if found != nil {
			return found, nil
		}
		hintErr = err
	}
	found, err := a.read(rootOf(at), reply)
	if err != nil && hintErr != nil {
		return nil, hintErr
	}
	return found, err
}

// fetchHinted fetches the metadata from the URL in the API location header. It returns nil, nil if that is the current
// URL.
func (a authlibInjector) fetchHinted(ctx context.Context, c *client, at *url.URL, hint string) (*metadata, error) {
	next, err := resolve(at, hint)
	if err != nil || rootOf(next) == rootOf(at) {
		return nil, err
	}
	next, reply, err := follow(ctx, c, next)
	if err != nil {
		return nil, err
	}
	return a.read(rootOf(next), reply)
}

// follow sends a GET request and follows redirects. It returns the final URL and its reply.
func follow(ctx context.Context, c *client, at *url.URL) (*url.URL, reply, error) {
	for range maxMetadataHops {
		reply, err := c.send(ctx, request{url: at.String()})
		target := reply.header.Get("Location")
		if err != nil || reply.status/100 != 3 || target == "" {
			return at, reply, err
		}
		if at, err = resolve(at, target); err != nil {
			return nil, reply, err
		}
	}
	return nil, reply{}, errors.New("too many redirects")
}

// resolve resolves a redirect target, and refuses a downgrade from HTTPS. A server behind a reverse proxy often gives
// its own address as http://, so a target on the same host is changed back to HTTPS.
func resolve(at *url.URL, target string) (*url.URL, error) {
	next, err := at.Parse(target)
	if err == nil && next.Scheme == "http" && at.Scheme == "https" && strings.EqualFold(next.Hostname(), at.Hostname()) {
		next.Scheme, next.Host = at.Scheme, at.Host
	}
	if err != nil || next.User != nil || next.Scheme != "https" && next.Scheme != at.Scheme {
		return nil, fmt.Errorf("%s points to %.200q, which is not a URL as secure as itself", at, target)
	}
	return next, nil
}

func rootOf(at *url.URL) string {
	return at.Scheme + "://" + at.Host + strings.TrimRight(at.EscapedPath(), "/")
}

func (a authlibInjector) read(root string, reply reply) (*metadata, error) {
	var body struct {
		Meta *struct {
			Implementation string `json:"implementationName"`
		} `json:"meta"`
		SkinDomains []string `json:"skinDomains"`
		// Declare both spellings. JSON decoding ignores case, so the last one would otherwise overwrite the standard
		// one.
		Key      string `json:"signaturePublickey"`
		OtherKey string `json:"signaturePublicKey"`
	}
	err := reply.decode(&body)
	published := cmp.Or(body.Key, body.OtherKey)
	if published != "" {
		err = nil // Ignore a decoding error: meta is free-form, and PHP sends an empty object as [].
	} else if err == nil && body.Meta == nil {
		err = errors.New("the JSON has neither meta nor signaturePublickey")
	}
	if err != nil {
		return nil, fmt.Errorf("%s is not an authlib-injector API root: %w", root, err)
	}
	found := a.rootedAt(root)
	found.Gateway = body.Meta != nil && body.Meta.Implementation == "yggate"
	for _, entry := range body.SkinDomains {
		if entry == "" { // Blessing Skin lists an empty entry unless its operator has added domains.
			continue
		}
		if rule, usable := javahost.Rule(entry); !usable {
			found.ignore(dropped.SkinDomain, entry,
				"a skinDomains entry must be a host, or a dot and a domain, with no scheme, port, path or underscore")
		} else if len(found.SkinDomains) == maxSkinDomains {
			found.ignore(dropped.SkinDomain, entry, fmt.Sprint("a backend may have ", maxSkinDomains, " skin domains"))
		} else {
			found.SkinDomains = append(found.SkinDomains, rule)
		}
	}
	// Without a usable key, the backend's players can still log in, but have no skins.
	if key, err := signing.ParsePublicKey(published); err == nil {
		found.Keys = []signing.PublicKey{key}
	} else if published != "" {
		found.ignore(dropped.Key, "signaturePublickey", err.Error())
	}
	return found, nil
}
