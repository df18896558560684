package backends

import (
	"context"
	"errors"
	"fmt"
	"net"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/signing"
)

const slowAnswer = time.Second

// Examine runs the doctor command's checks on one backend. It tries each route once, with made-up players and one
// player from options.Players, and stores nothing. ours is the gateway's key, or zero if there is none yet. If a
// required option is missing, the only finding is a fault that names it.
func Examine(ctx context.Context, settings config.Backend, options Options, ours signing.PublicKey) finding.List {
	if missing := options.missing(); len(missing) > 0 {
		var found finding.List
		found.Fault(useHTTPInstead, "backends.Examine: missing options: %s", strings.Join(missing, ", "))
		return found
	}
	e := examination{upstream: newUpstream(settings, options)}
	defer e.client.transport.CloseIdleConnections()
	e.checkSettings()
	e.checkBudget()
	if e.checkMetadata(ctx) {
		e.checkForLoop(ctx, ours)
		e.checkHasJoined(ctx)
		e.checkLookups(ctx)
		e.checkSkin(ctx)
	}
	return e.found
}

type examination struct {
	*upstream
	info  *backendInfo
	found finding.List
	// loops is whether the backend seems to fall back on this gateway.
	loops bool
}

func (e *examination) checkSettings() {
	backendURL := e.settings.URL.Parsed()
	if backendURL.Hostname() == "account.ely.by" {
		e.found.Warn("Use https://authserver.ely.by/api/authlib-injector.", "%s allows only 180 hasJoined calls an hour", e.settings.URL)
	}
	address := net.ParseIP(backendURL.Hostname())
	if backendURL.Scheme == "http" && backendURL.Hostname() != "localhost" && !address.IsLoopback() && !address.IsPrivate() {
		e.found.Warn("Use https://, unless the network in between is your own.",
			"%s is plain HTTP, so anyone on the network path can forge its replies", e.settings.URL)
	}
}

func (e *examination) checkBudget() {
	if rate := rateOf(&e.settings); e.guard.budgets.enabled() {
		e.found.OK("lookups may use %.0f requests a minute, in bursts of %.0f", rate.PerSecond*60, rate.Burst)
	} else {
		e.found.Warn("Remove rate_limit.lookups_per_second: 0, unless only your own servers can reach the gateway.",
			"lookups are not limited, so one client can use up the backend's rate limit")
	}
}

func (e *examination) checkMetadata(ctx context.Context) (usable bool) {
	ctx, cancel := context.WithTimeout(ctx, e.settings.Timeout)
	defer cancel()
	known, err := e.dialect.fetchMetadata(ctx, e.client)
	switch builtIn := e.dialect.builtIn(); {
	case builtIn != nil && err != nil:
		known = builtIn
		e.found.Warn(e.fixFor(err), "%s/publickeys: %v; only the built-in key is known", known.Services, err)
	case err != nil && e.worksWithoutMetadata():
		known = e.dialect.guess()
		e.found.Warn("Tell its operator. Until then, its skins are dropped.", "%s: %v; logins work all the same", e.settings.URL, err)
	case err != nil:
		e.found.Fault(e.fixFor(err), "%s: %v", e.settings.URL, err)
		return false
	case builtIn == nil:
		e.found.OK("API root %s, skin domains %v", strings.TrimSuffix(known.Auth, "/authserver"), known.SkinDomains)
		e.checkHost(known)
	}
	for _, entry := range known.ignored {
		e.found.Warn("Tell its operator.", "%s %.100q is ignored: %s", entry.what, entry.value, entry.why)
	}
	if len(known.Keys) > 0 {
		e.found.OK("key: RSA, %d bits", known.Keys[0].N.BitLen())
	} else if err == nil && e.settings.VerifyTextures {
		e.found.Warn("Ask its operator for one, or set verify_textures: false.",
			"it publishes no usable key, so its players will have no skins")
	}
	e.info = &backendInfo{metadata: *known}
	e.infoCache.current.Store(e.info)
	return true
}

// checkHost warns of a backend that sends its clients to another host. Logins then depend on the old host's redirect.
func (e *examination) checkHost(known *metadata) {
	root := config.URL(strings.TrimSuffix(known.Auth, "/authserver"))
	if known.redirected && root.Parsed().Host != e.settings.URL.Parsed().Host {
		e.found.Warn("Set the backend's url to "+string(root)+", and keep its name.", "%s redirects to another host", e.settings.URL)
	}
}

// worksWithoutMetadata tests the guessed endpoints with a name lookup, because only a working backend answers that with
// a list.
func (e *examination) worksWithoutMetadata() bool {
	ctx, cancel := context.WithTimeout(context.Background(), e.settings.Timeout)
	defer cancel()
	_, err := e.fetchNames(ctx, &backendInfo{metadata: *e.dialect.guess()}, []profile.Name{madeUpName()})
	return err == nil || errors.Is(err, fault.NotFound)
}

