package account

import (
	"context"
	"slices"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// SetSuspended suspends an account that has lost its Discord membership, or restores it. It reports whether it changed
// the account. It never suspends the last administrator.
//
// A suspended account cannot use the portal, and nobody can log in as its profiles. Its launchers stay signed in, so
// that the game can show the reason, and so that the player has nothing to do after being restored.
func (s *Service) SetSuspended(ctx context.Context, id profile.ID, suspended bool) (changed bool, err error) {
	err = s.store.Write(ctx, func(tx *store.Tx) error {
		account, err := tx.Account(ctx, id)
		if err != nil || account.Suspended == suspended {
			return err
		}
		what := i18n.New("history.account_restored")
		if suspended {
			what = i18n.New("history.account_suspended")
			if account.Admin {
				if others, err := tx.HasAdminBesides(ctx, id); !others {
					return err
				}
			}
			if err := revoke(ctx, tx, id, suspension); err != nil {
				return err
			}
		}
		if err := tx.SetSuspended(ctx, account, suspended); err != nil {
			return err
		}
		changed = true
		return tx.RecordAccountChange(ctx, account, what)
	})
	return changed && err == nil, err
}

func checkNotSuspended(ctx context.Context, tx *store.Tx, id profile.ID) error {
	account, err := tx.Account(ctx, id)
	if err == nil && account.Suspended {
		return fault.New(fault.Forbidden, "auth.suspended")
	}
	return err
}

// checkMembershipRemains refuses to detach the last identity whose Discord membership is checked. A player could
// otherwise detach it, leave the Discord server, and keep playing.
func checkMembershipRemains(cfg *config.Config, attached []store.SSOIdentity, leaving store.OutsideKey) error {
	isChecked := func(who store.OutsideKey) bool {
		provider, _ := cfg.ProviderOf(who.Issuer)
		return provider.BotToken != ""
	}
	remains := slices.ContainsFunc(attached, func(o store.SSOIdentity) bool { return o.OutsideKey != leaving && isChecked(o.OutsideKey) })
	if isChecked(leaving) && !remains {
		return fault.New(fault.Conflict, "sso.membership_required", cfg.IssuerLabel(leaving.Issuer))
	}
	return nil
}
