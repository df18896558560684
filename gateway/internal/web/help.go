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

const proofsCookie = "yggate_proofs"

func (r *request) proofs() (help.Proofs, error) { return r.Help.Proofs(r.ctx, r.cookie(proofsCookie)) }

// proven returns the identity that a form names, if this browser has proved it.
func (r *request) proven() (ownership.Verified, error) {
	proofs, err := r.proofs()
	if err != nil {
		return ownership.Verified{}, err
	}
	return r.Help.Proven(proofs, r.value("proof"))
}

type helpData struct {
	linkWays
	Standings   []help.LoginStatus
	LinkOptions []help.LinkOption
}

func helpPage(r *request) error {
	proofs, err := r.proofs()
	if err != nil {
		return err
	}
	data := helpData{linkWays: r.linkWays()}
	if data.Standings, err = r.Help.LoginStatuses(r.ctx, proofs); err != nil {
		return err
	}
	data.LinkOptions, err = r.Help.LinkOptions(r.ctx, proofs)
	if r.problem == nil { // Keep the error of a failed action, if there is one.
		r.problem = err
	}
	return show(r, "help", data)
}

func (r *request) redeem() (ownership.Who, error) {
	if r.field("backend") == "" {
		return ownership.Who{}, fault.New(fault.Invalid, "portal.choose_backend")
	}
	return r.Help.Redeem(r.ctx, profile.Backend(r.field("backend")), secret.Code(r.field("code")))
}

func proveCode(r *request) error {
	who, err := r.redeem()
	if err != nil {
		return err
	}
	return r.keepProofs(who.Backend, who.Ref)
}

// proveLogin takes LOGIN#backend.
func proveLogin(r *request) error {
	credentials := r.credentials()
	var backend profile.Backend
	credentials.Login, backend = credentials.Login.SplitBackend()
	if !r.linkWays().takesPassword(backend) {
		return errNoPasswordThere
	}
	players, err := r.Auth.PlayersAt(r.ctx, backend, credentials)
	if err != nil {
		return err
	}
	return r.keepProofs(backend, players...)
}

func (r *request) keepProofs(backend profile.Backend, players ...profile.Ref) error {
	ticket, err := r.Help.Add(r.ctx, r.cookie(proofsCookie), backend, players...)
	if err == nil {
		r.setCookie(proofsCookie, string(ticket), int(help.ProofLifetime.Seconds()))
	}
	return r.finish(err, "/help", "")
}

func forgetProofs(r *request) error { return r.finish(r.dropProofs(), "/help", "") }

func (r *request) dropProofs() error {
	r.setCookie(proofsCookie, "", -1)
	return r.Help.Forget(r.ctx, r.cookie(proofsCookie))
}

// byProof is the audit log's name for a player with no account.
const byProof caller.Actor = "player, by proof"

func unite(r *request) error {
	proofs, err := r.proofs()
	if err != nil {
		return err
	}
	keeper, mover, _ := strings.Cut(r.field("union"), " ")
	effects, err := r.Help.Link(caller.As(r.ctx, byProof), proofs, keeper, mover)
	return r.report(effects, err, "/help", "linked")
}

func part(r *request) error {
	by, err := r.proven()
	if err != nil {
		return err
	}
	linked, _ := profile.ParseIdentityKey(r.field("linked")) // a malformed one is linked to nothing
	effects, err := r.Ownership.UnlinkVerified(caller.As(r.ctx, byProof), by, linked)
	return r.report(effects, err, "/help", "unlinked")
}

func askToBeAllowed(r *request) error {
	player, err := r.proven()
	if err == nil {
		err = r.Ownership.AskToBeAllowed(r.ctx, player)
	}
	return r.finish(err, "/help", "asked")
}
