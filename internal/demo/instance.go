package demo

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"os"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/app"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin/texture"
)

// password is the password of every demo account.
const password = "demo-password"

// instance is one running yggate with its own key and data.
type instance struct {
	*app.App
	name          profile.Backend
	url, adminURL string
	stop          func()
}

func startInstance(ctx context.Context, name profile.Backend, backends ...*instance) (_ *instance, err error) {
	cfg := config.Default()
	cfg.Name, cfg.Listen, cfg.AdminListen = string(name), "127.0.0.1:0", "127.0.0.1:0"
	for _, other := range backends {
		backend := config.DefaultBackend(other.name, config.TypeAuthlibInjector)
		backend.URL, backend.LauncherLogin = config.URL(other.url), true
		cfg.Backends = append(cfg.Backends, backend)
	}
	if len(backends) > 0 {
		cfg.HelpServer.Listen = "127.0.0.1:0"
	}
	listeners, err := app.Listen(cfg)
	if err != nil {
		return nil, err
	}
	s := &instance{name: name, url: "http://" + listeners.Public.Addr().String(), adminURL: "http://" + listeners.Admin.Addr().String()}
	cfg.PublicURL = config.URL(s.url)
	if listeners.Help != nil {
		cfg.HelpServer.Address = listeners.Help.Addr().String()
	}
	if cfg.DataDir, err = os.MkdirTemp("", "yggate-demo-"); err != nil {
		return nil, err
	}
	if s.App, err = app.Open(ctx, cfg, io.Discard); err != nil {
		_ = os.RemoveAll(cfg.DataDir)
		return nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		_ = s.Serve(ctx, listeners) // If Serve fails, the demo's next request reports an error.
	}()
	s.stop = func() {
		cancel()
		<-stopped
		_ = s.Close()
		_ = os.RemoveAll(cfg.DataDir)
	}
	return s, nil
}

// addPlayer makes an administrator's account, and a profile of the same name with a plain skin.
func (s *instance) addPlayer(ctx context.Context, name profile.Name, shade color.Color) error {
	owner, err := s.Accounts.Create(ctx, account.WithoutSession, profile.Login(name), password, true)
	if err != nil {
		return err
	}
	p, err := s.Auth.AddProfile(ctx, owner.ID, name, profile.ID{})
	if err != nil {
		return err
	}
	canvas := image.NewNRGBA(image.Rect(0, 0, 64, 64))
	draw.Draw(canvas, canvas.Bounds(), image.NewUniform(shade), image.Point{}, draw.Src)
	var file bytes.Buffer
	if err := png.Encode(&file, canvas); err != nil {
		return err
	}
	skin, err := texture.Read(&file, profile.Skin)
	if err != nil {
		return err
	}
	return s.Skins.SetTexture(ctx, ownership.Operator, p.ID, profile.Skin, skin, false)
}
