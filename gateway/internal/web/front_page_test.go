package web_test

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestTheFrontPageShowsTheOperatorsContent(t *testing.T) {
	t.Parallel()
	logo, about, image := filepath.Join(t.TempDir(), "logo.png"), filepath.Join(t.TempDir(), "about.md"), testkit.PNG(90, 30, 1)
	write := func(path, content string) { testkit.Must(t, os.WriteFile(path, []byte(content), 0o600)) }
	write(logo, string(image))
	write(about, "\ufeff# Rules\r\n\r\n- Be **kind**\r\n\r\n<script>alert(1)</script>\r\n\r\n[link](javascript:alert(2))\r\n")
	g := testkit.StartGateway(t, func(cfg *config.Config) {
		cfg.Portal.Logo, cfg.Portal.About, cfg.GameAddress = logo, about, "play.example.com"
	})
	b := visit(t, g)
	home := b.get("/")
	home.Want(http.StatusOK, "<h2>Rules</h2>", "<strong>kind</strong>", "play.example.com")
	testkit.Equal(t, "a script is on the page", strings.Contains(home.Body, "alert("), false)
	testkit.Equal(t, "the logo", g.Get(home.first(`class="logo" src="([^"]+)"`)).Want(http.StatusOK).Body, string(image))

	write(about, "New rules")
	testkit.Must(t, g.Reread(t.Context()))
	b.get("/").Want(http.StatusOK, "New rules")
	for content, want := range map[string]string{"JFIF": "not a PNG", string(image[:len(image)-20]): "damaged"} {
		write(logo, content)
		if err := g.Reread(t.Context()); err == nil || !strings.Contains(err.Error(), "portal.logo") || !strings.Contains(err.Error(), want) {
			t.Errorf("the reload gave %v, want %q", err, want)
		}
	}
	testkit.Equal(t, "the logo after a rejected reload", g.Get("/web/static/logo.png").Body, string(image))
}

func TestANewPlayerIsToldHowToPlay(t *testing.T) {
	t.Parallel()
	site := testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(site.Backend()), registration(config.RegistrationOpen), func(cfg *config.Config) {
		cfg.GameAddress = "play.example.com:25570"
	})
	b := visit(t, g)
	b.get("/").says("play.no_setup")
	g.Get("/web/static/logo.png").Want(http.StatusNotFound)
	b.post("/register", applicant("Ann", "")).says("play.pcl").says("play.hmcl").
		Want(http.StatusOK, `value="`+g.URL, "play.example.com:25570")
	ann, err := g.Ownership.Find(t.Context(), "Ann")
	testkit.Must(t, err)
	g.Dress(ann.ID, profile.Skin, 1)
	b.get(profilePath(ann.Ref)).says("seen_by.gateway").says("seen_by.not_others")
}

func TestANameClashOffersRegistrationOnlyWhereItWorks(t *testing.T) {
	t.Parallel()
	for policy, want := range map[config.Registration][2]bool{
		config.RegistrationOpen: {true, false}, config.RegistrationPlayers: {true, false},
		config.RegistrationInvite: {false, true}, config.RegistrationClosed: {false, false},
	} {
		t.Run(string(policy), func(t *testing.T) {
			g, mojang, site := helped(t, registration(policy))
			played(g, mojang, "Steve")
			site.Add("Steve")
			body := visit(t, g).enterCode(site, "Steve").says("help.other_person").Body
			offers := [2]bool{
				strings.Contains(body, english("help.register_instead")), strings.Contains(body, english("help.register_with_invite")),
			}
			testkit.Equal(t, "the offers", offers, want)
			testkit.Equal(t, "there is a link", strings.Contains(body, english("help.register")), want[0] || want[1])
		})
	}
}

func TestANameClashOffersLinkingOnlyIfTheOtherAccountCanBeVerified(t *testing.T) {
	t.Parallel()
	mojang, site := testkit.StartUpstream(t, "mojang", testkit.Mojang), testkit.StartUpstream(t, "site", testkit.Standard)
	g := testkit.StartGateway(t, testkit.With(mojang.Backend(), site.Backend(testkit.LauncherLogin)))
	played(g, mojang, "Steve")
	site.Add("Steve")
	visit(t, g).post("/help/password", form{"login": "Steve@example.com#site", "password": password}).says("help.same_person_ask")
}
