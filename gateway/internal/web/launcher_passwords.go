package web

import "github.com/yggate/yggate/internal/store"

func launcherPasswordPage(r *request) error { return show(r, "launcher_password", "") }

func addLauncherPassword(r *request) error {
	if err := r.reauthenticate(); err != nil {
		return err
	}
	plain, err := r.LauncherPasswords.Issue(r.ctx, r.visitor.Token, r.field("label"))
	if err != nil {
		return err
	}
	return show(r, "launcher_password", string(plain))
}

func revokeLauncherPassword(r *request) error {
	return r.finish(r.LauncherPasswords.Revoke(r.ctx, r.visitor.Token, store.SecretID(r.field("id"))), "/account", "revoked")
}
