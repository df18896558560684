package web_test

import (
	"encoding/base64"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/emersion/go-smtp"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/mailbox"
)

func pathOf(m mailbox.Mail) string {
	_, path, _ := strings.Cut(m.Link(), "/web")
	return path
}

func withAddress(t *testing.T, g *testkit.Gateway, box *mailbox.Server, login profile.Login, address string) *browser {
	t.Helper()
	b, _ := member(t, g, login)
	b.post("/account/address", form{"current": password, "address": address}).says("done.confirmation_sent")
	b.post(pathOf(box.Next()), nil).says("done.address_confirmed")
	return b
}

func forget(t *testing.T, g *testkit.Gateway, address string) page {
	t.Helper()
	return visit(t, g).post("/forgot", form{"address": address}).says("done.reset_sent")
}

func TestRegisteringConfirmingAndResettingByMail(t *testing.T) {
	t.Parallel()
	box := mailbox.Start(t, nil, false)
	g := testkit.StartGateway(t, box.Use, func(cfg *config.Config) { cfg.Accounts.Registration = config.RegistrationOpen })
	ming := visit(t, g)
	ming.get("/?lang=zh-CN")
	ming.post("/register", form{"login": "Ming@example.com", "name": "Ming", "password": password, "again": password}).isAt("/account")
	confirmation := box.Next()
	testkit.Equal(t, "the mail", confirmation.To+" "+confirmation.Subject, "Ming@example.com 确认你在 yggate 的邮箱")

	otherUser, _ := member(t, g, "stranger")
	otherUser.post(pathOf(confirmation), nil).Want(http.StatusForbidden, "another account")
	phone := visit(t, g)
	phone.get(pathOf(confirmation)).says("done.sign_in_first")
	phone.post("/login", form{"login": "Ming", "password": password}).isAt("/account/address/confirm")
	phone.post(pathOf(confirmation), nil).says("done.address_confirmed")
	phone.post(pathOf(confirmation), nil).says("error.bad_invite")

	launcher, err := g.Client.Authenticate(t.Context(), "Ming", testkit.Password)
	testkit.Must(t, err)
	forget(t, g, "mING@example.com") // from a page in English
	reset := box.Next()
	testkit.Equal(t, "the mail", reset.To+" "+reset.Subject, "Ming@example.com 重置你在 yggate 的密码")
	fields := form{"password": "a new password", "again": "a new password"}
	visit(t, g).post(pathOf(reset), fields).says("done.password").Want(http.StatusOK, english("consequence.mail_gets_in", "Ming@example.com"))
	visit(t, g).post(pathOf(reset), fields).says("auth.bad_reset_link")
	testkit.WantStatus(t, g.Client.Validate(t.Context(), launcher), http.StatusForbidden)
	testkit.Must(t, testkit.ErrorOf(g.Client.Authenticate(t.Context(), "Ming", "a new password")))
	link, _ := url.Parse(reset.Link())
	testkit.Equal(t, "the code is logged", strings.Contains(g.Logs.String(), link.Query().Get("code")), false)
}

