package connect

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

const (
	codeLifetime = 10 * time.Minute
	pollEvery    = 2 * time.Second
	// minCollectTime is how long a launcher has to fetch an answer that was given just before the code expired.
	minCollectTime = 30 * time.Second
)

// request is a launcher's sign-in, from its start until the launcher collects the answer.
type request struct {
	Code   secret.Code
	Device secret.Digest
	// From is a digest of the launcher's network, so that no IP address is stored.
	From    secret.Digest
	Expires time.Time

	Answer           step
	Account, Profile profile.ID
	// Session and Password are digests of the portal session that answered, and of the account's password hash. The
	// answer becomes invalid if that session ends or the password changes.
	Session, Password secret.Digest
}

func networkDigest(ctx context.Context, code secret.Code) secret.Digest {
	return secret.Token(string(code) + caller.From(ctx).Network().String()).Digest()
}

func (s *Service) save(ctx context.Context, r request) error {
	return s.requests.PutFor(ctx, r.Code.Digest(), r, max(time.Until(r.Expires), minCollectTime))
}

// once runs a step of a request for the first caller, and returns the error taken to later callers. It does not
// use ephemeral's TakeOnce, because a request has several steps, and a step that fails can be tried again.
func (s *Service) once(ctx context.Context, r request, what step, taken error, run func() error) error {
	key := cache.Key(what) + " device:" + cache.Key(r.Code.Digest())
	first, err := s.store.TTLStore().Claim(ctx, key, codeLifetime+2*minCollectTime)
	if err != nil {
		return err
	}
	if !first {
		return taken
	}
	err = run()
	if err != nil {
		_ = s.store.TTLStore().Delete(context.WithoutCancel(ctx), key) // If this fails too, the player must start again.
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

// CheckClient accepts only ClientID, which all launchers share.
func CheckClient(id string) error {
	if id != ClientID {
		return errClient
	}
	return nil
}

// Start begins a launcher's sign-in. It ignores unknown scopes, such as the "profile" scope that the MSAL library
// adds.
func (s *Service) Start(ctx context.Context, scope string) (Prompt, error) {
	scopes := strings.Fields(cmp.Or(scope, grantedScope))
	if !slices.Contains(scopes, selectScope) || slices.Contains(scopes, readScope) {
		return Prompt{}, errScope
	}
	if err := s.starts.Take(ctx, caller.From(ctx).Network(), 1, limit.DeviceCodeRate); err != nil {
		return Prompt{}, err
	}
	// The device code starts with the user code, so that a poll needs only one read.
	code := secret.NewCode()
	device := secret.Token(code) + "." + secret.NewToken()
	r := request{Code: code, Device: device.Digest(), From: networkDigest(ctx, code), Expires: time.Now().Add(codeLifetime)}
	if err := s.once(ctx, r, started, errors.New("the new user code is already in use"), func() error { return s.save(ctx, r) }); err != nil {
		return Prompt{}, err
	}
	s.count(started)
	page := s.config.Load().PublicURL + "/web/connect"
	return Prompt{device, code, page, page + "?code=" + config.URL(code), int(codeLifetime.Seconds()), int(pollEvery.Seconds())}, nil
}

// find returns the request for a code that a player typed. Unknown codes count against the client's rate limit.
func (s *Service) find(ctx context.Context, typed secret.Code) (request, error) {
	client := caller.From(ctx).Network()
	if err := s.guesses.Take(ctx, client, 1, limit.WrongCodeRate); err != nil {
		return request{}, err
	}
	r, err := s.requests.Get(ctx, typed.Digest())
	if errors.Is(err, fault.NotFound) {
		return r, fault.BadDeviceCode
	}
	s.guesses.Charge(client, -1, limit.WrongCodeRate)
	return r, err
}

// Question is what the consent page shows about a request.
type Question struct {
	Code secret.Code
	// Elsewhere reports that the launcher and the browser are on different networks.
	Elsewhere bool
}

// Ask returns what to show the player who typed a code.
func (s *Service) Ask(ctx context.Context, typed secret.Code) (Question, error) {
	r, err := s.find(ctx, typed)
	if err == nil && r.Answer != "" {
		err = fault.BadDeviceCode
	}
	return Question{r.Code, r.From != networkDigest(ctx, r.Code)}, err
}

// Approve lets the launcher play as one of the profiles of the account that re-authenticated.
func (s *Service) Approve(ctx context.Context, by account.Reauth, typed secret.Code, chosen profile.ID) error {
	if by.Session() == nil {
		return fault.New(fault.Forbidden, "account.reauthenticate")
	}
	return s.allow(ctx, by.Account(), by.Session(), typed, chosen)
}

func (s *Service) allow(ctx context.Context, owner store.Account, session *store.Token, typed secret.Code, chosen profile.ID) error {
	if _, err := playable(ctx, s.store.Queries, owner.ID, chosen); errors.Is(err, fault.NotFound) {
		return fault.New(fault.Invalid, "auth.choose_profile")
	} else if err != nil {
		return err
	}
	return s.answer(ctx, typed, func(r *request) {
		r.Answer, r.Account, r.Profile, r.Session, r.Password = allowed, owner.ID, chosen, session.Digest, passwordDigest(owner)
	})
}

// Deny refuses a launcher's request.
func (s *Service) Deny(ctx context.Context, typed secret.Code) error {
	return s.answer(ctx, typed, func(r *request) { r.Answer = denied })
}

func passwordDigest(owner store.Account) secret.Digest {
	return secret.Token(owner.PasswordHash).Digest()
}

// answer stores the player's answer. Repeating the same answer succeeds, because players often press a button twice.
func (s *Service) answer(ctx context.Context, typed secret.Code, fill func(*request)) error {
	r, err := s.find(ctx, typed)
	if err != nil {
		return err
	}
	fill(&r)
	ctx = context.WithoutCancel(ctx) // A second press cancels the browser's first request.
	// Allowing and denying claim the same step, so that a request gets only one answer.
	err = s.once(ctx, r, allowed, fault.BadDeviceCode, func() error { return s.save(ctx, r) })
	if errors.Is(err, fault.BadDeviceCode) {
		return s.awaitSameAnswer(ctx, r)
	}
	if err == nil {
		s.count(r.Answer)
	}
	return err
}

// awaitSameAnswer fails unless the answer that another call has stored, or is storing now, is the same as wanted.
func (s *Service) awaitSameAnswer(ctx context.Context, wanted request) error {
	const attempts, pause = 20, 50 * time.Millisecond
	for range attempts {
		r, err := fault.Optional(s.requests.Get(ctx, wanted.Code.Digest()))
		switch {
		case err != nil:
			return err
		case r.Answer == "":
			background.Sleep(ctx, pause)
		case r.Answer == wanted.Answer && r.Account == wanted.Account && r.Profile == wanted.Profile:
			return nil
		default:
			return fault.BadDeviceCode
		}
	}
	return fault.BadDeviceCode
}

// AllowedBy reports whether an account has already allowed the request with this code.
func (s *Service) AllowedBy(ctx context.Context, owner profile.ID, typed secret.Code) bool {
	r, err := s.requests.Get(ctx, typed.Digest())
	return err == nil && r.Answer == allowed && r.Account == owner
}

// Collect answers a launcher's poll. It issues the tokens only once.
func (s *Service) Collect(ctx context.Context, device secret.Token) (tokens Tokens, err error) {
	code, _, wellFormed := strings.Cut(string(device), ".")
	if !wellFormed {
		return tokens, errInvalidGrant
	}
	r, err := s.requests.Get(ctx, secret.Code(code).Digest())
	switch {
	case errors.Is(err, fault.NotFound):
		return tokens, errExpired
	case err != nil:
		return tokens, err
	case r.Device != device.Digest():
		// Reply as for an unknown code. This endpoint has no rate limit, so it must not reveal which user codes exist.
		return tokens, errExpired
	case r.Answer == "":
		return tokens, ErrPending
	case r.Answer == denied:
		return tokens, errDenied
	}
	err = s.once(ctx, r, issued, errInvalidGrant, func() (err error) {
		tokens, err = s.issue(ctx, issued, func(tx *store.Tx, next Tokens) (store.Token, error) {
			token, err := allowedToken(ctx, tx, r)
			if err != nil {
				return token, err
			}
			token.Digest, token.Refresh, token.IssuedAt = next.Access.Digest(), next.Refresh.Digest(), time.Now()
			return token, tx.AddToken(ctx, token, s.config.Load().Accounts.MaxTokens)
		})
		return err
	})
	return tokens, err
}

// allowedToken returns the token that a request was allowed, if the player's answer is still valid.
func allowedToken(ctx context.Context, tx *store.Tx, r request) (store.Token, error) {
	err := tx.StillSignedIn(ctx, r.Session)
	if errors.Is(err, fault.BadToken) {
		return store.Token{}, errDenied
	}
	if err != nil {
		return store.Token{}, err
	}
	owner, err := tx.Account(ctx, r.Account)
	if err != nil {
		return store.Token{}, err
	}
	if passwordDigest(owner) != r.Password {
		return store.Token{}, errDenied
	}
	return store.AccountToken(store.LauncherToken, r.Account, r.Profile, secret.ClientToken(profile.RandomID().String())), nil
}
