package yggdrasil

import (
	"encoding/json"
	"errors"
	"net/http"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/metrics/dropped"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// maxNames is the largest number of names in one bulk lookup.
const maxNames = 100

type joinRequest struct {
	AccessToken secret.Token     `json:"accessToken"`
	Selected    selectedID       `json:"selectedProfile"`
	ServerID    profile.ServerID `json:"serverId"`
}

// selectedID is the UUID of the selected profile. The game sends a string, and go-mc sends an object with the
// field id.
type selectedID string

func (j *selectedID) UnmarshalJSON(data []byte) error {
	if data[0] != '{' {
		return json.Unmarshal(data, (*string)(j))
	}
	return json.Unmarshal(data, &struct {
		ID *string `json:"id"`
	}{(*string)(j)})
}

func (h *handlers) join(c *gin.Context) error {
	request, err := edge.ReadJSON[joinRequest](c)
	if err != nil {
		return err
	}
	ctx := c.Request.Context()
	selected, _ := profile.ParseID(string(request.Selected)) // A malformed UUID is refused like any other wrong profile.
	err = h.Auth.Join(ctx, request.AccessToken, selected, request.ServerID)
	if errors.Is(err, fault.BadToken) {
		h.recordJoinWithoutProfile(ctx, request.AccessToken, selected)
	}
	return edge.NoContent(c, err)
}

func (h *handlers) hasJoined(c *gin.Context) error {
	ctx, arrived := c.Request.Context(), time.Now()
	join := backends.Join{Name: profile.Name(c.Query("username")), ServerID: profile.ServerID(c.Query("serverId"))}
	if from := caller.From(ctx); len(h.Config.Load().GameServers) > 0 && !from.GameServer {
		h.Directory.Overhear(ctx, join)
		h.LoginLog.Dropped(dropped.Question, from.Addr.String(), "this address is not in game_servers")
		return fault.New(fault.Forbidden, "api.not_a_game_server", from.Addr)
	}
	if ip := c.Query("ip"); ip != "" {
		addr, ok := edge.ParseAddr(ip)
		if !ok {
			h.LoginLog.Dropped(dropped.Question, ip, "the ip parameter is not an IP address")
			return fault.NotFound // No player can have joined from an invalid address.
		}
		join.Addr = addr
	}
	view, err := h.Directory.HasJoined(ctx, join, h.Auth)
	if refused, ok := errors.AsType[*federation.Refused](err); ok && c.Query("detail") == "true" {
		return h.explainRefusal(c, refused.Verdict)
	}
	if err != nil {
		return err
	}
	ctx = caller.ForLogin(ctx)
	body, err := h.Renderer.ForLogin(ctx, h.MineSkin.WithMojangSignature(ctx, view), arrived, h.Directory.WaitingNewcomers())
	if err != nil {
		return err
	}
	edge.RawJSON(c, http.StatusOK, body)
	return nil
}

func (h *handlers) profile(c *gin.Context) error {
	ctx := c.Request.Context()
	id, err := profile.ParseID(c.Param("id"))
	if err != nil {
		return err
	}
	view, err := h.Directory.Looks(ctx, id)
	if err != nil {
		return err
	}
	render := h.Renderer.Unsigned
	if c.Query("unsigned") == "false" {
		render = h.Renderer.Signed
	}
	body, err := render(ctx, h.MineSkin.WithMojangSignature(ctx, view))
	if err != nil {
		return err
	}
	edge.RawJSON(c, http.StatusOK, body)
	return nil
}

func (h *handlers) names(c *gin.Context) error {
	names, err := edge.ReadJSON[[]profile.Name](c)
	if err != nil {
		return err
	}
	if len(names) > maxNames {
		return fault.New(fault.Invalid, "api.too_many_names", maxNames)
	}
	found, err := h.Directory.ByNames(c.Request.Context(), names)
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, found)
}
