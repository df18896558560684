package web_test

import (
	"net/http"
	"testing"

	"github.com/yggate/yggate/internal/testkit"
)

func TestAnAdminManagesAnAccountFromStartToEnd(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	root, confirm := administrator(t, g), form{"current": password}
	root.post("/admin/accounts", form{"login": "ann@example.com"}).says("done.added")
	root.post("/admin/accounts/profiles", form{"owner": "ann@example.com", "name": "Rude"}).says("done.saved")
	p, err := g.Ownership.Find(t.Context(), "Rude")
	testkit.Must(t, err)
	root.upload(playerPath(p.Ref)+"/textures/skin", testkit.PNG(64, 64, 1), "").says("audit.set_texture")
	root.get("/admin/players?backend=nowhere").says("loginlog.unknown_backend").Want(http.StatusBadRequest, "nowhere")
	root.get("/admin/players?q=EXAMPLE&backend=local").Want(http.StatusOK, "Rude", "1 in total")
	root.get("/admin/players?banned=true").says("players.none")
	root.get("/admin/accounts?q=ann").Want(http.StatusOK, "1 in total")
	root.get(playerPath(p.Ref)).says("player.remove_skin")
	root.post(playerPath(p.Ref)+"/textures/skin/remove", nil).says("done.saved")
	testkit.Equal(t, "no skin", g.WornBy(p.ID).IsEmpty(), true)
	root.post(playerPath(p.Ref)+"/rename", form{"name": "Ann"}).Want(http.StatusOK, "Rude to Ann")
	root.post(playerPath(p.Ref)+"/delete", form{"current": "wrong"}).says("error.bad_credentials")
	root.post(playerPath(p.Ref)+"/delete", confirm).says("players.none")

	ann := accountPath(t, g, "ann@example.com")
	for path, want := range map[string]bool{"/promote": true, "/demote": false} {
		root.get(ann+path).Want(http.StatusOK, "ann@example.com")
		root.post(ann+path, confirm).says("done.saved")
		account, err := g.Accounts.Find(t.Context(), "ann@example.com")
		testkit.Must(t, err)
		testkit.Equal(t, path, account.Admin, want)
	}
	root.post(accountPath(t, g, "root")+"/demote", confirm).says("portal.change_own_account")
	root.post(accountPath(t, g, "root")+"/delete", confirm).says("portal.change_own_account")
	root.post(ann+"/delete", confirm).says("done.deleted").Want(http.StatusOK, "1 in total")
}

func TestBrowsersGetPagesAndJavaGetsJSON(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	root := func(name, value string) testkit.Reply {
		return testkit.Send(t, testkit.Request{URL: g.URL + "/", Header: http.Header{name: {value}}})
	}
	root("Accept", "text/html, image/gif, image/jpeg, */*; q=0.2").Want(http.StatusOK, "signaturePublickey")
	root("Sec-Fetch-Mode", "cors").Want(http.StatusOK, "signaturePublickey")
	testkit.Equal(t, "over HTTPS", root("Sec-Fetch-Mode", "navigate").Header.Get("Location"), "/web/")
	testkit.Equal(t, "over HTTP", root("Upgrade-Insecure-Requests", "1").Header.Get("Location"), "/web/")
	visit(t, g).get("/nope").says("error.not_found").Want(http.StatusNotFound, "<html")
	g.Get("/nope").Want(http.StatusNotFound, "errorMessage")
}
