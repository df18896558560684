package web

import "github.com/yggate/yggate/internal/store"

func launcherPasswordPage(r *request) error { return show(r, "launcher_password", "") }

func addLauncherPassword(r *request) error {
	by, err := r.reauthenticate()
	if err != nil {
		return err
	}
	plain, err := r.Accounts.IssueLauncherPassword(r.ctx, by, r.field("label"))
	if err != nil {
		return err
	}
	return show(r, "launcher_password", string(plain))
}

func revokeLauncherPassword(r *request) error {
	return r.finish(r.Accounts.RevokeLauncherPassword(r.ctx, r.visitor.Token, store.SecretID(r.field("id"))), "/account", "revoked")
}
