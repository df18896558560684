package config

import (
	"errors"
	"fmt"
	"log/slog"
	"math"
	"net/netip"
	"net/url"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/protocol/javahost"
	"github.com/yggate/yggate/internal/textfile"
)

// enum is a string type with a fixed set of values.
type enum interface{ choices() []string }

// set stores text, from the file or a variable, in target.
func (l *loader) set(key, text string, target reflect.Value) {
	if bad, ok := errors.AsType[*textfile.Error](textfile.Check(text)); ok {
		l.fail(key, bad.Message)
		return
	}
	text = strings.TrimSpace(text)
	var err error
	if target.Type() == reflect.TypeFor[Secret]() {
		text, err = l.secret(key, text)
	}
	if err == nil {
		err = setScalar(text, target)
	}
	if err != nil {
		l.fail(key, err.Error())
	}
}

func setScalar(text string, target reflect.Value) (err error) {
	switch field := target.Addr().Interface().(type) {
	case *time.Duration:
		*field, err = ParseDuration(text)
	case *URL:
		*field, err = parseURL(text)
	case *netip.Prefix:
		*field, err = parseNetwork(text)
	case *Networks:
		*field, err = parseNetworks(text)
	case *[]ServerPattern:
		*field = nil
		for pattern := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
			*field = append(*field, ServerPattern(pattern))
		}
	case *[]string:
		*field = []string{text}
	case *[]EventType:
		return errors.New("write a list in brackets, such as [ban.added, ban.lifted]")
	case *bool:
		*field, err = parseBool(text)
	case *slog.Level:
		if field.UnmarshalText([]byte(text)) != nil {
			return badChoice(text, []string{"debug", "info", "warn", "error"})
		}
	case *int:
		if *field, err = strconv.Atoi(strings.ReplaceAll(text, "_", "")); err != nil {
			return fmt.Errorf("%s is not a whole number; write a value such as 10", quoted(text))
		}
	case *float64:
		if *field, err = strconv.ParseFloat(text, 64); err != nil || math.IsNaN(*field) || math.IsInf(*field, 0) {
			return fmt.Errorf("%s is not a number; write a value such as 10 or 0.5", quoted(text))
		}
	case enum:
		if !slices.Contains(field.choices(), text) {
			return badChoice(text, field.choices())
		}
		target.SetString(text)
	default:
		target.SetString(text)
	}
	return err
}

func badChoice(text string, choices []string) error {
	return fmt.Errorf("%s is not allowed here; %s", quoted(text), suggest(text, choices))
}

func parseBool(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "on":
		return true, nil
	case "false", "no", "off":
		return false, nil
	}
	return false, badChoice(text, []string{"true", "false"})
}

// parseURL validates and normalises a URL. Its errors never quote the input, which may contain a password.
func parseURL(text string) (URL, error) {
	if text == "" {
		return "", nil
	}
	parsed, err := url.Parse(text)
	switch {
	case err != nil || (parsed.Scheme != "http" && parsed.Scheme != "https") || parsed.Hostname() == "":
		return "", errors.New("write a full http:// or https:// URL, such as https://auth.example.com")
	case parsed.User != nil:
		return "", errors.New("remove the user name and password from the URL")
	case strings.ContainsAny(text, "?#"):
		return "", errors.New("remove the query or fragment from the URL (the ? or # and everything after it)")
	case parsed.Port() != "" && !validPort(parsed.Port()):
		return "", errors.New("the URL's port must be at most 65535")
	}
	parsed.Host = strings.ToLower(javahost.ASCII(parsed.Host))
	return URL(strings.TrimRight(parsed.String(), "/")), nil
}

func validPort(port string) bool {
	_, err := strconv.ParseUint(port, 10, 16)
	return err == nil
}

// parseNetworks reads a list that is written on one line, as it is in an environment variable.
func parseNetworks(text string) (Networks, error) {
	var networks Networks
	for field := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		network, err := parseNetwork(field)
		if err != nil {
			return nil, err
		}
		networks = append(networks, network)
	}
	return networks, nil
}

func parseNetwork(text string) (netip.Prefix, error) {
	prefix, err := netip.ParsePrefix(text)
	if err != nil {
		addr, err := netip.ParseAddr(text)
		if err != nil {
			return prefix, fmt.Errorf("%s is not an IP address or CIDR; write a value such as 192.0.2.7 or 10.0.0.0/8", quoted(text))
		}
		prefix = netip.PrefixFrom(addr, addr.BitLen())
	}
	// Convert an IPv4-mapped IPv6 network to IPv4. Networks.Contains converts addresses in the same way, so the network
	// would otherwise match nothing.
	const mappingBits = 96
	if prefix.Addr().Is4In6() && prefix.Bits() >= mappingBits {
		prefix = netip.PrefixFrom(prefix.Addr().Unmap(), prefix.Bits()-mappingBits)
	}
	return prefix.Masked(), nil
}
