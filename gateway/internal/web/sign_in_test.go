package web_test

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/testkit"
)

func registration(mode config.Registration) testkit.Option {
	return func(cfg *config.Config) { cfg.Accounts.Registration, cfg.Accounts.RegistrationsPerHour = mode, 0 }
}

func applicant(name, code string) form {
	return form{"login": name + "@example.com", "name": name, "password": password, "again": password, "code": code}
}

func TestOpenRegistration(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, registration(config.RegistrationOpen))
	b := visit(t, g)
	b.get("/").Want(http.StatusOK, g.URL, "authlib-injector:yggdrasil-server:"+url.QueryEscape(g.URL))
	b.post("/register", applicant("Ann", "")).isAt("/account").says("done.registered")
	players, err := g.Client.Names(t.Context(), "Ann")
	testkit.Must(t, err)
	playsAs(t, g, "Ann@example.com", players[0])
	b.get("/admin").Want(http.StatusForbidden)

	for key, changes := range map[i18n.Key]form{
		"error.passwords_differ": {"again": "other"},
		"auth.password_length":   {"password": "x", "again": "x"},
		"value.bad_name":         {"name": "a b"},
		"admission.name_taken":   {"name": "ANN"},
		"auth.username_taken":    {"login": "ann@example.com"},
		"value.bad_username":     {"login": "a#b"},
	} {
		fields := applicant("Bob", "")
		for name, value := range changes {
			fields[name] = value
		}
		testkit.Equal(t, "the login that the form keeps", visit(t, g).post("/register", fields).says(key).value("login"), fields["login"])
	}
	visit(t, g).post("/register", applicant("Bob", "")).says("done.registered")
}

func TestClosedRegistration(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, registration(config.RegistrationClosed))
	b := visit(t, g)
	b.get("/register").says("home.local_closed")
	b.post("/register", applicant("Ann", "")).Want(http.StatusForbidden)
	b.post("/login", applicant("Ann", "")).says("error.bad_credentials")
}

func TestInvites(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, registration(config.RegistrationInvite))
	root, b := administrator(t, g), visit(t, g)
	invite := func() string {
		return b.get(root.post("/admin/access/invite", form{"label": "a friend"}).oneTimeLink()).value("code")
	}
	b.post("/register", applicant("Ann", "")).says("auth.bad_invite")
	code := invite()
	b.post("/setup", applicant("Ann", code)).says("auth.bad_setup_link")
	b.post("/register", applicant("no/good", code)).says("value.bad_name")
	b.post("/register", applicant("Ann", code)).says("done.registered")
	visit(t, g).post("/register", applicant("Bob", code)).says("auth.bad_invite")

	code = invite()
	root.post("/admin/access/revoke", form{"invite": root.get("/admin/access").value("invite")}).says("done.revoked")
	visit(t, g).post("/register", applicant("Bob", code)).says("auth.bad_invite")
}

func TestSetUpLink(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t, registration(config.RegistrationClosed))
	issue := func() string {
		code, err := g.Accounts.IssueSetUpCode(t.Context())
		testkit.Must(t, err)
		return string(code)
	}
	earlier, code, b := issue(), issue(), visit(t, g)
	b.get("/setup?code=wrong").says("auth.bad_setup_link")
	b.post("/setup", applicant("Ann", b.get("/setup?code="+code).value("code"))).says("done.registered")
	b.get("/admin").isAt("/admin")
	for dead, key := range map[string]i18n.Key{code: "auth.bad_setup_link", earlier: "auth.setup_done"} {
		visit(t, g).get("/setup?code=" + dead).says(key)
		visit(t, g).post("/setup", applicant("Bob", dead)).says(key)
	}
	testkit.Equal(t, "the code once there is an administrator", issue(), "")
}

func TestResetLink(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	root, launcher := administrator(t, g), g.AddPlayer("Ann")
	ann, b := signedIn(t, g, "Ann"), visit(t, g)
	issue := func() form {
		link := root.post(accountPath(t, g, "Ann@example.com")+"/reset", confirmed).oneTimeLink()
		return form{"code": b.get(link).value("code"), "password": "a new password", "again": "a new password"}
	}
	earlier, fields := issue(), issue()
	b.post("/reset", form{"code": fields["code"], "password": "x", "again": "x"}).says("auth.password_length")
	b.post("/reset", fields).isAt("/login").says("done.password")
	b.post("/reset", fields).says("auth.bad_reset_link")
	b.post("/reset", earlier).says("auth.bad_reset_link")
	ann.get("/account").isAt("/login")
	testkit.WantStatus(t, g.Client.Validate(t.Context(), launcher), http.StatusForbidden)
	b.post("/login", form{"login": "Ann", "password": password}).says("error.bad_credentials")
	b.post("/login", form{"login": "Ann", "password": "a new password"}).isAt("/account")
}
