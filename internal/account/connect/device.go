package connect

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

const (
	codeLifetime = 10 * time.Minute
	pollEvery    = 2 * time.Second
	// minCollectTime is the least that a launcher gets to fetch an answer.
	minCollectTime = 30 * time.Second
)

var (
	// startsPerClient lets a classroom begin at once.
	startsPerClient = limit.Every(3*time.Second, 60)
	wrongCodes      = limit.Every(6*time.Second, 10)
)

// request is a launcher's, from its start until it collects the answer. Every replica reads it.
type request struct {
	Code   secret.Code
	Device secret.Digest
	// From is a digest of the launcher's network, so that no address is stored.
	From    secret.Digest
	Expires time.Time

	Answer           step
	Account, Profile profile.ID
	// Whatever ends the session that answered voids the answer, and so does a new password, which may spare the session.
	Session, Password secret.Digest
}

func requestKey(code secret.Code) cache.Key { return "device:" + cache.Key(code.Digest()) }

func networkDigest(ctx context.Context, code secret.Code) secret.Digest {
	return secret.Token(string(code) + caller.From(ctx).Network().String()).Digest()
}

func (s *Service) save(ctx context.Context, r request) error {
	encoded, _ := json.Marshal(r) // holds nothing that can fail
	return s.store.TTLStore().Set(ctx, requestKey(r.Code), encoded, max(time.Until(r.Expires), minCollectTime))
}

func (s *Service) load(ctx context.Context, code secret.Code) (r request, err error) {
	encoded, err := s.store.TTLStore().Get(ctx, requestKey(code))
	if err == nil {
		err = json.Unmarshal(encoded, &r)
	}
	return r, err
}

// once runs a step of a request for the first to ask, and fails with taken for the rest. If the step fails, it can be tried again.
func (s *Service) once(ctx context.Context, r request, what step, taken error, run func() error) error {
	key := cache.Key(what) + " " + requestKey(r.Code)
	if first, err := s.store.TTLStore().Claim(ctx, key, codeLifetime+2*minCollectTime); !first {
		return cmp.Or(err, taken)
	}
	err := run()
	if err != nil {
		_ = s.store.TTLStore().Delete(context.WithoutCancel(ctx), key) // otherwise the player starts again
	}
	return err
}

// Prompt is what a launcher shows its player.
type Prompt struct {
	DeviceCode secret.Token `json:"device_code"`
	UserCode   secret.Code  `json:"user_code"`
	Page       config.URL   `json:"verification_uri"`
	FilledPage config.URL   `json:"verification_uri_complete"`
	ExpiresIn  int          `json:"expires_in"`
	Interval   int          `json:"interval"`
}

// CheckClient refuses any client but the shared one.
func CheckClient(id string) error {
	if id != ClientID {
		return errClient
	}
	return nil
}

// Start begins a launcher's sign-in. Scopes that we do not know, such as MSAL's profile, are ignored.
func (s *Service) Start(ctx context.Context, scope string) (Prompt, error) {
	if scopes := strings.Fields(cmp.Or(scope, grantedScope)); !slices.Contains(scopes, selectScope) || slices.Contains(scopes, readScope) {
		return Prompt{}, errScope
	}
	if err := s.starts.Take(ctx, caller.From(ctx).Network(), 1, startsPerClient); err != nil {
		return Prompt{}, err
	}
	// The device code starts with the player's, so that one read answers a poll.
	code := secret.NewCode()
	device := secret.Token(code) + "." + secret.NewToken()
	r := request{Code: code, Device: device.Digest(), From: networkDigest(ctx, code), Expires: time.Now().Add(codeLifetime)}
	if err := s.once(ctx, r, started, errors.New("a new code was in use"), func() error { return s.save(ctx, r) }); err != nil {
		return Prompt{}, err
	}
	s.count(started)
	page := s.config.Load().PublicURL + "/web/connect"
	return Prompt{device, code, page, page + "?code=" + config.URL(code), int(codeLifetime.Seconds()), int(pollEvery.Seconds())}, nil
}

