package web_test

import (
	"image/png"
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestTexturesAndRename(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	ann := g.AddPlayer("Ann").Selected
	b, at := signedIn(t, g, "Ann"), profilePath(ann)
	b.upload(at+"/textures/skin", testkit.PNG(64, 64, 10), "slim").says("done.saved")
	b.upload(at+"/textures/cape", testkit.PNG(22, 17, 20), "").says("done.saved")
	dressed := g.WornBy(ann.ID)
	hasBoth := dressed.Images[profile.Skin] != "" && dressed.Images[profile.Cape] != ""
	testkit.Equal(t, "slim, with a skin and a cape", dressed.Slim && hasBoth, true)
	for pose, want := range map[string]uint32{"front": 10, "back": 20} {
		picture, err := png.Decode(strings.NewReader(b.get("/figures/" + ann.ID.String() + "/" + pose + ".png").Body))
		testkit.Must(t, err)
		shade, _, _, _ := picture.At(8, 12).RGBA()
		testkit.Equal(t, pose, shade>>8, want)
	}
	b.get("/figures/" + ann.ID.String() + "/side.png").Want(http.StatusNotFound)

	b.upload(at+"/textures/skin", []byte("no image"), "").says("image.not_png")
	b.upload(at+"/textures/skin", testkit.PNG(50, 50, 1), "").says("image.skin_size")
	b.upload(at+"/textures/skin", make([]byte, 1<<20+100<<10), "").says("body.too_large")
	testkit.Equal(t, "textures after bad uploads", g.WornBy(ann.ID), dressed)

	// With no file chosen, a browser sends a part with an empty file name.
	fields := form{"csrf": b.token(), "model": "classic"}
	modelOnly := testkit.Request{Method: http.MethodPost, URL: at + "/textures/skin"}.WithUpload(nil, fields)
	modelOnly.Body = strings.Replace(modelOnly.Body, "texture.png", "", 1)
	b.send(modelOnly).says("done.saved")
	dressed.Slim = false
	testkit.Equal(t, "textures after choosing classic", g.WornBy(ann.ID), dressed)

	b.post(at+"/textures/skin/remove", nil).says("done.saved")
	b.post(at+"/textures/cape/remove", nil).says("done.saved")
	testkit.Equal(t, "textures after removal", g.WornBy(ann.ID), profile.Textures[profile.URL]{})

	g.AddPlayer("Bob")
	b.post(at+"/rename", form{"name": "bob"}).says("admission.name_taken")
	b.post(at+"/rename", form{"name": "Anna"}).says("done.saved")
	playsAs(t, g, "Ann@example.com", profile.Ref{ID: ann.ID, Name: "Anna"})
}

func TestAccountActions(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	b, _ := member(t, g, "ann")
	b.post("/account/profiles", form{"name": "Alex"}).isAt("/profiles/")
	b.post("/account/profiles", form{"name": "Sam"}).says("ownership.profile_limit")

	launcher, err := g.Client.Authenticate(t.Context(), "ann", testkit.Password)
	testkit.Must(t, err)
	revoke := form{"digest": b.get("/account").value("digest")}
	otherUser, _ := member(t, g, "bob")
	otherUser.post("/account/revoke", revoke).Want(http.StatusNotFound)
	testkit.Must(t, g.Client.Validate(t.Context(), launcher))
	b.post("/account/revoke", revoke).says("account.no_logins")
	testkit.WantStatus(t, g.Client.Validate(t.Context(), launcher), http.StatusForbidden)

	elsewhere, next := signedIn(t, g, "ann"), "a new password"
	b.post("/account/password", form{"current": "wrong", "password": next, "again": next}).says("error.bad_credentials")
	b.post("/account/password", form{"current": password, "password": next, "again": next}).isAt("/account").says("done.password")
	elsewhere.get("/account").isAt("/login")

	b.post("/account/delete", form{"current": password}).says("error.bad_credentials")
	b.post("/account/delete", form{"current": next}).says("done.deleted")
	b.post("/login", form{"login": "ann", "password": next}).says("error.bad_credentials")
	left, err := g.Client.Names(t.Context(), "Alex")
	testkit.Must(t, err)
	testkit.Equal(t, "profiles left", len(left), 0)
}
