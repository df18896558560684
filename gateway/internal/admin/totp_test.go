package admin_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
)

func secondFactor(t *testing.T, p *panel) {
	steve, err := p.Accounts.Find(t.Context(), "steve")
	testkit.Must(t, err)
	factor := store.SecondFactor{Account: steve.ID, Secret: "JBSWY3DPEHPK3PXP", RetryAt: time.Now(), AddedAt: time.Now()}
	testkit.Must(t, p.Store.Write(t.Context(), func(tx *store.Tx) error { return tx.SaveSecondFactor(t.Context(), factor) }))
	p.call("DELETE /accounts/steve/totp", "").Want(http.StatusNoContent)
	p.call("DELETE /accounts/steve/totp", "").Want(http.StatusNotFound, "does not use two-factor")
}
