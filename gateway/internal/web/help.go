package web

import (
	"strings"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

const verificationsCookie = "yggate_proofs"

func (r *request) verifications() (help.Proofs, error) {
	return r.Help.Proofs(r.ctx, r.cookie(verificationsCookie))
}

// verified returns the identity that the form names, if this browser has verified it.
func (r *request) verified() (ownership.Verified, error) {
	verifications, err := r.verifications()
	if err != nil {
		return ownership.Verified{}, err
	}
	return r.Help.Proven(verifications, r.value("proof"))
}

type helpData struct {
	verificationMethods
	Statuses    []help.LoginStatus
	LinkOptions []help.LinkOption
}

func helpPage(r *request) error {
	verifications, err := r.verifications()
	if err != nil {
		return err
	}
	data := helpData{verificationMethods: r.verificationMethods()}
	if data.Statuses, err = r.Help.LoginStatuses(r.ctx, verifications); err != nil {
		return err
	}
	data.LinkOptions, err = r.Help.LinkOptions(r.ctx, verifications)
	if r.problem == nil { // Keep the error of a failed action, if there is one.
		r.problem = err
	}
	return show(r, "help", data)
}

func (r *request) redeemCode() (ownership.Who, error) {
	if r.field("backend") == "" {
		return ownership.Who{}, fault.New(fault.Invalid, "portal.choose_backend")
	}
	return r.Help.Redeem(r.ctx, profile.Backend(r.field("backend")), secret.Code(r.field("code")))
}

func verifyByCode(r *request) error {
	who, err := r.redeemCode()
	if err != nil {
		return err
	}
	return r.keepVerifications(who.Backend, who.Ref)
}

// verifyByPassword verifies identities with a backend's password. The username has the form USERNAME#backend.
func verifyByPassword(r *request) error {
	credentials := r.credentials()
	var backend profile.Backend
	credentials.Login, backend = credentials.Login.SplitBackend()
	if !r.verificationMethods().takesPassword(backend) {
		return errNoPasswordThere
	}
	players, err := r.Auth.PlayersAt(r.ctx, backend, credentials)
	if err != nil {
		return err
	}
	return r.keepVerifications(backend, players...)
}

func (r *request) keepVerifications(backend profile.Backend, players ...profile.Ref) error {
	ticket, err := r.Help.Add(r.ctx, r.cookie(verificationsCookie), backend, players...)
	if err == nil {
		r.setCookie(verificationsCookie, string(ticket), int(help.ProofLifetime.Seconds()))
	}
	return r.finish(err, "/help", "")
}

func forgetVerifications(r *request) error { return r.finish(r.dropVerifications(), "/help", "") }

func (r *request) dropVerifications() error {
	r.setCookie(verificationsCookie, "", -1)
	return r.Help.Forget(r.ctx, r.cookie(verificationsCookie))
}

// verifiedPlayer is the actor that the audit log stores for a player who verified an identity and used no account.
const verifiedPlayer caller.Actor = "player, by proof"

func linkVerified(r *request) error {
	verifications, err := r.verifications()
	if err != nil {
		return err
	}
	keeper, mover, _ := strings.Cut(r.field("union"), " ")
	effects, err := r.Help.Link(caller.As(r.ctx, verifiedPlayer), verifications, keeper, mover)
	return r.report(effects, err, "/help", "linked")
}

func unlinkVerified(r *request) error {
	by, err := r.verified()
	if err != nil {
		return err
	}
	linked, _ := profile.ParseIdentityKey(r.field("linked")) // An invalid key becomes zero, which matches no link.
	effects, err := r.Ownership.UnlinkVerified(caller.As(r.ctx, verifiedPlayer), by, linked)
	return r.report(effects, err, "/help", "unlinked")
}

func askToBeAllowed(r *request) error {
	player, err := r.verified()
	if err == nil {
		err = r.Ownership.AskToBeAllowed(r.ctx, player)
	}
	return r.finish(err, "/help", "asked")
}
