package main

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
)

const (
	formCookie    = "yggate_form=bench"
	multipartType = "multipart/form-data; boundary=" + boundary
	boundary      = "bench-boundary-0123456789"
	fileHeading   = "--" + boundary + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.png\"\r\n" +
		"Content-Type: image/png\r\n\r\n"
	services   = "/minecraftservices"
	ownProfile = services + "/minecraft/profile"
)

// abuser is the client that sends the floods. It has an account with a cape.
type abuser struct {
	gateway           *server
	session           yggclient.Session
	formToken, capeID string
}

// noiseForm is an upload of an image that does not compress.
func noiseForm(width, height int) string {
	pixels := image.NewNRGBA(image.Rect(0, 0, width, height))
	_, _ = rand.Read(pixels.Pix) // never fails
	var file bytes.Buffer
	_ = png.Encode(&file, pixels) // Writing to a buffer never fails.
	return fileHeading + file.String() + "\r\n--" + boundary + "--\r\n"
}

// find returns what pattern captures in the page at path.
func (a *abuser) find(ctx context.Context, path, pattern string) (string, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, string(a.gateway.root)+path, nil)
	if err != nil {
		return "", err
	}
	request.Header = http.Header{"Cookie": {formCookie}, "Authorization": {"Bearer " + string(a.session.AccessToken)}}
	response, err := (&http.Client{Timeout: replyWithin}).Do(request)
	if err != nil {
		return "", err
	}
	defer response.Body.Close()
	page, err := io.ReadAll(response.Body)
	match := regexp.MustCompile(pattern).FindSubmatch(page)
	if match == nil {
		return "", errors.Join(err, fmt.Errorf("%s has nothing like %s", path, pattern))
	}
	return string(match[1]), nil
}

func newAbuser(ctx context.Context, gateway *server, signedIn yggclient.Session) (a *abuser, err error) {
	a = &abuser{gateway: gateway, session: signedIn}
	w, cape := newWorker(), a.upload("cape", noiseForm(64, 32))
	defer w.close()
	cape.want = http.StatusNoContent
	if err := w.do(cape); err != nil {
		return nil, err
	}
	a.capeID, err = a.find(ctx, ownProfile, `"capes":\[\{"id":"([^"]+)"`)
	if err != nil {
		return nil, err
	}
	a.formToken, err = a.find(ctx, "/web/login", `name="csrf" value="(\w+)"`)
	return a, err
}

func (a *abuser) signedIn(method, path, body string) call {
	return call{
		to: a.gateway, method: method, path: path, body: body,
		headers: "Authorization: Bearer " + string(a.session.AccessToken) + "\r\n",
	}
}

func (a *abuser) upload(kind, form string) call {
	c := a.signedIn(http.MethodPut, "/api/user/profile/"+a.session.Selected.ID.String()+"/"+kind, form)
	c.mediaType = multipartType
	return c
}

// uploads sends both large images and small skins, which the upload memory limit never refuses.
func (a *abuser) uploads() operation {
	var calls []call
	for range 16 {
		calls = append(calls, a.upload("skin", noiseForm(64, 32)), a.upload("skin", noiseForm(256, 256)))
	}
	return func(int) []call { return []call{calls[serial.Add(1)%int64(len(calls))]} }
}

func (a *abuser) capeToggles() operation {
	const path = ownProfile + "/capes/active"
	calls := []call{a.signedIn(http.MethodDelete, path, ""), a.signedIn(http.MethodPut, path, `{"capeId":"`+a.capeID+`"}`)}
	return func(int) []call { return calls }
}

// otherChanges sends the other changes that a token can request repeatedly. It omits renames, which would make the token
// stale.
func (a *abuser) otherChanges() operation {
	filter := func(on bool) call {
		return a.signedIn(http.MethodPost, services+"/player/attributes",
			fmt.Sprintf(`{"profanityFilterPreferences":{"profanityFilterOn":%t}}`, on))
	}
	changes := []call{filter(true), a.signedIn(http.MethodPost, services+"/player/certificates", ""), filter(false)}
	login := localLogin(a.gateway, a.gateway, []yggclient.Session{a.session})
	return func(n int) []call { return slices.Concat(changes, login(n)) }
}

// longLookups sends name lookups of the maximum length, which claim to come through another gateway.
func (a *abuser) longLookups() operation {
	return func(int) []call {
		names := make([]profile.Name, 100)
		for i := range names {
			names[i] = profile.Name("x" + unique())
		}
		body, _ := json.Marshal(names)
		return []call{{
			to: a.gateway, path: "/api/profiles/minecraft", body: string(body), headers: caller.ViaHeader + ": " + unique() + "\r\n",
		}}
	}
}

// stalledForms sends the headers and the first size bytes of a file, and then waits.
func (a *abuser) stalledForms(size int) operation {
	c := call{to: a.gateway, method: http.MethodPost, path: "/web/login", mediaType: multipartType, withheld: 1000}
	if size > 0 {
		c.body = fileHeading + strings.Repeat("x", size)
	}
	return func(int) []call { return []call{c} }
}
