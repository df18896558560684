// Package personaldata collects what yggate stores about an account, for the operator and for the account's owner.
//
// The result contains no password, hash, token or code. It also names no other account.
package personaldata

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// otherActor replaces the username of another account, such as an administrator's e-mail address.
const otherActor caller.Actor = "another account"

// Details describes an account as it is now.
type Details struct {
	store.Account
	HasPassword bool `json:"has_password"`
	HasTOTP     bool `json:"has_totp"`
	// Address is the confirmed e-mail address.
	Address              store.Address   `json:"address,omitempty"`
	UnconfirmedAddresses []store.Address `json:"unconfirmed_addresses,omitempty"`
	// RegisteredBy is the identity whose verification created the account, or nil.
	RegisteredBy      *store.PersonIdentity `json:"registered_by,omitempty"`
	SSO               []store.SSOIdentity   `json:"sso"`
	LauncherPasswords []LauncherPassword    `json:"launcher_passwords"`
	Sessions          []Session             `json:"sessions"`
	Profiles          []Profile             `json:"profiles"`
}

// LauncherPassword describes a launcher password, without the password.
type LauncherPassword struct {
	Label     string    `json:"label"`
	CreatedAt time.Time `json:"created_at"`
}

// Session describes a sign-in to a launcher or to the portal, without its token.
type Session struct {
	Kind     store.TokenKind `json:"kind"`
	Profile  profile.ID      `json:"profile,omitzero"`
	IssuedAt time.Time       `json:"issued_at"`
}

// Profile is one of the account's profiles.
type Profile struct {
	loginlog.Summary
	// Logins holds the latest admission of each identity, and its latest refusal for each reason.
	Logins    []store.Attempt        `json:"logins"`
	Allowlist []store.AllowlistEntry `json:"allowlist"`
}

// Export is Details together with the account's history.
type Export struct {
	ExportedAt time.Time `json:"exported_at"`
	Details
	// History holds the audit entries about the account and its profiles, latest first.
	History []store.AuditEntry `json:"history"`
}

// Reader reads an account's data.
type Reader struct {
	Records  store.Queries
	LoginLog *loginlog.Log
}

// Details describes an account.
func (r Reader) Details(ctx context.Context, id profile.ID) (Details, error) {
	account, err := r.Records.Account(ctx, id)
	if err != nil {
		return Details{}, err
	}
	d := Details{Account: account, HasPassword: account.PasswordHash != ""}
	d.PasswordHash = ""
	for _, add := range []func(context.Context, *Details) error{r.addContacts, r.addCredentials, r.addProfiles} {
		if err := add(ctx, &d); err != nil {
			return Details{}, err
		}
	}
	return d, nil
}

func (r Reader) addContacts(ctx context.Context, d *Details) (err error) {
	d.Address, err = fault.Optional(r.Records.AddressOf(ctx, d.ID))
	if err != nil {
		return err
	}
	links, err := r.Records.StoredSecretsOf(ctx, d.ID, store.AddressSecret)
	if err != nil {
		return err
	}
	for _, link := range links {
		d.UnconfirmedAddresses = append(d.UnconfirmedAddresses, store.Address(link.Label))
	}
	registrant, err := fault.Optional(r.Records.Registrant(ctx, d.ID))
	if err != nil {
		return err
	}
	if registrant.Backend != "" {
		d.RegisteredBy = &registrant
	}
	d.SSO, err = r.Records.SSOIdentitiesOf(ctx, d.ID)
	return err
}

func (r Reader) addCredentials(ctx context.Context, d *Details) (err error) {
	d.HasTOTP, err = fault.Exists(r.Records.SecondFactor(ctx, d.ID))
	if err != nil {
		return err
	}
	passwords, err := r.Records.StoredSecretsOf(ctx, d.ID, store.LauncherPasswordSecret)
	if err != nil {
		return err
	}
	d.LauncherPasswords, d.Sessions = []LauncherPassword{}, []Session{}
	for _, stored := range passwords {
		d.LauncherPasswords = append(d.LauncherPasswords, LauncherPassword{stored.Label, stored.CreatedAt})
	}
	for _, kind := range []store.TokenKind{store.LauncherToken, store.PortalToken} {
		tokens, err := r.Records.TokensOf(ctx, store.AccountOwner(d.ID), kind)
		if err != nil {
			return err
		}
		for _, token := range tokens {
			d.Sessions = append(d.Sessions, Session{kind, token.Profile, token.IssuedAt})
		}
	}
	return nil
}

func (r Reader) addProfiles(ctx context.Context, d *Details) error {
	owned, err := r.Records.ProfilesOf(ctx, d.ID)
	if err != nil {
		return err
	}
	d.Profiles = []Profile{}
	for _, p := range owned {
		described := Profile{Summary: r.LoginLog.Summarize(p), Allowlist: []store.AllowlistEntry{}}
		described.Logins, err = r.Records.AttemptsOf(ctx, p.ID)
		if err != nil {
			return err
		}
		for _, identity := range p.Identities {
			entry, err := fault.Optional(r.Records.AllowlistEntry(ctx, identity.IdentityKey))
			if err != nil {
				return err
			}
			if !entry.ID.IsZero() {
				described.Allowlist = append(described.Allowlist, entry)
			}
		}
		d.Profiles = append(d.Profiles, described)
	}
	return nil
}

// Export returns an account's Export as indented JSON.
func (r Reader) Export(ctx context.Context, id profile.ID) ([]byte, error) {
	details, err := r.Details(ctx, id)
	if err != nil {
		return nil, err
	}
	traces := store.AccountTraces{ID: id, Login: details.Login}
	for _, p := range details.Profiles {
		traces.Profiles = append(traces.Profiles, p.ID)
	}
	entries, err := r.Records.AuditEntriesOf(ctx, traces)
	if err != nil {
		return nil, err
	}
	export := Export{ExportedAt: time.Now().UTC(), Details: details, History: []store.AuditEntry{}}
	for _, e := range entries {
		// An earlier account may have had the same username.
		sinceCreation := !e.At.Before(details.CreatedAt)
		if !slices.Contains(traces.Profiles, e.Profile) && (!sinceCreation || !traces.IsAbout(e)) {
			continue
		}
		if e.Actor.IsAccount() && !traces.DidIt(e) {
			e.Actor = otherActor
		}
		export.History = append(export.History, e)
	}
	return json.MarshalIndent(export, "", "  ")
}
