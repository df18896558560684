package web

import (
	"errors"
	"slices"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	linking "github.com/yggate/yggate/internal/ownership/link"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/localauth"
)

// verificationMethods lists the configured methods by which a player can verify an identity.
type verificationMethods struct {
	Passwords       []*config.Backend
	Microsoft, Code bool
}

func (w verificationMethods) exist() bool { return w.Microsoft || w.Code || len(w.Passwords) > 0 }

func (w verificationMethods) takesPassword(name profile.Backend) bool {
	return slices.ContainsFunc(w.Passwords, func(b *config.Backend) bool { return b.Name == name })
}

func (r *request) verificationMethods() verificationMethods {
	methods := verificationMethods{Microsoft: r.Auth.MicrosoftBackend() != nil, Code: r.cfg.HelpAddress() != "" && len(r.cfg.Backends) > 0}
	for _, backend := range r.Fleet.All() {
		if backends.AsLauncher(backend) != nil {
			methods.Passwords = append(methods.Passwords, backend.Settings())
		}
	}
	return methods
}

func (r *request) step() localauth.Step { return localauth.Step(r.c.Param("step")) }

func linkPage(r *request) error {
	if err := ownership.CheckAccount(r.ctx, r.Records, r.visitor.ID); err != nil {
		return err
	}
	verifications, err := r.verifications()
	if err != nil {
		return err
	}
	return show(r, "link", struct {
		verificationMethods
		Proofs linking.Verifications
	}{r.verificationMethods(), verifications})
}

// startLink takes the result of a verification, and sends the visitor to the page with the options.
func (r *request) startLink(verifications linking.Verifications, err error) error {
	if err != nil {
		return err
	}
	step, err := r.Links.Start(r.ctx, r.visitor.Token.Digest, verifications)
	return r.finish(err, "/link/choose/"+string(step), "")
}

func linkByCode(r *request) error {
	verification, err := r.redeemCode()
	return r.startLink(linking.Verifications{verification}, err)
}

// linkByVerification starts a link from a verification that the visitor completed on the help page.
func linkByVerification(r *request) error {
	verification, err := r.verification()
	return r.startLink(linking.Verifications{verification}, err)
}

func linkByPassword(r *request) error {
	return r.startLink(r.verifyAt(profile.Backend(r.field("backend")), r.credentials()))
}

func startMicrosoft(r *request) error {
	step, err := r.Auth.StartMicrosoft(r.ctx, r.visitor)
	return r.finish(err, "/link/microsoft/"+string(step), "")
}

func microsoftPage(r *request) error {
	// After any other error, Microsoft's code is no longer valid and the player must start again.
	if r.problem != nil && !errors.Is(r.problem, fault.Pending) && !errors.Is(r.problem, fault.RateLimited) {
		return linkPage(r)
	}
	url, code, err := r.Auth.MicrosoftPrompt(r.ctx, r.visitor, r.step())
	if err != nil {
		r.problem = err
		return linkPage(r)
	}
	return show(r, "microsoft", struct{ URL, Code string }{url, code})
}

func finishMicrosoft(r *request) error {
	step, err := r.Auth.ProveWithMicrosoft(r.ctx, r.visitor, r.step())
	return r.finish(err, "/link/choose/"+string(step), "")
}

func (r *request) linkingPlayer() (linking.Player, error) {
	return r.Links.Resume(r.ctx, r.visitor.ID, r.visitor.Token.Digest, linking.Step(r.step()))
}

// linkOptions lists the options for the step in the path. If there are none, the error says why.
func (r *request) linkOptions() ([]linking.Option, error) {
	player, err := r.linkingPlayer()
	if err != nil {
		return nil, err
	}
	offer, err := r.Links.Options(r.ctx, player)
	if err != nil {
		return nil, err
	}
	return offer.Options, offer.Obstacle
}

func choosePage(r *request) error {
	options, err := r.linkOptions()
	if err != nil {
		r.problem = err
		return linkPage(r)
	}
	return show(r, "choose", options)
}

func choose(r *request) error {
	if _, err := r.reauthenticate(); err != nil {
		return err
	}
	player, err := r.linkingPlayer()
	if err != nil {
		return err
	}
	option, err := r.Links.Apply(r.ctx, player, r.field("option"))
	if err != nil || option.Kind != linking.TakeBack {
		return r.finish(err, profilePath(option.Kept().ID), "linked")
	}
	// The identity was only unlinked from another account. The same verification can now link it to this account.
	next := "/account"
	if options, _ := r.linkOptions(); len(options) > 0 {
		next = "/link/choose/" + string(r.step())
	}
	return r.redirect(next, "unlinked")
}
