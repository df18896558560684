package membership

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/httpclient"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/version"
)

// Discord's error codes.
const (
	unknownGuild  = 10004
	unknownMember = 10007
	unknownUser   = 10013
)

const requestTimeout = 5 * time.Second

var (
	client = httpclient.New(httpclient.Options{Timeout: requestTimeout})

	errUnknownRole = errors.New("the Discord server has no role with the configured ID")
)

// apiError is a reply whose status is not 200.
type apiError struct {
	status int
	Code   int `json:"code"`
	// RetryAfter is in seconds. Discord sets it with status 429.
	RetryAfter float64 `json:"retry_after"`
}

func (e *apiError) Error() string {
	switch {
	case e.status == http.StatusUnauthorized:
		return "the bot token was rejected by Discord"
	case e.Code == unknownGuild:
		return "the guild ID is wrong, or the bot is not in that Discord server"
	}
	return fmt.Sprintf("the Discord API answered with status %d and error code %d", e.status, e.Code)
}

// retryAfter returns how long Discord asked yggate to wait, or zero.
func retryAfter(err error) time.Duration {
	refusal, ok := errors.AsType[*apiError](err)
	if !ok || refusal.status != http.StatusTooManyRequests {
		return 0
	}
	const most = 3600
	return time.Duration(min(max(refusal.RetryAfter, 1), most) * float64(time.Second))
}

// getFromGuild reads a path below the provider's guild.
func getFromGuild[T any](ctx context.Context, p config.Provider, path string) (reply T, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, string(p.Issuer)+"/api/v10/guilds/"+p.Guild+path, nil)
	if err != nil {
		return reply, err
	}
	request.Header.Set("Authorization", "Bot "+p.BotToken.Reveal())
	request.Header.Set("User-Agent", "DiscordBot (https://github.com/yggate/yggate, "+version.String()+")")
	response, err := client.Do(request)
	if err != nil {
		return reply, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		refusal := &apiError{status: response.StatusCode}
		_ = json.NewDecoder(response.Body).Decode(refusal) // An error page from a proxy has no code.
		return reply, refusal
	}
	err = json.NewDecoder(response.Body).Decode(&reply)
	return reply, err
}

// checkGuild confirms that the bot can read the guild, and that the required role still exists.
func checkGuild(ctx context.Context, p config.Provider) error {
	type role struct {
		ID string `json:"id"`
	}
	roles, err := getFromGuild[[]role](ctx, p, "/roles")
	if err == nil && p.Role != "" && !slices.Contains(roles, role{p.Role}) {
		return errUnknownRole
	}
	return err
}

// isMember applies the same rule as a sign-in through the provider. Only a definite answer returns no error.
func isMember(ctx context.Context, p config.Provider, user store.Subject) (bool, error) {
	member, err := getFromGuild[struct {
		Roles []string `json:"roles"`
		// Pending is true until the member has accepted the server's rules.
		Pending bool `json:"pending"`
	}](ctx, p, "/members/"+url.PathEscape(string(user)))
	refusal, refused := errors.AsType[*apiError](err)
	switch {
	case refused && refusal.status == http.StatusNotFound && (refusal.Code == unknownMember || refusal.Code == unknownUser):
		return false, nil
	case err != nil:
		return false, err
	case member.Roles == nil:
		return false, errors.New("the Discord API returned a member without a list of roles")
	}
	return !member.Pending && (p.Role == "" || slices.Contains(member.Roles, p.Role)), nil
}

// Examine checks a provider's bot for the doctor command.
func Examine(ctx context.Context, p config.Provider) (found finding.List) {
	if err := checkGuild(ctx, p); err != nil {
		found.Fault("Check bot_token, guild and role, and invite the bot to the server. Until then, nobody is suspended or restored.",
			"%.300v", err)
		return found
	}
	found.OK("the bot can read the Discord server and its roles")
	return found
}
