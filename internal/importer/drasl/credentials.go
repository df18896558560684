package drasl

import (
	"context"
	"database/sql"
	"fmt"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/textfile"
)

// credentials adds OIDC identities and Minecraft Tokens (Drasl's launcher passwords) to the batch's accounts.
func (t tables) credentials(ctx context.Context, hasOIDC, hasTokens bool) error {
	accounts := map[profile.ID]*importer.Account{}
	for i := range t.batch.Accounts {
		accounts[t.batch.Accounts[i].ID] = &t.batch.Accounts[i]
	}
	accountOf := func(uuid string) *importer.Account {
		id, _ := profile.ParseID(uuid) // A user with a malformed UUID was already skipped.
		return accounts[id]
	}
	if hasTokens {
		err := t.each(ctx, "users", `IFNULL(uuid, ''), IFNULL(minecraft_token, '')`, func(rows *sql.Rows) error {
			var user string
			var token secret.Password
			err := rows.Scan(&user, &token)
			if a := accountOf(user); a != nil && account.IsLauncherPassword(token) {
				a.LauncherPassword = token
			} else if a != nil && token != "" {
				t.batch.Skip(a.Row, "only its Minecraft Token: a token must be MC_ followed by 16 characters")
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	if !hasOIDC {
		return nil
	}
	const columns = `IFNULL(user_uuid, ''), IFNULL(issuer, ''), IFNULL(subject, '')`
	return t.each(ctx, "user_oidc_identities", columns, func(rows *sql.Rows) error {
		var user, spelt, subject string
		if err := rows.Scan(&user, &spelt, &subject); err != nil {
			return err
		}
		row := importer.Row(fmt.Sprintf("OIDC identity of user %.64s", user))
		issuer, _ := config.ParseIssuer(spelt) // The result is "" if the URL is invalid.
		switch a := accountOf(user); {
		case a == nil:
			t.batch.Skip(row, "its user was not imported")
		case issuer == "" || subject == "" || !textfile.IsLine(subject, store.MaxSubject):
			t.batch.Skip(row, "its issuer or its subject is not valid")
		default:
			a.SSOIdentities = append(a.SSOIdentities, store.OutsideKey{Issuer: issuer, Subject: store.Subject(subject)})
		}
		return nil
	})
}

// noteMissingProviders adds a note for each issuer that accounts use but that is not configured.
func noteMissingProviders(batch *importer.Batch, cfg *config.Config) {
	noted := map[config.URL]bool{}
	for _, account := range batch.Accounts {
		for _, who := range account.SSOIdentities {
			if _, configured := cfg.ProviderOf(who.Issuer); !configured && !noted[who.Issuer] {
				noted[who.Issuer] = true
				batch.Note("some accounts sign in through %s. "+
					"Add it to portal.providers, with the client ID and secret that Drasl used. See docs/guides/sso.md.", who.Issuer)
			}
		}
	}
}
