package mineskin

import (
	"context"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/store"
)

const (
	maxPollDelay = 30 * time.Second
	// jobTimeout is when yggate stops waiting for a job, and sends the skin again.
	jobTimeout = 15 * time.Minute
	// maxPauseAfterJob is shorter than maxPause, because the failure may affect only one job.
	maxPauseAfterJob = 30 * time.Second

	maxValue     = 8 << 10
	maxSignature = 1024 // the game's limit
)

// applyAnswer updates the job, the lease and the skin's record from MineSkin's answer.
func (st *step) applyAnswer(ctx context.Context, a answer) {
	now := time.Now()
	if a.outcome == signed {
		a = st.checkResult(ctx, a)
	}
	if (a.outcome == pending || a.outcome == unavailable) && st.skin.Job != "" && now.After(st.skin.RetryAt) {
		a.outcome, a.cause = failed, i18n.New("mineskin_cause.job_timeout")
	}
	st.metrics.Attempts.WithLabelValues(string(a.outcome)).Inc()
	if a.outcome == rateLimited || a.outcome == unavailable || a.outcome == keyRefused {
		st.requestFailed(a, now)
		return
	}
	if st.skin.Job == "" && st.skin.Cause == "" { // Only the first upload of a skin counts towards the profile's rate limit.
		st.charged = true
	}
	st.pause(now.Add(a.wait), i18n.Message{})
	switch {
	case a.outcome == pending:
		// Failures is kept, because MineSkin still accepts jobs during an outage at Mojang, and fails them afterwards.
		if st.skin.Job == "" {
			st.skin.Job, st.skin.RetryAt = a.remoteJob, now.Add(jobTimeout)
		}
		st.job.DueAt = now.Add(pollDelay(jobTimeout-st.skin.RetryAt.Sub(now), a.took))
	case a.outcome == signed:
		st.skin = store.SignedSkin{Pixels: st.skin.Pixels, Slim: st.skin.Slim, Result: a.result}
		st.job.DueAt, st.lease.Failures = time.Time{}, 0
		st.log.Info("skin signed by Mojang", "profile", st.job.Profile, "outcome", a.outcome)
	case a.costsTry:
		st.skinFailed(a, now)
	default:
		st.jobFailed(a, now)
	}
}

// pollDelay grows with a job's age and with the duration of its last poll. Older jobs go first, so without this a few
// hung jobs would always be due, and later skins would never be sent.
func pollDelay(age, took time.Duration) time.Duration {
	return max(min(age/4, maxPollDelay), minPollDelay, 10*took)
}

func (st *step) pause(until time.Time, cause i18n.Message) {
	st.lease.FreeAt, st.lease.Cause = until, encodePause(cause, st.settings)
}

// countFailure counts a failure of the service, and returns a delay that doubles with each consecutive failure.
func (st *step) countFailure() time.Duration {
	st.lease.Failures++
	return min(minPollDelay<<min(st.lease.Failures-1, 16), maxPause)
}

// requestFailed pauses the queue. The skin's record is unchanged.
func (st *step) requestFailed(a answer, now time.Time) {
	delay := max(a.wait, st.countFailure())
	switch {
	case a.outcome == unavailable && st.skin.Job != "": // Perhaps only this job is affected, so only it backs off.
		st.job.DueAt = now.Add(max(delay, pollDelay(0, a.took)))
		delay = max(a.wait, minPollDelay)
	case a.outcome == unavailable && st.lease.Failures > 2:
		st.job.DueAt = now.Add(delay + minPollDelay) // In case this skin is the cause, let another job go first.
	}
	st.pause(now.Add(delay), a.cause)
	st.log.Warn("MineSkin request failed; queue paused",
		"profile", st.job.Profile, "outcome", a.outcome, "cause", a.cause.String(), "until", st.lease.FreeAt)
}

// jobFailed handles a job that the service lost or could not finish. The skin is sent again, however often that takes.
func (st *step) jobFailed(a answer, now time.Time) {
	delay := st.countFailure()
	st.lease.FreeAt = now.Add(max(a.wait, min(delay, maxPauseAfterJob)))
	st.job.DueAt = later(now.Add(delay), st.lease.FreeAt).Add(minPollDelay) // Let another job go first.
	st.skin.Job, st.skin.Cause, st.skin.RetryAt = "", encodeCause(a.cause), st.job.DueAt
	st.log.Warn("MineSkin's job failed; the skin will be sent again",
		"profile", st.job.Profile, "outcome", a.outcome, "cause", a.cause.String(), "at", st.job.DueAt)
}

// skinFailed handles a failure that the skin may have caused. It uses up one of the skin's tries.
func (st *step) skinFailed(a answer, now time.Time) {
	st.lease.Failures = 0
	if a.outcome == failed {
		st.lease.FreeAt = now.Add(max(a.wait, minPollDelay)) // Slow down, in case MineSkin is failing every job.
	}
	st.skin.Job, st.skin.Cause = "", encodeCause(a.cause)
	st.skin.Refused = a.outcome == refused
	st.skin.Tries++
	st.skin.RetryAt, st.job.DueAt = now.Add(giveUpFor), time.Time{}
	if !st.skin.Refused && st.skin.Tries < maxTries {
		st.skin.RetryAt = retryAt(st.skin.Tries)
		st.job.DueAt = st.skin.RetryAt
	}
	st.log.Warn("MineSkin could not sign a skin",
		"profile", st.job.Profile, "outcome", a.outcome, "cause", a.cause.String(), "tries", st.skin.Tries)
}

// checkResult returns the answer unchanged if its result can be served, and otherwise marks it as unverified.
func (st *step) checkResult(ctx context.Context, a answer) answer {
	result := a.result
	// Go's Base64 decoder ignores line breaks, but Java's decoder rejects them.
	malformed := len(result.Value) > maxValue || len(result.Signature) > maxSignature || strings.ContainsAny(result.Signature, "\r\n")
	if malformed || !st.verifies(ctx, result, true) {
		a.outcome, a.cause = unverified, i18n.New("mineskin_cause.bad_signature")
		return a
	}
	textures, err := wire.DecodeTextures(result.Value)
	if err != nil || !textures.Images[profile.Skin].AtMojang() || textures.Slim != st.skin.Slim {
		// This costs a try, because MineSkin returns its stored result whenever it gets the same image.
		a.outcome, a.cause, a.costsTry = unverified, i18n.New("mineskin_cause.wrong_skin"), true
	}
	return a
}
