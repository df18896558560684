package yggdrasil_test

import (
	"fmt"
	"image"
	"image/png"
	"net/http"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

func slot(g *testkit.Gateway, method string, session yggclient.Session, kind profile.Kind) testkit.Request {
	return testkit.Request{
		Method: method, URL: fmt.Sprintf("%s/api/user/profile/%s/%s", g.URL, session.Selected.ID, kind), Token: session.AccessToken,
	}
}

func worn(t *testing.T, g *testkit.Gateway, session yggclient.Session) profile.Textures[profile.URL] {
	t.Helper()
	player, err := g.Play(session)
	testkit.Must(t, err)
	return g.Wears(player)
}

func TestUploadServeAndDeleteTextures(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	session := g.AddPlayer("Alex")
	put := func(kind profile.Kind, file []byte, model string) {
		testkit.Send(t, slot(g, http.MethodPut, session, kind).WithUpload(file, map[string]string{"model": model})).Want(http.StatusNoContent)
	}
	put(profile.Skin, append(testkit.PNG(64, 64, 7), "stowaway"...), "slim")
	put(profile.Cape, testkit.PNG(22, 17, 9), "")
	images := worn(t, g, session).Images
	want := fmt.Sprintf(`"textures":{"SKIN":{"url":%q,"metadata":{"model":"slim"}},"CAPE":{"url":%q}}}`, images[profile.Skin],
		images[profile.Cape])
	if value := texturesOf(t, g, session.Selected.ID); !strings.HasSuffix(value, want) {
		t.Errorf("textures = %s, want it to end in %s", value, want)
	}

	for kind, size := range map[profile.Kind]image.Point{profile.Skin: {X: 64, Y: 64}, profile.Cape: {X: 64, Y: 32}} {
		reply := testkit.Send(t, testkit.Request{URL: string(images[kind])}).Want(http.StatusOK)
		testkit.Equal(t, "Content-Type", reply.Header.Get("Content-Type"), "image/png")
		testkit.Equal(t, "Cache-Control", reply.Header.Get("Cache-Control"), "public, max-age=31536000, immutable")
		wantLacks(t, "the image", reply.Body, "stowaway")
		served, err := png.Decode(strings.NewReader(reply.Body))
		testkit.Must(t, err)
		testkit.Equal(t, "size", served.Bounds().Size(), size)
		testkit.Send(t, testkit.Request{URL: string(images[kind]), Header: http.Header{"If-None-Match": {reply.Header.Get("ETag")}}}).
			Want(http.StatusNotModified)
	}

	put(profile.Skin, testkit.PNG(64, 64, 7), "")
	testkit.Equal(t, "the same pixels on the classic model", worn(t, g, session), profile.Textures[profile.URL]{Images: images})
	for range 2 {
		testkit.Send(t, slot(g, http.MethodDelete, session, profile.Skin)).Want(http.StatusNoContent)
	}
	images[profile.Skin] = ""
	testkit.Equal(t, "images", worn(t, g, session).Images, images)

	for _, hash := range []string{strings.Repeat("0", 64), "short"} {
		miss := g.Get("/textures/" + hash).Want(http.StatusNotFound)
		testkit.Equal(t, "Cache-Control of a miss", miss.Header.Get("Cache-Control"), "no-store")
	}
}

func TestRefusedUploadsChangeNothing(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	session, other := g.AddPlayer("Alex"), g.AddPlayer("Steve")
	skin, good := g.Dress(session.Selected.ID, profile.Skin, 1), testkit.PNG(64, 64, 2)

	for token, want := range map[secret.Token]int{
		"": http.StatusUnauthorized, "unknown": http.StatusUnauthorized, other.AccessToken: http.StatusForbidden,
	} {
		intruder := yggclient.Session{AccessToken: token, Selected: session.Selected}
		testkit.Send(t, slot(g, http.MethodPut, intruder, profile.Skin).WithUpload(good, nil)).Want(want)
		testkit.Send(t, slot(g, http.MethodDelete, intruder, profile.Skin)).Want(want)
	}
	put := slot(g, http.MethodPut, session, profile.Skin)
	for cause, file := range map[string][]byte{
		"JPEG": []byte("\xff\xd8\xff\xe0"), "65x64": testkit.PNG(65, 64, 2), "damaged or incomplete": good[:60], "empty": nil,
	} {
		testkit.Send(t, put.WithUpload(file, nil)).Want(http.StatusBadRequest, illegal, cause)
	}
	testkit.Send(t, put.WithUpload(good, map[string]string{"model": "tall"})).Want(http.StatusBadRequest, "tall")
	testkit.Send(t, put).Want(http.StatusBadRequest, "multipart")
	for _, size := range []int{1<<20 + 1, 1<<20 + 20<<10} {
		testkit.Send(t, put.WithUpload(make([]byte, size), nil)).Want(http.StatusRequestEntityTooLarge, "larger than")
	}
	testkit.Equal(t, "skin", worn(t, g, session).Images[profile.Skin], skin)
}
