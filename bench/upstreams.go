package main

import (
	"context"
	"crypto/rand"
	"crypto/rsa"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/signing"
)

const (
	upstreamCount = 3
	floorSize     = 1200
	// freshSignatures is more than the gateway's cache of verified signatures can hold.
	freshSignatures = 1100
	playerMark      = 0xbe
	// upstreamPassword is the password of every upstream player.
	upstreamPassword = "upstream-password"
)

// behaviour is how an upstream answers. It is one of the constants below, or a delay such as 50ms.
type behaviour string

const (
	prompt  behaviour = "0s"
	hang    behaviour = "hang"
	failing behaviour = "500"
	reset   behaviour = "reset"
	// resigning gives each reply another signature, as most real servers do.
	resigning behaviour = "resigning"
)

// player returns the nth player of an upstream. Every n is valid.
func player(upstream, n int) profile.Ref {
	id := profile.ID{6: 0x40, 8: 0x80, 9: playerMark, 10: byte(upstream)}
	binary.BigEndian.PutUint32(id[:], uint32(n)*2654435761) // Spread the UUIDs over the index, like real ones.
	binary.BigEndian.PutUint32(id[12:], uint32(n))
	return profile.Ref{ID: id, Name: profile.Name(fmt.Sprintf("u%d_%d", upstream, n))}
}

func playerNamed(upstream int, name string) (profile.Ref, bool) {
	rest, ours := strings.CutPrefix(name, "u"+strconv.Itoa(upstream)+"_")
	n, err := strconv.Atoi(rest)
	return player(upstream, n), ours && err == nil
}

var skinOfAll = profile.Textures[profile.URL]{
	Images: [3]profile.URL{profile.Skin: profile.URL("http://127.0.0.1/textures/" + strings.Repeat("5", 64))},
}

// A server ID that begins with joinedPrefix counts as joined, so that the benchmark need not send the join request.
const joinedPrefix = "joined"

func serve(role, address string) error {
	if role == "busy" {
		stayBusy()
		return nil
	}
	var handler http.Handler
	if role == "floor" {
		body := []byte(strings.Repeat("x", floorSize))
		handler = http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", "application/json")
			_, _ = w.Write(body)
		})
	} else {
		upstreams, err := newStandIn()
		if err != nil {
			return err
		}
		handler = upstreams.Handler
	}
	return http.ListenAndServe(address, handler)
}

// standIn is the stand-in upstreams with their own signing key.
type standIn struct {
	http.Handler
	key *rsa.PrivateKey
}

func newStandIn() (*standIn, error) {
	key, err := rsa.GenerateKey(rand.Reader, 4096)
	if err != nil {
		return nil, err
	}
	u := &upstreams{signer: signing.New(key, metrics.New())}
	return &standIn{u.routes(), key}, u.sign(1)
}

// upstreams is three Yggdrasil servers that do as little as they can.
type upstreams struct {
	signer     *signing.Signer
	properties atomic.Pointer[[][]byte]
	behaviours [upstreamCount]atomic.Pointer[behaviour]
	requests   atomic.Int64
	limit      rateLimit
}

func (u *upstreams) sign(count int) error {
	properties := make([][]byte, count)
	for i := range properties {
		value := wire.EncodeTextures(player(0, 0), skinOfAll, time.Now().Add(time.Duration(i)*time.Second))
		signature, err := u.signer.Sign(context.Background(), []byte(value))
		if err != nil {
			return err
		}
		properties[i], _ = json.Marshal(wire.Property{Name: wire.Textures, Value: value, Signature: signature})
	}
	u.properties.Store(&properties)
	return nil
}

