package web

import (
	"errors"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

type launcherSession struct {
	ID       store.SessionID
	Profile  profile.Name
	IssuedAt time.Time
	// Password is the label of the launcher password that started the session, if any.
	Password string
	Browser  bool
}

type accountData struct {
	Profiles, Inactive []loginlog.Summary
	Logins             []launcherSession
	Attached           []attached
	LauncherPasswords  []store.StoredSecret
	Addresses          addresses
	// Banned is true while a ban prevents changes to the account's profiles and links.
	Banned                   bool
	CanAdd, CanLink, HasRoom bool
}

// banned reports whether a ban applies to the visitor's account.
func (r *request) banned() (bool, error) {
	err := ownership.CheckAccount(r.ctx, r.Records, r.visitor.ID)
	if errors.Is(err, fault.Banned) {
		return true, nil
	}
	return false, err
}

func accountPage(r *request) error {
	owned, err := r.Records.ProfilesOf(r.ctx, r.visitor.ID)
	if err != nil {
		return err
	}
	data, names := accountData{}, map[profile.ID]profile.Name{}
	for _, p := range owned {
		names[p.ID] = p.Name
		if p.IsInactive() {
			data.Inactive = append(data.Inactive, r.LoginLog.Summarize(p))
		} else {
			data.Profiles = append(data.Profiles, r.LoginLog.Summarize(p))
		}
	}
	if data.Banned, err = r.banned(); err != nil {
		return err
	}
	data.HasRoom = len(data.Profiles) < max(r.cfg.Accounts.MaxProfiles, 1)
	data.CanAdd = !data.Banned && len(data.Profiles) < r.cfg.Accounts.MaxProfiles
	data.CanLink = !data.Banned && r.verificationMethods().exist()
	if err := r.loadCredentials(&data, names); err != nil {
		return err
	}
	return show(r, "account", data)
}

func (r *request) loadCredentials(data *accountData, names map[profile.ID]profile.Name) (err error) {
	if data.Attached, err = r.attached(); err != nil {
		return err
	}
	if r.cfg.SendsMail() {
		if data.Addresses, err = r.addresses(); err != nil {
			return err
		}
	}
	if data.LauncherPasswords, err = r.Records.StoredSecretsOf(r.ctx, r.visitor.ID, store.LauncherPasswordSecret); err != nil {
		return err
	}
	labels := map[store.SecretID]string{}
	for _, stored := range data.LauncherPasswords {
		labels[stored.ID] = stored.Label
	}
	tokens, err := r.Auth.LauncherLogins(r.ctx, r.visitor)
	if err != nil {
		return err
	}
	for _, token := range tokens {
		data.Logins = append(data.Logins, launcherSession{
			ID:       token.SessionID(),
			Profile:  names[token.Profile],
			IssuedAt: token.IssuedAt,
			Password: labels[token.Pass],
			Browser:  token.Refresh != "",
		})
	}
	return nil
}

func addProfile(r *request) error {
	p, err := r.Auth.AddOwnProfile(r.ctx, r.visitor, profile.Name(r.field("name")))
	if err != nil {
		return err
	}
	return r.resumeOrRedirect(profilePath(p.ID), "saved")
}

func changePassword(r *request) error {
	plain, err := r.newPassword()
	if err != nil {
		return err
	}
	by, err := r.reauthenticate()
	if err != nil {
		return err
	}
	session, err := r.Accounts.ChangePassword(r.ctx, by, plain)
	if err != nil {
		return err
	}
	return r.reportRemainingAccess(r.visitor.ID, r.useNewSecret(session), "/account", "password")
}

func revokeSession(r *request) error {
	id := store.SessionID(r.field("digest")) // The field keeps its released name.
	return r.finish(r.Accounts.RevokeSession(r.ctx, r.visitor.Token, id), "/account", "revoked")
}

func toAccount(*request) string { return "/account" }

var deleteAccount = confirmation{
	name: "delete_account", back: toAccount,
	change: func(r *request, on *ownership.Service) (ownership.Effects, error) {
		return on.DeleteAccount(r.ctx, r.playerActor(), r.visitor.ID)
	},
	then: func(r *request, effects ownership.Effects) error {
		r.forgetSession()
		return r.report(effects, nil, "/", "deleted")
	},
}

var reactivateProfile = confirmation{
	name: "bring_back", back: toAccount,
	change: func(r *request, on *ownership.Service) (ownership.Effects, error) {
		if _, err := r.Auth.OwnProfile(r.ctx, r.visitor, r.id()); err != nil {
			return nil, err
		}
		replaced, _ := profile.ParseID(r.value("replaced")) // The zero ID replaces no profile.
		return on.Reactivate(r.ctx, r.playerActor(), r.id(), replaced)
	},
	then: func(r *request, _ ownership.Effects) error { return r.redirect("/account", "saved") },
}
