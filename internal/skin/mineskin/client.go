package mineskin

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"net/textproto"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/httpclient"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
)

const (
	requestTimeout = 20 * time.Second
	pollTimeout    = 10 * time.Second
	maxReply       = 64 << 10
	maxWait        = time.Hour
)

// outcome is how a step ended. The values are metric labels.
type outcome string

const (
	pending     outcome = "pending"
	signed      outcome = "signed"
	failed      outcome = "failed"  // the job failed, and the skin can be sent again
	refused     outcome = "refused" // this skin was rejected permanently
	unverified  outcome = "unverified"
	noImage     outcome = "no_image"
	rateLimited outcome = "rate_limited"
	unavailable outcome = "unavailable"
	keyRefused  outcome = "key_refused"
)

var outcomes = []outcome{pending, signed, failed, refused, unverified, noImage, rateLimited, unavailable, keyRefused}

const (
	// codeJobNotFound means that MineSkin has lost the job.
	codeJobNotFound = "job_not_found"
	// codeChangeFailed means that Mojang did not take the image. It is the only temporary error that the image can
	// cause, because Mojang may have banned the image.
	codeChangeFailed = "skin_change_failed"
)

// outcomeByCode classifies MineSkin's error codes. A code that is not listed counts as a failure of the service.
var outcomeByCode = map[string]outcome{
	"invalid_image": refused, "invalid_image_url": refused, "invalid_file": refused, "missing_file": refused,
	"invalid_cape": refused, "validation_error": refused,
	"rate_limit": rateLimited, "concurrency_limit": rateLimited, "job_limit": rateLimited,
	"service_unavailable": unavailable, "no_account_available": unavailable,
	"invalid_api_key": keyRefused, "unauthorized": keyRefused, "insufficient_grants": keyRefused,
}

// A reply is untrusted. Only values that match these patterns are logged or put into a URL.
var (
	errorCode = regexp.MustCompile(`^[a-z_]{1,40}$`)
	jobID     = regexp.MustCompile(`^[A-Za-z0-9_-]{1,64}$`)
)

// answer is the interpretation of one reply from MineSkin.
type answer struct {
	outcome   outcome
	remoteJob string
	result    profile.Signed
	cause     i18n.Message
	// code is MineSkin's error code, or "".
	code string
	// costsTry is whether the skin may have caused the failure. A failure of the service never costs the skin a try.
	costsTry bool
	// took is how long a poll took. requestErr is set if a request got no reply.
	took       time.Duration
	requestErr error
	// wait is how long MineSkin asks yggate to wait before the next request.
	wait time.Duration
}

// httpClient follows no redirects, which could send the API key and the image to another host.
var httpClient = httpclient.New(httpclient.Options{Timeout: requestTimeout, MaxReply: maxReply})

type client struct{ settings config.MineSkin }

func (c client) submit(ctx context.Context, png []byte, slim bool) answer {
	variant := "classic"
	if slim {
		variant = "slim"
	}
	var body bytes.Buffer // Writing to a buffer cannot fail.
	form := multipart.NewWriter(&body)
	_ = form.WriteField("variant", variant)
	_ = form.WriteField("visibility", "unlisted")
	file, _ := form.CreatePart(textproto.MIMEHeader{
		"Content-Disposition": {multipart.FileContentDisposition("file", "skin.png")},
		"Content-Type":        {"image/png"},
	})
	_, _ = file.Write(png)
	_ = form.Close()
	return c.send(ctx, http.MethodPost, "/v2/queue", form.FormDataContentType(), &body)
}

func (c client) poll(ctx context.Context, remoteJob string) answer {
	ctx, cancel := context.WithTimeout(ctx, pollTimeout)
	defer cancel()
	began := time.Now()
	a := c.send(ctx, http.MethodGet, "/v2/queue/"+remoteJob, "", nil)
	a.took = time.Since(began)
	return a
}

