package sso

import (
	"context"
	"errors"
	"net/http"
	"slices"

	"golang.org/x/oauth2"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
)

func discordEndpoint(p config.Provider) oauth2.Endpoint {
	return oauth2.Endpoint{
		AuthURL:   string(p.Issuer) + "/oauth2/authorize",
		TokenURL:  string(p.Issuer) + "/api/oauth2/token",
		AuthStyle: oauth2.AuthStyleInHeader,
	}
}

func discordScopes(p config.Provider) []string {
	if p.Guild == "" {
		return []string{"identify"}
	}
	return []string{"identify", "guilds.members.read"}
}

func discordUserURL(p config.Provider) string { return string(p.Issuer) + "/api/v10/users/@me" }

func discordUser(ctx context.Context, p config.Provider, token *oauth2.Token) (user, error) {
	found, err := fetchUser(ctx, discordUserURL(p), token, "id", "username")
	if err != nil || p.Guild == "" {
		return found, err
	}
	member, err := getJSON[struct {
		Roles []string `json:"roles"`
		// Pending is true until the member has accepted the server's rules.
		Pending bool `json:"pending"`
	}](ctx, discordUserURL(p)+"/guilds/"+p.Guild+"/member", token)
	lacksRole := p.Role != "" && !slices.Contains(member.Roles, p.Role)
	if errors.Is(err, statusError(http.StatusNotFound)) || err == nil && (member.Pending || lacksRole) {
		return user{}, fault.NotMember
	}
	return found, err
}
