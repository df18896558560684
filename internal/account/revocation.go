package account

import (
	"context"
	"fmt"
	"slices"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// event is something that happens to an account and ends some of its credentials.
type event int

const (
	// newPassword is a change by the owner or an operator, or the use of a reset link.
	newPassword event = iota
	// signOut and launcherSignOut are the signout route of launchers, with the main password or a launcher password.
	signOut
	launcherSignOut
	addressChange
	// providerDetach is the owner's removal of one SSO identity.
	providerDetach
	// fullDetach is an operator's removal of all SSO identities and the e-mail address.
	fullDetach
	lock
	// suspension is the loss of a required Discord membership.
	suspension
	demotion
	theft
	secondFactorAdded
	// secondFactorRemoved is a removal by the owner or an operator.
	secondFactorRemoved
)

// credentials is a set of the kinds of credential that an event can end.
type credentials uint16

const (
	portalSessions credentials = 1 << iota
	launcherSessions
	launcherPasswords
	// ownLinks are the reset links and confirmation links for the account, whoever issued them.
	ownLinks
	ssoIdentities
	emailAddress
	// secondFactor includes the recovery codes. A theft ends it, because the thief may have set it up.
	secondFactor
	// issuedResetLinks are the reset links that the account issued as an administrator.
	issuedResetLinks
	// issuedAccess is the invites and admin tokens that the account issued as an administrator.
	issuedAccess

	allSessions = portalSessions | launcherSessions
	allIssued   = issuedResetLinks | issuedAccess
)

// revocationTable says what each event ends. The result never depends on the configuration. The manual prints this
// table, so change both together.
//
// Deleting an account ends everything. store.Tx.DeleteAccount does that, because package ownership deletes an
// account in one transaction with its profiles.
var revocationTable = map[event]credentials{
	newPassword:     allSessions | ownLinks | launcherPasswords | issuedResetLinks,
	signOut:         allSessions,
	launcherSignOut: launcherSessions,
	addressChange:   ownLinks,
	providerDetach:  portalSessions,
	fullDetach:      allSessions | ownLinks | launcherPasswords | issuedResetLinks | ssoIdentities | emailAddress,
	lock:            allSessions | ownLinks | allIssued,
	suspension:      portalSessions | ownLinks | allIssued,
	demotion:        allIssued,
	theft:           allSessions | ownLinks | launcherPasswords | allIssued | ssoIdentities | emailAddress | secondFactor,

	secondFactorAdded:   allSessions,
	secondFactorRemoved: allSessions | secondFactor,
}

// revocation ends credentials of one account inside a transaction.
type revocation struct {
	tx      *store.Tx
	account profile.ID
	// keep is the session that caused the event, which does not end. It may be empty.
	keep secret.Digest
}

// apply ends what the table lists for an event, and returns how many credentials there were.
func (r revocation) apply(ctx context.Context, e event) (int, error) {
	total := 0
	for kind := credentials(1); kind != 0; kind <<= 1 {
		if revocationTable[e]&kind == 0 {
			continue
		}
		count, err := r.end(ctx, kind)
		if err != nil {
			return 0, err
		}
		total += count
	}
	return total, nil
}

// revoke ends what the table lists for an event. It keeps no session.
func revoke(ctx context.Context, tx *store.Tx, account profile.ID, e event) error {
	_, err := revocation{tx: tx, account: account}.apply(ctx, e)
	return err
}

// revokeOthers is like revoke, but keeps the session that caused the event. It gives a portal session a new secret
// and returns that secret, so that a copy of the cookie stops working. A launcher's token keeps its secret, because
// the protocol cannot deliver a new one here.
func revokeOthers(ctx context.Context, tx *store.Tx, by Reauth, e event) (secret.Token, error) {
	session := by.session
	_, err := revocation{tx, session.Account, session.Digest}.apply(ctx, e)
	if err != nil || session.Kind != store.PortalToken || by.keepSecret {
		return "", err
	}
	return replaceSecret(ctx, tx, *session)
}

func (r revocation) end(ctx context.Context, kind credentials) (int, error) {
	switch kind {
	case portalSessions:
		return r.endSessions(ctx, store.PortalToken)
	case launcherSessions:
		return r.endSessions(ctx, store.LauncherToken)
	case launcherPasswords:
		return r.endSecrets(ctx, store.LauncherPasswordSecret)
	case ownLinks:
		return r.endSecrets(ctx, store.ResetSecret, store.AddressSecret)
	case ssoIdentities:
		return r.endSSOIdentities(ctx)
	case secondFactor:
		return r.tx.DeleteSecondFactor(ctx, r.account)
	case emailAddress:
		return r.endAddress(ctx)
	case issuedResetLinks:
		return r.tx.RevokeIssuedBy(ctx, store.AccountIssuer(r.account), store.ResetSecret)
	case issuedAccess:
		return r.tx.RevokeIssuedBy(ctx, store.AccountIssuer(r.account), store.InviteSecret, store.AdminTokenSecret)
	default:
		return 0, fmt.Errorf("the revocation table lists an unknown kind of credential: %d", kind)
	}
}

func (r revocation) endSessions(ctx context.Context, kind store.TokenKind) (int, error) {
	sessions, err := r.tx.TokensOf(ctx, store.AccountOwner(r.account), kind)
	if err != nil {
		return 0, err
	}
	sessions = slices.DeleteFunc(sessions, func(t store.Token) bool { return t.Digest == r.keep })
	for _, session := range sessions {
		if err := r.tx.RevokeToken(ctx, session.Digest); err != nil {
			return 0, err
		}
	}
	return len(sessions), nil
}

func (r revocation) endSecrets(ctx context.Context, kinds ...store.SecretKind) (int, error) {
	count := 0
	for _, kind := range kinds {
		secrets, err := r.tx.StoredSecretsOf(ctx, r.account, kind)
		if err != nil {
			return 0, err
		}
		for _, stored := range secrets {
			if err := r.tx.DeleteSecret(ctx, kind, stored.ID); err != nil {
				return 0, err
			}
		}
		count += len(secrets)
	}
	return count, nil
}

func (r revocation) endSSOIdentities(ctx context.Context) (int, error) {
	attached, err := r.tx.SSOIdentitiesOf(ctx, r.account)
	if err != nil {
		return 0, err
	}
	for _, identity := range attached {
		if err := r.tx.DetachSSO(ctx, identity.OutsideKey); err != nil {
			return 0, err
		}
	}
	return len(attached), nil
}

func (r revocation) endAddress(ctx context.Context) (int, error) {
	exists, err := fault.Exists(r.tx.AddressOf(ctx, r.account))
	if !exists {
		return 0, err
	}
	return 1, r.tx.SetAddress(ctx, r.account, "")
}
