package web

import (
	"slices"
	"strconv"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const tokensShown = 100

// tokenLifetimes are the choices of the form, in days. Zero means that the token never expires.
var tokenLifetimes = []int{0, 7, 30, 365}

type tokenRow struct {
	store.StoredSecret
	// Creator is the username of the administrator who created the token in the portal, or "".
	Creator profile.Login
}

type tokensData struct {
	Tokens    []tokenRow
	Scopes    []string
	Lifetimes []int
}

func tokensPage(r *request) error {
	tokens, err := r.Records.StoredSecrets(r.ctx, store.AdminTokenSecret, store.Page{Limit: tokensShown})
	if err != nil {
		return err
	}
	data := tokensData{Scopes: store.AllScopes.Names(), Lifetimes: tokenLifetimes}
	for _, token := range tokens {
		row := tokenRow{StoredSecret: token}
		if token.Issuer.Via == store.ViaPortal {
			id, _ := profile.ParseID(token.Issuer.ID) // An invalid ID is zero, which matches no account.
			creator, err := fault.Optional(r.Records.Account(r.ctx, id))
			if err != nil {
				return err
			}
			row.Creator = creator.Login
		}
		data.Tokens = append(data.Tokens, row)
	}
	return show(r, "admin_tokens", data)
}

func issueToken(r *request) error {
	var names []string
	for _, name := range store.AllScopes.Names() {
		if r.field("scope_"+name) != "" {
			names = append(names, name)
		}
	}
	scopes, err := store.ParseScopes(names)
	if err != nil {
		return err
	}
	days, err := strconv.Atoi(r.field("days"))
	if err != nil || !slices.Contains(tokenLifetimes, days) {
		return fault.New(fault.Invalid, "tokens.choose_lifetime")
	}
	by, err := r.reauthenticate()
	if err != nil {
		return err
	}
	issued, err := r.Accounts.IssueToken(r.ctx, by, r.field("label"), scopes, time.Duration(days)*24*time.Hour)
	if err != nil {
		return err
	}
	return show(r, "admin_token", struct{ Label, Token string }{issued.Label, string(issued.Code)})
}

func revokeToken(r *request) error {
	return r.finish(r.Accounts.Revoke(r.ctx, store.AdminTokenSecret, store.SecretID(r.field("token"))), "/admin/tokens", "revoked")
}
