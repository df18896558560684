package mineskin

import (
	"context"
	"net/url"
	"slices"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin/texture"
	"github.com/yggate/yggate/internal/store"
)

const (
	maxTries = 5
	// firstRetry is the delay after the first failure. Each later delay is four times as long.
	firstRetry = 10 * time.Second
	giveUpFor  = 24 * time.Hour
	// A download holds the lease, so a host that takes longer than slowDownload is skipped for slowHostPause.
	slowHostPause = 2 * time.Minute
	maxSlowHosts  = 256
)

// step is the work on one job while the lease is held. It changes only its own copies of the records, and save
// stores them.
type step struct {
	*Service
	settings         config.MineSkin
	job              store.SkinJob
	lease            store.QueueLease
	skin, skinBefore store.SignedSkin
	// charged is whether the step counts towards the profile's rate limit.
	charged bool
}

// run downloads and submits a skin, or polls for its result. It returns only database errors, and records other
// failures in the step.
func (st *step) run(ctx context.Context) error {
	sources, err := st.sourcesOf(ctx, st.store.Queries, st.job.Profile)
	if err != nil {
		return err
	}
	if !slices.Contains(sources, st.job.SkinSource) {
		st.job.DueAt = time.Time{}
		return nil
	}
	if err := st.readSkin(ctx); err != nil {
		return err
	}
	if st.skin.Pixels != "" {
		if wanted, due := st.nextRequest(ctx); !wanted {
			st.job.DueAt = due
			return nil
		}
	}
	api := client{st.settings}
	if st.skin.Job != "" {
		st.applyAnswer(ctx, api.poll(ctx, st.skin.Job))
		return nil
	}
	image, ok := st.download(ctx)
	if !ok {
		return nil
	}
	if image.Hash != st.skin.Pixels {
		st.charged = true
		err := st.store.Write(ctx, func(tx *store.Tx) error { return tx.SaveSkinSource(ctx, st.job.URL, image.Hash) })
		if err != nil {
			return err
		}
		// Another player may have the same image, so there may already be a result.
		if err := st.readSkin(ctx); err != nil {
			return err
		}
		if wanted, due := st.nextRequest(ctx); !wanted {
			st.job.DueAt = due
			return nil
		}
		if st.skin.Job != "" {
			return nil
		}
	}
	if st.enabled() { // A reload may have disabled MineSkin during the download.
		st.applyAnswer(ctx, api.submit(ctx, image.PNG, st.job.Slim))
	}
	return nil
}

func (st *step) readSkin(ctx context.Context) (err error) {
	st.skin, err = fault.Optional(st.store.SignedSkin(ctx, st.job.SkinSource))
	st.skinBefore = st.skin
	return err
}

// nextRequest reports whether the skin needs a request to MineSkin now. If it does not, due is the time of the
// next try, or zero if the job is finished.
func (st *step) nextRequest(ctx context.Context) (wantedNow bool, due time.Time) {
	skin := st.skin
	if isSigned(skin) && !st.verifies(ctx, skin.Result, true) {
		skin.Result = profile.Signed{}
	}
	switch {
	case skin.Job != "":
		return true, time.Time{}
	case !needsWork(skin, st.job.Urgency):
		return false, time.Time{}
	case skin.RetryAt.After(time.Now()):
		return false, skin.RetryAt
	}
	return true, time.Time{}
}

func (st *step) download(ctx context.Context) (image texture.Image, ok bool) {
	host, began := hostOf(st.job.URL), time.Now()
	if _, err := st.slowHosts.Get(ctx, host); err == nil {
		st.job.DueAt = began.Add(slowHostPause)
		return image, false
	}
	file, err := st.skins.ImageAt(ctx, profile.Skin, st.job.URL)
	if time.Since(began) > slowDownload {
		_ = st.slowHosts.Set(ctx, host, nil, slowHostPause) // The set is in memory, so this cannot fail.
	}
	if err == nil {
		err = st.skins.InTurn(ctx, func() (err error) {
			image, err = texture.Standard(file)
			return err
		})
	}
	if err == nil {
		st.job.Tries, st.job.Cause = 0, ""
		return image, true
	}
	st.metrics.Attempts.WithLabelValues(string(noImage)).Inc()
	st.log.Warn("could not download a skin for MineSkin", "profile", st.job.Profile, "url", st.job.URL, "cause", err)
	st.job.Cause = encodeCause(fault.MessageOf(err))
	st.job.Tries++
	if st.job.Tries < maxTries {
		st.job.DueAt = retryAt(st.job.Tries)
	} else {
		st.job.DueAt = time.Time{}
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