// open returns a request that awaits an answer, for a code that a player typed.
func (s *Service) findUnanswered(ctx context.Context, typed secret.Code) (request, error) {
	client := caller.From(ctx).Network()
	if err := s.guesses.Take(ctx, client, 1, wrongCodes); err != nil {
		return request{}, err
	}
	r, err := s.load(ctx, typed)
	if errors.Is(err, fault.NotFound) {
		return r, fault.BadDeviceCode
	}
	s.guesses.Charge(client, -1, wrongCodes)
	if err == nil && r.Answer != "" {
		err = fault.BadDeviceCode
	}
	return r, err
}

// Question is what the consent page shows of a request.
type Question struct {
	Code secret.Code
	// Elsewhere is whether the launcher has another address than the browser.
	Elsewhere bool
}

// Ask returns the question behind a code.
func (s *Service) Ask(ctx context.Context, typed secret.Code) (Question, error) {
	r, err := s.findUnanswered(ctx, typed)
	return Question{r.Code, r.From != networkDigest(ctx, r.Code)}, err
}

// Allow lets the launcher play as one of the visitor's profiles. The caller has asked for a fresh secret.
func (s *Service) Allow(ctx context.Context, v *localauth.Visitor, typed secret.Code, chosen profile.ID) error {
	if _, err := playable(ctx, s.store.Queries, v.ID, chosen); errors.Is(err, fault.NotFound) {
		return fault.New(fault.Invalid, "auth.choose_profile")
	} else if err != nil {
		return err
	}
	return s.answer(ctx, typed, func(r *request) {
		r.Answer, r.Account, r.Profile, r.Session, r.Password = allowed, v.ID, chosen, v.Token.Digest, passwordDigest(v.Account)
	})
}

// Deny ends a request.
func (s *Service) Deny(ctx context.Context, typed secret.Code) error {
	return s.answer(ctx, typed, func(r *request) { r.Answer = denied })
}

func passwordDigest(account store.Account) secret.Digest {
	return secret.Token(account.PasswordHash).Digest()
}

func (s *Service) answer(ctx context.Context, typed secret.Code, fill func(*request)) error {
	r, err := s.findUnanswered(ctx, typed)
	if err != nil {
		return err
	}
	fill(&r)
	// Either answer takes the same turn, so that only one is given.
	if err = s.once(ctx, r, allowed, fault.BadDeviceCode, func() error { return s.save(ctx, r) }); err == nil {
		s.count(r.Answer)
	}
	return err
}

// Collect answers a launcher's poll. It gives the tokens once.
func (s *Service) Collect(ctx context.Context, device secret.Token) (tokens Tokens, err error) {
	code, _, wellFormed := strings.Cut(string(device), ".")
	if !wellFormed {
		return tokens, errInvalidGrant
	}
	r, err := s.load(ctx, secret.Code(code))
	switch {
	case errors.Is(err, fault.NotFound):
		return tokens, errExpired
	case err != nil:
		return tokens, err
	case r.Device != device.Digest():
		return tokens, errInvalidGrant
	case r.Answer == "":
		return tokens, ErrPending
	case r.Answer == denied:
		return tokens, errDenied
	}
	err = s.once(ctx, r, issued, errInvalidGrant, func() (err error) {
		tokens, err = s.issue(ctx, issued, func(tx *store.Tx) (store.Token, error) {
			account, err := tx.Account(ctx, r.Account)
			if err = cmp.Or(tx.StillSignedIn(ctx, r.Session), err); errors.Is(err, fault.BadToken) || err == nil && passwordDigest(account) != r.Password {
				err = errDenied
			}
			return store.AccountToken(store.LauncherToken, r.Account, r.Profile, secret.ClientToken(profile.RandomID().String())), err
		})
		return err
	})
	return tokens, err
}
