package cache

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	"net/url"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/logging"

	"github.com/yggate/yggate/internal/config"
)

// quietRedis stops the client's own log, which repeats every failed dial.
var quietRedis = sync.OnceFunc(logging.Disable)

// newRedisClient parses a URL of the form redis[s][+sentinel|+cluster]://... It accepts the query options of
// go-redis, and ca_file.
func newRedisClient(address config.Secret) (redis.UniversalClient, error) {
	quietRedis()
	parsed, err := url.Parse(address.Reveal())
	if err != nil { // Do not return this error, because it quotes the URL and its password.
		return nil, errors.New("redis: not a URL; percent-encode special characters in the password, " +
			"and list more hosts as ?addr=HOST:PORT")
	}
	var mode string
	parsed.Scheme, mode, _ = strings.Cut(parsed.Scheme, "+")
	query := parsed.Query()
	caFile := query.Get("ca_file")
	query.Del("ca_file")
	if mode == "" && query.Has("master_name") {
		mode = "sentinel"
	}
	parsed.RawQuery = query.Encode()

	var client redis.UniversalClient
	switch mode {
	case "":
		client, err = singleClient(parsed.String(), caFile)
	case "sentinel":
		client, err = sentinelClient(parsed.String(), caFile)
	case "cluster":
		client, err = clusterClient(parsed.String(), caFile)
	default:
		err = errors.New("the scheme must be redis or rediss, optionally followed by +sentinel or +cluster")
	}
	if err != nil {
		return nil, fmt.Errorf("redis: %s", strings.TrimPrefix(err.Error(), "redis: "))
	}
	return client, nil
}

// Each client obeys the context's deadline and does not retry, because yggate can always continue without Redis.

func singleClient(address, caFile string) (redis.UniversalClient, error) {
	options, err := redis.ParseURL(address)
	if err == nil {
		err = loadCAFile(options.TLSConfig, caFile)
	}
	if err != nil {
		return nil, err
	}
	options.ContextTimeoutEnabled, options.MaxRetries, options.DialerRetries = true, -1, 1
	return redis.NewClient(options), nil
}

// sentinelStepTimeout is the default limit for connecting to one node of a Sentinel group, and for reading one reply.
const sentinelStepTimeout = time.Second

func sentinelClient(address, caFile string) (redis.UniversalClient, error) {
	options, err := redis.ParseFailoverURL(address)
	if err == nil {
		err = loadCAFile(options.TLSConfig, caFile)
	}
	if err == nil && options.MasterName == "" {
		err = errors.New("a Sentinel URL needs ?master_name=NAME")
	}
	if err != nil {
		return nil, err
	}
	options.ContextTimeoutEnabled, options.MaxRetries, options.DialerRetries = true, -1, 1
	// go-redis asks Sentinel for the master while it dials, and gives up a hung Sentinel only if that request fails before
	// the dial's own deadline. So each step must time out several times sooner than the whole dial.
	nodeTimeout := cmp.Or(options.DialTimeout, sentinelStepTimeout)
	options.ReadTimeout = cmp.Or(options.ReadTimeout, sentinelStepTimeout)
	options.DialTimeout = 5 * max(nodeTimeout, options.ReadTimeout, sentinelStepTimeout)
	options.Dialer = nodeDialer(options.TLSConfig, nodeTimeout)
	if options.Dialer == nil {
		options.Dialer = (&net.Dialer{Timeout: max(0, nodeTimeout)}).DialContext
	}
	return redis.NewFailoverClient(options), nil
}

func clusterClient(address, caFile string) (redis.UniversalClient, error) {
	options, err := redis.ParseClusterURL(address)
	if err == nil {
		err = loadCAFile(options.TLSConfig, caFile)
	}
	if err != nil {
		return nil, err
	}
	options.ContextTimeoutEnabled, options.MaxRetries, options.DialerRetries = true, -1, 1
	options.Dialer = nodeDialer(options.TLSConfig, options.DialTimeout)
	return redis.NewClusterClient(options), nil
}

func loadCAFile(settings *tls.Config, caFile string) error {
	if caFile == "" {
		return nil
	}
	if settings == nil {
		return errors.New("ca_file needs the scheme rediss")
	}
	certificates, err := os.ReadFile(caFile)
	if err != nil {
		return err
	}
	settings.RootCAs = x509.NewCertPool()
	if !settings.RootCAs.AppendCertsFromPEM(certificates) {
		return fmt.Errorf("%s contains no PEM certificate", caFile)
	}
	return nil
}