// checkSkin verifies the textures of one player who has logged in here, if there is one.
func (e *examination) checkSkin(ctx context.Context) {
	if e.knownPlayers.stored == nil {
		return
	}
	known, err := e.knownPlayers.stored.SomePlayer(ctx, e.settings.Name, profile.RandomID())
	if err != nil {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, e.settings.Timeout)
	defer cancel()
	reply, err := e.client.send(ctx, request{url: e.info.profileURL(known.ID)})
	var body playerBody
	if err != nil || reply.decode(&body) != nil {
		return // The other checks report this failure.
	}
	property, found, err := body.textures()
	if !found {
		return
	}
	var checked checkedTextures
	if err == nil {
		checked, err = e.info.check(property, e.settings.VerifyTextures)
	}
	for _, image := range checked.refused {
		if image.address != "" {
			err = fmt.Errorf("%.200s: %s", image.address, image.why)
		}
	}
	if err != nil {
		e.found.Warn("Tell its operator.", "textures of its player %s are dropped: %v", known.Name, err)
	} else {
		e.found.OK("the textures of its player %s pass", known.Name)
	}
}

func (e *examination) checkHasJoined(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, e.settings.Timeout)
	defer cancel()
	address, started := e.info.hasJoinedURL(Join{Name: "Steve", ServerID: profile.MadeUpServerID()}), time.Now()
	reply, err := e.client.send(ctx, request{url: address})
	took := time.Since(started).Round(time.Millisecond)
	address, _, _ = strings.Cut(address, "?")
	var body playerBody
	if err == nil && !reply.saysNotJoined() {
		err = reply.decode(&body)
	}
	switch {
	case err != nil:
		e.found.Fault(e.fixFor(err), "%s: %v", address, err)
	case body.ID != "" && body.Error == "":
		e.found.Fault("Remove this backend: anyone could log in as its players.",
			"%s said yes (status 200) to a login that never happened", address)
	case took > slowAnswer:
		e.found.Warn("Game servers wait only 5 seconds. Try a proxy closer to the backend.",
			"hasJoined took %s to say \"not joined\" with status %d", took, reply.status)
	default:
		e.found.OK("hasJoined says \"not joined\" with status %d, in %s", reply.status, took)
	}
}

func (e *examination) checkLookups(ctx context.Context) {
	var names []profile.Name
	for range e.settings.BatchSize {
		names = append(names, madeUpName())
	}
	_, namesErr := e.lookUpNames(ctx, names)
	_, profileErr := e.ByID(ctx, profile.RandomID())
	check := func(what, address string, err error) {
		switch {
		case err == nil || errors.Is(err, fault.NotFound):
			e.found.OK("%s work", what)
		case isUnclear(err):
			e.found.Warn("If url is right and the backend is up, this is how it reports an unknown player. "+
				"yggate accepts that reply once one of its players has logged in here. Until then, first logins at later backends fail.",
				"%s: %v", address, errors.Unwrap(err))
		default:
			e.found.Fault(e.fixFor(err), "%s: %v", address, errors.Unwrap(err))
		}
	}
	check(fmt.Sprintf("lookups of %d names at once", len(names)), e.info.API+"/profiles/minecraft", namesErr)
	check("lookups by UUID", e.info.Session+"/session/minecraft/profile/", profileErr)
}

const loopFix = "If it is this gateway, remove it from backends. " +
	"If it falls back on this gateway (Drasl's FallbackAPIServers), remove that entry: " +
	"each waits for the other, on unknown UUIDs and on the skins of players who have none."

// checkForLoop detects a backend that falls back on this gateway. Such a server publishes the keys of its fallback
// servers.
func (e *examination) checkForLoop(ctx context.Context, ours signing.PublicKey) {
	if ours.PublicKey == nil || e.settings.Type == config.TypeMojang {
		return
	}
	isOurs := func(key signing.PublicKey) bool { return key.Equal(ours.PublicKey) }
	published, _ := e.askForKeys(ctx, struct{}{}) // Many servers do not have this route.
	if slices.ContainsFunc(e.info.Keys, isOurs) || slices.ContainsFunc(usableKeys(published.ProfileProperty), isOurs) {
		e.loops = true
		e.found.Warn(loopFix, "it publishes this gateway's key, so it may be a loop")
	}
}

func (e *examination) fixFor(err error) string {
	status, answered := errors.AsType[statusError](err)
	_, unresolved := errors.AsType[*net.DNSError](err)
	_, unreachable := errors.AsType[*net.OpError](err)
	switch {
	case outcomeOf(err) == outcomeRateLimited:
		return "It is rate limiting this address. Wait, or give the backend a proxy."
	case finding.TLSFix(err) != "":
		return finding.TLSFix(err)
	case unresolved:
		return "Check the spelling of the host, and this machine's DNS."
	case outcomeOf(err) == outcomeTimeout && e.loops:
		return loopFix
	case outcomeOf(err) == outcomeTimeout && e.info != nil:
		return fmt.Sprintf("It is reachable, but did not answer this request within %s. "+
			"If it falls back on other servers, one of them may be slow, or be this gateway. Otherwise, raise timeout.", e.settings.Timeout)
	case outcomeOf(err) == outcomeTimeout:
		return fmt.Sprintf("It did not answer within %s. Check firewalls, raise timeout, or give the backend a proxy.", e.settings.Timeout)
	case unreachable && e.settings.Proxy != "":
		return "Check the backend's proxy."
	case unreachable:
		return "Check that it is running, and the host and port."
	case answered && status.status >= 500:
		return "It is failing. Try again later, or tell its operator."
	case answered && e.info != nil && e.settings.BatchSize > 2 && !status.page && status.status != 404:
		return "Lower batch_size."
	case answered && status.page && status.status == 403:
		return "A firewall or a bot check answered in its place. " +
			"Ask its operator to let this address through, or give the backend a proxy."
	}
	return "Give as url the address that the site shows for authlib-injector. It often ends in /api/yggdrasil or /authlib-injector."
}
