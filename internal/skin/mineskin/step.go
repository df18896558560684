package mineskin

import (
	"context"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/skin/texture"
	"github.com/yggate/yggate/internal/store"
)

const (
	maxTries = 5
	// firstRetry grows fourfold with each try.
	firstRetry = 10 * time.Second
	giveUpFor  = 24 * time.Hour
	pollEvery  = time.Second
	// jobTimeout is when a job that MineSkin has not finished counts as failed.
	jobTimeout = 15 * time.Minute
	// A download holds the turn, so a host that is this slow is left alone for a while.
	slowDownload, hungHostPause = 5 * time.Second, 2 * time.Minute
	maxHungHosts                = 256

	maxValue     = 8 << 10
	maxSignature = 1024 // the game's limit
)

// step is one turn's work on one wish. It changes its copies, and save stores them.
type step struct {
	*Service
	wish             store.SkinJob
	turn             store.QueueLease
	skin, skinBefore store.SignedSkin
	// charged is whether the step counts against the profile's pace.
	charged bool
}

// run fails only if the database does.
func (st *step) run(ctx context.Context) error {
	outfits, err := st.outfits(ctx, st.store.Queries, st.wish.Profile)
	if err != nil {
		return err
	}
	if !slices.Contains(outfits, st.wish.SkinSource) {
		st.wish.DueAt = time.Time{}
		return nil
	}
	if err := st.readSkin(ctx); err != nil || st.skin.Pixels != "" && st.nothingToAsk(ctx) {
		return err
	}
	ask := client{st.config.Load().MineSkin}
	if st.skin.Job != "" {
		st.settle(ctx, ask.poll(ctx, st.skin.Job))
		return nil
	}
	image, ok := st.download(ctx)
	if !ok {
		return nil
	}
	if image.Hash != st.skin.Pixels {
		st.charged = true
		err := st.store.Write(ctx, func(tx *store.Tx) error { return tx.SaveSkinSource(ctx, st.wish.URL, image.Hash) })
		if err != nil {
			return err
		}
		// Someone else may wear the same pixels.
		if err := st.readSkin(ctx); err != nil || st.nothingToAsk(ctx) || st.skin.Job != "" {
			return err
		}
	}
	if st.enabled() { // a reload may have come during the download
		st.settle(ctx, ask.submit(ctx, image.PNG, st.wish.Slim))
	}
	return nil
}

func (st *step) readSkin(ctx context.Context) (err error) {
	st.skin, err = fault.Optional(st.store.SignedSkin(ctx, st.wish.SkinSource))
	st.skinBefore = st.skin
	return err
}

// nothingToAsk ends or puts off a wish whose skin is settled or has to wait.
func (st *step) nothingToAsk(ctx context.Context) bool {
	skin := st.skin
	if isSigned(skin) && !st.verifies(ctx, skin.Result, true) {
		skin.Result = profile.Signed{}
	}
	switch {
	case skin.Job != "":
		return false
	case !needsWork(skin, st.wish.Urgency):
		st.wish.DueAt = time.Time{}
	case skin.RetryAt.After(time.Now()):
		st.wish.DueAt = skin.RetryAt
	default:
		return false
	}
	return true
}

func (st *step) download(ctx context.Context) (image texture.Image, ok bool) {
	host, began := hostOf(st.wish.URL), time.Now()
	if _, err := st.hungHosts.Get(ctx, host); err == nil {
		st.wish.DueAt = began.Add(hungHostPause)
		return image, false
	}
	file, err := st.wardrobe.ImageAt(ctx, profile.Skin, st.wish.URL)
	if time.Since(began) > slowDownload {
		_ = st.hungHosts.Set(ctx, host, nil, hungHostPause) // in memory, so it cannot fail
	}
	if err == nil {
		err = st.wardrobe.InTurn(ctx, func() (err error) {
			image, err = texture.Standard(file)
			return err
		})
	}
	if err == nil {
		st.wish.Tries, st.wish.Cause = 0, ""
		return image, true
	}
	st.metrics.Attempts.WithLabelValues(string(noImage)).Inc()
	st.log.Warn("skin not downloaded for MineSkin", "profile", st.wish.Profile, "url", st.wish.URL, "cause", err)
	_, st.wish.Cause = fault.Describe(err)
	if st.wish.Tries++; st.wish.Tries < maxTries {
		st.wish.DueAt = retryAt(st.wish.Tries)
	} else {
		st.wish.DueAt = time.Time{}
	}
	return image, false
}