func TestOnlyAConfirmedAddressGetsAFewMails(t *testing.T) {
	t.Parallel()
	box := mailbox.Start(t, nil, false)
	g := testkit.StartGateway(t, box.Use)
	g.AddAccount("unconfirmed@example.com")
	ann := withAddress(t, g, box, "ann", "ann@example.com")
	ann.post("/account/address", form{"current": "wrong", "address": "thief@example.com"}).says("error.bad_credentials")
	for _, typed := range []string{"", "ann", "a@example.com, b@example.com", "a@example.com\r\nBcc: b@example.com", "Ann <a@example.com>"} {
		visit(t, g).post("/forgot", form{"address": typed}).says("error.bad_address")
	}
	unknown := forget(t, g, "nobody@example.com").main()
	forget(t, g, "unconfirmed@example.com")
	var last page
	for range 7 { // more than two hours' worth, in case the hour turns
		last = forget(t, g, "ann@example.com")
	}
	testkit.Equal(t, "the reply", strings.SplitN(last.main(), "<form", 2)[0], strings.SplitN(unknown, "<form", 2)[0])
	visit(t, g).post("/forgot", form{"address": "ann@example.com"}).says("limit.mails")
	testkit.Eventually(t, "all are dealt with", func() bool { return g.Metric("yggate_mails_total", `kind="reset"`) == 7 })
	testkit.Equal(t, "some were held back", len(box.Mails) >= 3 && len(box.Mails) < 7, true)
	ann.post("/account/address", form{"current": password, "remove": "true"}).says("done.saved")
	for range len(box.Mails) {
		next := box.Next()
		testkit.Equal(t, "the recipient", next.To, "ann@example.com")
		visit(t, g).get(pathOf(next)).says("auth.bad_reset_link")
	}
}

func TestTrustedLoginsAndAFailingMailServer(t *testing.T) {
	t.Parallel()
	box := mailbox.Start(t, nil, false)
	g := testkit.StartGateway(t, box.Use, func(cfg *config.Config) { cfg.Mail.TrustLogins = true })
	g.AddAccount("ann@example.com")
	withAddress(t, g, box, "old@example.com", "new@example.com")
	forget(t, g, "old@example.com")
	box.Refusal.Store(&smtp.SMTPError{Code: 451, Message: "later"})
	forget(t, g, "ann@example.com")
	testkit.Equal(t, "the second try's recipient", box.Next().To, "ann@example.com")
	encoded := base64.StdEncoding.EncodeToString([]byte(mailbox.Password))
	box.Refusal.Store(&smtp.SMTPError{Code: 550, Message: "never, " + mailbox.Password + " " + encoded})
	forget(t, g, "new@example.com")
	testkit.Eventually(t, "it is given up", func() bool { return g.Metric("yggate_mails_total", `outcome="failed"`) == 1 })
	testkit.Eventually(t, "it is logged without the password", func() bool { return strings.Contains(g.Logs.String(), "never, … …") })
	signedIn(t, g, "ann@example.com").get("/account").Want(http.StatusOK, english("address.confirmed", "ann@example.com"))
	visit(t, g).post("/login", form{"login": "new@example.com", "password": password}).says("error.bad_credentials")
	administrator(t, g).get("/admin/accounts?q=new@").Want(http.StatusOK, "old@example.com", "new@example.com", "1 in total")
}

func TestWithoutMailAnAdminPassesTheLinkOn(t *testing.T) {
	t.Parallel()
	b := visit(t, testkit.StartGateway(t))
	b.get("/login").says("login.forgot")
	b.post("/forgot", form{"address": "ann@example.com"}).Want(http.StatusNotFound)
}

func TestASixthAccountIsToldThatAnAddressIsFull(t *testing.T) {
	t.Parallel()
	box := mailbox.Start(t, nil, false)
	g := testkit.StartGateway(t, box.Use)
	for _, login := range []profile.Login{"a", "b", "c", "d", "e"} {
		withAddress(t, g, box, login, "family@example.com")
	}
	sixth, _ := member(t, g, "f")
	sixth.post("/account/address", form{"current": password, "address": "family@example.com"})
	sixth.post(pathOf(box.Next()), nil).Want(http.StatusConflict, "5 accounts")
}

func TestALockVoidsResetLinks(t *testing.T) {
	t.Parallel()
	box := mailbox.Start(t, nil, false)
	g := testkit.StartGateway(t, box.Use)
	withAddress(t, g, box, "ann", "thief@example.com")
	forget(t, g, "thief@example.com")
	link := pathOf(box.Next())
	visit(t, g).get(link).says("title.reset")
	administrator(t, g).post(accountPath(t, g, "ann")+"/lock", nil).says("done.locked")
	visit(t, g).get(link).says("auth.bad_reset_link")
}
