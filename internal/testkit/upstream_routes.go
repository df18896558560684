package testkit

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"path"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/signing"
)

const invalidToken = `{"error":"ForbiddenOperationException","errorMessage":"Invalid token."}`

func (u *Upstream) routeOf(r *http.Request) Route {
	if strings.HasPrefix(r.URL.Path, "/textures/") {
		return RouteImage
	}
	below, underRoot := strings.CutPrefix(u.URL+r.URL.Path, u.Root)
	switch {
	case !underRoot:
	case below == "" || below == "/":
		return RouteMetadata
	case below == "/minecraftservices/publickeys":
		return RouteKeys
	case below == "/sessionserver/session/minecraft/hasJoined":
		return RouteHasJoined
	case strings.HasPrefix(below, "/sessionserver/session/minecraft/profile/"):
		return RouteProfile
	case below == "/api/profiles/minecraft":
		return RouteNames
	case strings.HasPrefix(below, "/authserver/"):
		return RouteAuth
	}
	return RouteOther
}

func (u *Upstream) serve(w http.ResponseWriter, r *http.Request) {
	route := u.routeOf(r)
	body, _ := io.ReadAll(r.Body)
	r.Body = io.NopCloser(bytes.NewReader(body))
	u.mu.Lock()
	u.received[route] = append(u.received[route], r.RequestURI+" "+string(body))
	fault := u.faults[route]
	u.mu.Unlock()
	if fault == nil {
		fault = u.Answer
	}
	fault(w, r)
}

// Answer is the upstream's ordinary behaviour, for an override to fall back on.
func (u *Upstream) Answer(w http.ResponseWriter, r *http.Request) {
	if u.dialect == BlessingSkin || u.dialect == Drasl {
		w.Header().Set(wire.APILocationHeader, strings.TrimPrefix(u.Root, u.URL))
	}
	switch u.routeOf(r) {
	case RouteMetadata:
		u.metadata(w, r)
	case RouteKeys:
		u.publicKeys(w, r)
	case RouteHasJoined:
		u.hasJoined(w, r)
	case RouteProfile:
		player, found := u.find(func(p Player) bool { return p.ID.String() == path.Base(r.URL.Path) })
		if !found && u.dialect == Drasl {
			player, found = u.find(func(p Player) bool { return profile.OfflineID(p.Name).String() == path.Base(r.URL.Path) })
			player.ID = profile.OfflineID(player.Name)
		}
		if !found {
			w.WriteHeader(http.StatusNoContent)
			return
		}
		u.sendProfile(w, r, player)
	case RouteNames:
		u.names(w, r)
	case RouteAuth:
		u.auth(w, r)
	case RouteImage:
		_, _ = w.Write(PNG(64, 32, r.URL.Path[len(r.URL.Path)-1]))
	case RouteOther:
		Page(http.StatusNotFound)(w, r)
	}
}

func (u *Upstream) metadata(w http.ResponseWriter, r *http.Request) {
	switch u.dialect {
	case Mojang:
		Page(http.StatusNotFound)(w, r)
	case Nide8:
		Respond(http.StatusOK, fmt.Sprintf(`{"meta":{"serverName":"测试"},"apiRoot":%q}`, u.Root+"/"))(w, r)
	case BlessingSkin: // It splits an option at commas, so an empty option gives an empty entry.
		Respond(http.StatusOK, fmt.Sprintf(`{"meta":{},"skinDomains":["","127.0.0.1",".%s.test"],"signaturePublickey":%q}`,
			u.Name, u.PublicKey().PEM()))(w, r)
	default:
		Respond(http.StatusOK, fmt.Sprintf(`{"meta":{},"skinDomains":["127.0.0.1",".%s.test"],"signaturePublickey":%q}`,
			u.Name, u.PublicKey().PEM()))(w, r)
	}
}

// CertificateKey returns the key under which the upstream says it issues chat certificates.
func (u *Upstream) CertificateKey() signing.PublicKey {
	return signing.PublicKey{PublicKey: &Key(string(u.Name) + " chat").PublicKey}
}

func (u *Upstream) publicKeys(w http.ResponseWriter, r *http.Request) {
	if u.dialect != Mojang && u.dialect != Drasl {
		Page(http.StatusNotFound)(w, r)
		return
	}
	RespondJSON(wire.PublicKeys{
		ProfileProperty: []wire.PublishedKey{{Key: u.PublicKey()}}, PlayerCertificate: []wire.PublishedKey{{Key: u.CertificateKey()}},
	})(w, r)
}

func (u *Upstream) hasJoined(w http.ResponseWriter, r *http.Request) {
	name := profile.Name(r.FormValue("username"))
	player, _ := u.named(name)
	key := joinKey{player.ID, profile.ServerID(r.FormValue("serverId"))}
	u.mu.Lock()
	joined := u.joins[key] && !player.ID.IsZero()
	if u.dialect == ElyBy {
		delete(u.joins, key)
	}
	u.mu.Unlock()
	switch {
	case joined && (u.dialect != BlessingSkin || player.Name == name):
		u.sendProfile(w, r, player)
	case u.dialect == ElyBy:
		Respond(http.StatusUnauthorized, invalidToken)(w, r)
	case u.dialect == Drasl:
		w.WriteHeader(http.StatusForbidden)
	default:
		w.WriteHeader(http.StatusNoContent)
	}
}

func (u *Upstream) sendProfile(w http.ResponseWriter, r *http.Request, player Player) {
	u.mu.Lock()
	key := u.key
	u.mu.Unlock()
	full := SignedProfile(player, key)
	switch u.dialect {
	case ElyBy:
		full.Properties = slices.Insert(full.Properties, 0, wire.Property{Name: "ely", Value: "a plain sentence", Signature: "Cg=="})
	case BlessingSkin:
		full.Properties = append(full.Properties,
			wire.Property{Name: wire.UploadableTextures, Value: "skin,cape", Signature: full.Properties[0].Signature})
	case Nide8:
		full.Properties = nil
	default:
	}
	RespondJSON(full)(w, r)
}

func (u *Upstream) names(w http.ResponseWriter, r *http.Request) {
	var names []profile.Name
	_ = json.NewDecoder(r.Body).Decode(&names) // a bad body reads as an empty list
	strict := u.dialect == Mojang || u.dialect == Drasl
	switch {
	case r.Header.Get("Content-Type") != "application/json":
		w.WriteHeader(http.StatusUnsupportedMediaType)
	case u.dialect == BlessingSkin && len(names) > 5:
		Respond(http.StatusForbidden, `{"error":"ForbiddenOperationException"}`)(w, r)
	case strict && (len(names) == 0 || len(names) > 10 || slices.ContainsFunc(names, func(n profile.Name) bool { return !n.Standard() })):
		Respond(http.StatusBadRequest, `{"error":"CONSTRAINT_VIOLATION"}`)(w, r)
	default:
		found := []profile.Ref{}
		for _, name := range names {
			if player, ok := u.named(name); ok && (u.dialect != BlessingSkin || player.Name == name) {
				found = append(found, player.Ref)
			}
		}
		RespondJSON(found)(w, r)
	}
}
