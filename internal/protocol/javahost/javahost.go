// Package javahost parses host names as the game does. The game compares skinDomains with the result of Java's
// URI.getHost, which is null for anything that is not strictly a valid host name.
package javahost

import (
	"net"
	"net/netip"
	"net/url"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/net/idna"
)

const maxLength = 253

const label = `[A-Za-z0-9](?:[A-Za-z0-9-]*[A-Za-z0-9])?`

// hostName has one label, or several of which the last begins with a letter.
var hostName = regexp.MustCompile(`^(?:` + label + `|(?:` + label + `\.)+[A-Za-z](?:[A-Za-z0-9-]*[A-Za-z0-9])?)\.?$`)

// Of returns a URL's host as Java reads it, or false if Java reads none.
func Of(address *url.URL) (string, bool) {
	host := address.Hostname()
	if ip, err := netip.ParseAddr(host); err == nil {
		if ip.Is6() {
			host = "[" + host + "]"
		}
		return host, true
	}
	return host, hostName.MatchString(host)
}

// ASCII converts an internationalised host to Punycode (xn--), which Java can parse. Other hosts are unchanged.
func ASCII(host string) string {
	if !strings.ContainsFunc(host, func(r rune) bool { return r > unicode.MaxASCII }) {
		return host
	}
	name, port, hasPort := strings.Cut(host, ":")
	ascii, err := idna.Lookup.ToASCII(name)
	if err != nil {
		return host
	}
	if hasPort {
		return ascii + ":" + port
	}
	return ascii
}

// Rule converts an entry of skinDomains to the form that Java compares with. It returns false if the entry can match no
// host.
func Rule(entry string) (string, bool) {
	if len(entry) > maxLength {
		return entry, false
	}
	bare := strings.Trim(entry, "[]")
	if _, err := netip.ParseAddr(bare); err == nil {
		return Of(&url.URL{Host: net.JoinHostPort(bare, "0")})
	}
	name, below := strings.CutPrefix(entry, ".")
	name = ASCII(name)
	if below {
		return "." + name, hostName.MatchString(name)
	}
	return name, hostName.MatchString(name)
}