func (c client) send(ctx context.Context, method, path, contentType string, body io.Reader) answer {
	request, err := http.NewRequestWithContext(ctx, method, string(c.settings.URL)+path, body)
	if err != nil {
		return c.unreachable(err)
	}
	request.Header.Set("User-Agent", "yggate") // It has no version, because an API key can be tied to the exact value.
	request.Header.Set("Accept", "application/json")
	if contentType != "" {
		request.Header.Set("Content-Type", contentType)
	}
	if c.settings.APIKey != "" {
		request.Header.Set("Authorization", "Bearer "+c.settings.APIKey.Reveal())
	}
	response, err := httpClient.Do(request)
	if err != nil {
		return c.unreachable(err)
	}
	defer response.Body.Close()
	var r reply
	if json.NewDecoder(response.Body).Decode(&r) != nil {
		r = reply{}
	}
	a := r.meaning(response.StatusCode)
	if method == http.MethodGet && a.outcome == refused && r.Job.Status != "failed" {
		a.outcome, a.costsTry = unavailable, false // MineSkin refused the poll, which has no image in it.
	}
	a.wait = r.wait(response.Header)
	return a
}

func (c client) unreachable(err error) answer {
	cause := err.Error() // The error may quote a malformed reply, which could contain the key.
	if c.settings.APIKey != "" {
		cause = strings.ReplaceAll(cause, c.settings.APIKey.Reveal(), c.settings.APIKey.String())
	}
	return answer{outcome: unavailable, requestErr: err, cause: i18n.New("mineskin_cause.unreachable", fmt.Sprintf("%.300s", cause))}
}

type reply struct {
	Job  struct{ ID, Status string }
	Skin struct {
		Texture struct{ Data profile.Signed }
	}
	Errors    []struct{ Code string }
	RateLimit struct {
		Next  struct{ Relative float64 }
		Limit struct {
			Limit, Remaining, Reset float64
		}
	}
}

func (r reply) meaning(status int) answer {
	var code string
	if len(r.Errors) > 0 && errorCode.MatchString(r.Errors[0].Code) {
		code = r.Errors[0].Code
	}
	ok := status == http.StatusOK || status == http.StatusAccepted
	meaning, known := outcomeByCode[code]
	a := answer{outcome: unavailable, code: code, cause: i18n.New("mineskin_cause.status", status, code)}
	switch {
	case ok && r.Job.Status == "failed": // MineSkin reports a failed job with a successful status.
		return failedJob(code)
	case ok && r.Skin.Texture.Data.Value != "":
		return answer{outcome: signed, result: r.Skin.Texture.Data}
	case ok && jobID.MatchString(r.Job.ID): // MineSkin's server and its documentation name the other states differently.
		return answer{outcome: pending, remoteJob: r.Job.ID}
	case status == http.StatusTooManyRequests:
		a.outcome, a.cause = rateLimited, i18n.New("mineskin_cause.rate_limited")
	case code == "":
		a.cause = i18n.New("mineskin_cause.unexpected_reply", status)
	case status >= http.StatusInternalServerError: // MineSkin also sends invalid_image for some of its own failures.
	case code == codeJobNotFound:
		a.outcome = failed
	case meaning == keyRefused:
		a.outcome, a.cause = keyRefused, i18n.New(causeKeyRefused, status, code)
	case known:
		a.outcome, a.costsTry = meaning, meaning == refused
	}
	return a
}

func failedJob(code string) answer {
	a := answer{outcome: failed, code: code, cause: i18n.New("mineskin_cause.job_failed_with", code)}
	switch {
	case code == "":
		a.cause = i18n.New("mineskin_cause.job_failed")
	case outcomeByCode[code] == refused:
		a.outcome, a.costsTry = refused, true
	case code == codeChangeFailed:
		a.costsTry = true
	}
	return a
}

// wait returns the longest delay that the reply asks for, in its body or its Retry-After header, up to maxWait.
func (r reply) wait(header http.Header) time.Duration {
	retryAfter, _ := strconv.Atoi(header.Get("Retry-After"))
	seconds := max(r.RateLimit.Next.Relative/1000, float64(retryAfter), 0)
	if limit := r.RateLimit.Limit; limit.Limit > 0 && limit.Remaining <= 0 {
		seconds = max(seconds, limit.Reset-float64(time.Now().Unix()))
	}
	return time.Duration(min(seconds, maxWait.Seconds()) * float64(time.Second))
}
