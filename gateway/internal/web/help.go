package web

import (
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/ownership"
	linking "github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/localauth"
)

const verificationsCookie = "yggate_proofs"

func (r *request) verifications() (linking.Verifications, error) {
	return r.Links.InBrowser(r.ctx, r.cookie(verificationsCookie))
}

// verification returns the verification of the identity that the form names, if this browser has it.
func (r *request) verification() (linking.Verification, error) {
	verifications, err := r.verifications()
	if err != nil {
		return linking.Verification{}, err
	}
	return verifications.Find(r.value("proof"))
}

// verified is like verification, for operations of package ownership.
func (r *request) verified() (ownership.Verified, error) {
	verification, err := r.verification()
	if err != nil {
		return ownership.Verified{}, err
	}
	return r.Links.Resolve(verification)
}

type helpData struct {
	verificationMethods
	Statuses    []help.LoginStatus
	LinkOptions []linking.Option
	// UnlinkOptions holds the options of each verified identity.
	UnlinkOptions map[profile.IdentityKey][]linking.Option
}

func helpPage(r *request) error {
	verifications, err := r.verifications()
	if err != nil {
		return err
	}
	data := helpData{verificationMethods: r.verificationMethods(), UnlinkOptions: map[profile.IdentityKey][]linking.Option{}}
	data.Statuses, err = r.Help.LoginStatuses(r.ctx, verifications)
	if err != nil {
		return err
	}
	offer, err := r.Links.Options(r.ctx, linking.Player{Verifications: verifications})
	if err != nil {
		return err
	}
	for _, option := range offer.Options {
		if who := option.Identity.Key(); option.Kind == linking.Unlink {
			data.UnlinkOptions[who] = append(data.UnlinkOptions[who], option)
		} else {
			data.LinkOptions = append(data.LinkOptions, option)
		}
	}
	if r.problem == nil { // Keep the error of a failed action, if there is one.
		r.problem = offer.Obstacle
	}
	return show(r, "help", data)
}

func (r *request) redeemCode() (linking.Verification, error) {
	if r.field("backend") == "" {
		return linking.Verification{}, fault.New(fault.Invalid, "portal.choose_backend")
	}
	return r.Help.RedeemCode(r.ctx, profile.Backend(r.field("backend")), secret.Code(r.field("code")))
}

func verifyByCode(r *request) error {
	verification, err := r.redeemCode()
	if err != nil {
		return err
	}
	return r.keepVerifications(linking.Verifications{verification})
}

// verifyByPassword verifies identities with a backend's password. The username has the form USERNAME#backend.
func verifyByPassword(r *request) error {
	credentials := r.credentials()
	var backend profile.Backend
	credentials.Login, backend = credentials.Login.SplitBackend()
	if !r.verificationMethods().takesPassword(backend) {
		return errNoPasswordThere
	}
	verifications, err := r.verifyAt(backend, credentials)
	if err != nil {
		return err
	}
	return r.keepVerifications(verifications)
}

// verifyAt verifies identities by signing in to their backend once.
func (r *request) verifyAt(backend profile.Backend, credentials localauth.Credentials) (linking.Verifications, error) {
	players, err := r.Auth.PlayersAt(r.ctx, backend, credentials)
	if err != nil {
		return nil, err
	}
	return linking.Confirmed(backend, players...)
}

func (r *request) keepVerifications(verifications linking.Verifications) error {
	ticket, err := r.Links.Remember(r.ctx, r.cookie(verificationsCookie), verifications)
	if err == nil {
		r.setCookie(verificationsCookie, string(ticket), int(linking.Lifetime.Seconds()))
	}
	return r.finish(err, "/help", "")
}

func forgetVerifications(r *request) error { return r.finish(r.dropVerifications(), "/help", "") }

func (r *request) dropVerifications() error {
	r.setCookie(verificationsCookie, "", -1)
	return r.Links.Forget(r.ctx, r.cookie(verificationsCookie))
}

// verifiedPlayer is the actor that the audit log stores for a player who verified an identity and used no account.
const verifiedPlayer caller.Actor = "player, by proof"

func linkVerified(r *request) error { return r.applyWithoutAccount(r.field("union"), "linked") }

func unlinkVerified(r *request) error {
	return r.applyWithoutAccount(linking.UnlinkKey(r.field("proof"), r.field("linked")), "unlinked")
}

func (r *request) applyWithoutAccount(key, done string) error {
	verifications, err := r.verifications()
	if err != nil {
		return err
	}
	option, err := r.Links.Apply(caller.As(r.ctx, verifiedPlayer), linking.Player{Verifications: verifications}, key)
	return r.report(option.Effects, err, "/help", done)
}

func askToBeAllowed(r *request) error {
	player, err := r.verified()
	if err == nil {
		err = r.Ownership.AskToBeAllowed(r.ctx, player)
	}
	return r.finish(err, "/help", "asked")
}