func hostOf(address profile.URL) cache.Key {
	parsed, err := url.Parse(string(address))
	if err != nil {
		return ""
	}
	return cache.Key(parsed.Host)
}

func retryAt(tries int) time.Time { return time.Now().Add(firstRetry << (2 * (tries - 1))) }

// settle acts on what MineSkin said.
func (st *step) settle(ctx context.Context, a answer) {
	now := time.Now()
	if a.outcome == signed {
		if a.cause = st.faultIn(ctx, a.result); a.cause != "" {
			a.outcome = unverified
		}
	}
	if (a.outcome == pending || a.outcome == unavailable) && st.skin.Job != "" && now.After(st.skin.RetryAt) {
		a.outcome, a.cause = failed, "the job did not finish"
	}
	st.metrics.Attempts.WithLabelValues(string(a.outcome)).Inc()
	log := st.log.With("profile", st.wish.Profile, "outcome", a.outcome)
	if a.outcome == rateLimited || a.outcome == unavailable || a.outcome == keyRefused {
		// This is no fault of the skin's, so it costs no try.
		st.turn.Failures, st.turn.Cause = st.turn.Failures+1, a.cause
		st.turn.FreeAt = now.Add(max(a.wait, min(time.Second<<min(st.turn.Failures-1, 16), maxPause)))
		switch {
		case a.outcome == unavailable && st.skin.Job != "": // it may be this job alone, so only that waits long
			st.wish.DueAt, st.turn.FreeAt = st.turn.FreeAt, now.Add(max(a.wait, pollEvery))
		case a.outcome == unavailable && st.turn.Failures > 2:
			st.wish.DueAt = st.turn.FreeAt.Add(pollEvery) // in case it is, the next one goes first
		}
		log.Warn("MineSkin did not serve us", "cause", a.cause, "until", st.turn.FreeAt)
		return
	}
	if a.outcome == failed {
		a.wait = max(a.wait, pollEvery) // it may be failing everything
	}
	st.turn = store.QueueLease{FreeAt: now.Add(a.wait)}
	if st.skin.Job == "" && st.skin.Tries == 0 {
		st.charged = true
	}
	switch a.outcome {
	case pending:
		if st.skin.Job == "" {
			st.skin.Job, st.skin.RetryAt = a.job, now.Add(jobTimeout)
		}
		st.wish.DueAt = now.Add(pollEvery)
	case signed:
		st.skin, st.wish.DueAt = store.SignedSkin{Pixels: st.skin.Pixels, Slim: st.skin.Slim, Result: a.result}, time.Time{}
		log.Info("skin signed by Mojang")
	default:
		st.skin.Job, st.skin.Cause, st.skin.Refused, st.skin.Tries = "", a.cause, a.outcome == refused, st.skin.Tries+1
		st.skin.RetryAt, st.wish.DueAt = now.Add(giveUpFor), time.Time{}
		if !st.skin.Refused && st.skin.Tries < maxTries {
			st.skin.RetryAt = retryAt(st.skin.Tries)
			st.wish.DueAt = st.skin.RetryAt
		}
		log.Warn("skin not signed", "cause", a.cause, "tries", st.skin.Tries)
	}
}

// faultIn says why a result cannot be served, or is empty.
func (st *step) faultIn(ctx context.Context, result profile.Signed) string {
	// Go's Base64 skips line breaks, and Java's fails on them.
	if len(result.Value) > maxValue || len(result.Signature) > maxSignature || strings.ContainsAny(result.Signature, "\r\n") || !st.verifies(ctx, result, true) {
		return "the result is not signed by Mojang"
	}
	if textures, err := wire.DecodeTextures(result.Value); err != nil || !textures.Images[profile.Skin].AtMojang() || textures.Slim != st.skin.Slim {
		return "the result is not a skin of the model that was sent"
	}
	return ""
}