func (u *upstreams) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /requests", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, u.requests.Load()) })
	mux.HandleFunc("GET /refusals", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, u.limit.refusals.Load()) })
	mux.HandleFunc("GET /limit", func(_ http.ResponseWriter, r *http.Request) { u.limit.reset(limited(r.FormValue("on"))) })
	for i := range upstreamCount {
		u.behaviours[i].Store(new(prompt))
		root, key := "/"+strconv.Itoa(i), u.signer.PublicKey()
		for _, path := range []string{root, root + "/{$}"} {
			mux.HandleFunc("GET "+path, func(w http.ResponseWriter, _ *http.Request) {
				fmt.Fprintf(w, `{"meta":{},"skinDomains":["127.0.0.1"],"signaturePublickey":%q}`, key.PEM())
			})
		}
		mux.HandleFunc("GET "+root+"/behave", func(w http.ResponseWriter, r *http.Request) {
			wanted := behaviour(r.FormValue("as"))
			if wanted == resigning && u.sign(freshSignatures) != nil {
				w.WriteHeader(http.StatusInternalServerError)
			}
			u.behaviours[i].Store(&wanted)
		})
		mux.HandleFunc("GET "+root+"/sessionserver/session/minecraft/hasJoined", u.answer(i, func(r *http.Request) (profile.Ref, bool) {
			ref, known := playerNamed(i, r.FormValue("username"))
			return ref, known && strings.HasPrefix(r.FormValue("serverId"), joinedPrefix)
		}))
		mux.HandleFunc("GET "+root+"/sessionserver/session/minecraft/profile/{id}", u.answer(i, func(r *http.Request) (profile.Ref, bool) {
			id, _ := profile.ParseID(r.PathValue("id"))
			ref := player(i, int(binary.BigEndian.Uint32(id[12:])))
			return ref, ref.ID == id
		}))
		mux.HandleFunc("POST "+root+"/api/profiles/minecraft", func(w http.ResponseWriter, r *http.Request) { u.names(i, w, r) })
		mux.HandleFunc("POST "+root+"/authserver/authenticate", func(w http.ResponseWriter, r *http.Request) { u.authenticate(i, w, r) })
	}
	return mux
}

// behave applies the upstream's behaviour, and reports whether to answer the request.
func (u *upstreams) behave(i int, w http.ResponseWriter, r *http.Request) bool {
	if !u.limit.allows(i, r) {
		w.WriteHeader(http.StatusTooManyRequests)
		return false
	}
	switch wanted := *u.behaviours[i].Load(); wanted {
	case hang:
		_, _ = io.Copy(io.Discard, r.Body) // The server notices a disconnect only after it has read the body.
		<-r.Context().Done()
	case failing:
		w.WriteHeader(http.StatusInternalServerError)
	case reset:
		panic(http.ErrAbortHandler)
	default:
		delay, _ := time.ParseDuration(string(wanted))
		time.Sleep(delay)
		return true
	}
	return false
}

func (u *upstreams) answer(i int, find func(*http.Request) (profile.Ref, bool)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		count := u.requests.Add(1)
		if !u.behave(i, w, r) {
			return
		}
		ref, found := find(r)
		if !found {
			w.WriteHeader(http.StatusNoContent)
			return
		}
		properties := *u.properties.Load()
		if *u.behaviours[i].Load() != resigning {
			count = 0
		}
		w.Header().Set("Content-Type", "application/json")
		fmt.Fprintf(w, `{"id":"%s","name":"%s","properties":[%s]}`, ref.ID, ref.Name, properties[count%int64(len(properties))])
	}
}

func (u *upstreams) names(i int, w http.ResponseWriter, r *http.Request) {
	u.requests.Add(1)
	var names []string
	if json.NewDecoder(r.Body).Decode(&names) != nil || !u.behave(i, w, r) {
		return
	}
	found := []profile.Ref{}
	for _, name := range names {
		if ref, known := playerNamed(i, name); known {
			found = append(found, ref)
		}
	}
	_ = json.NewEncoder(w).Encode(found)
}

func (u *upstreams) authenticate(i int, w http.ResponseWriter, r *http.Request) {
	u.requests.Add(1)
	var typed struct{ Username, Password string }
	if json.NewDecoder(r.Body).Decode(&typed) != nil || !u.behave(i, w, r) {
		return
	}
	w.Header().Set("Content-Type", "application/json")
	ref, known := playerNamed(i, typed.Username)
	if !known || typed.Password != upstreamPassword {
		w.WriteHeader(http.StatusForbidden)
		fmt.Fprint(w, `{"error":"ForbiddenOperationException"}`)
		return
	}
	fmt.Fprintf(w, `{"accessToken":"%s","selectedProfile":{"id":"%s","name":"%s"}}`, unique(), ref.ID, ref.Name)
}
