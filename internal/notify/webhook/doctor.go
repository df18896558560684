package webhook

import (
	"context"
	"errors"
	"net/http"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
)

// Examine checks a webhook for the doctor command. It sends a GET request and no event, so that no bot acts on it.
func Examine(ctx context.Context, to config.Webhook) (found finding.List) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, to.URL.Reveal(), nil)
	if err != nil {
		found.Fault("Check the webhook's url.", "%.300v", withoutURL(err))
		return found
	}
	err = do(request)
	refusal, answered := errors.AsType[*StatusError](err)
	switch {
	case err != nil && !answered:
		const fix = "Check the webhook's url, and that this machine can reach it. To use a proxy, set HTTPS_PROXY."
		found.Fault(finding.ConnectionFix(err, fix), "%.300v", err)
	case answered && to.Format == config.FormatDiscord:
		found.Fault("Copy the webhook's URL again from the Discord channel's settings, under Integrations.", "%v", err)
	case answered && refusal.Status/100 == 3:
		found.Warn("Use the URL that it redirects to.", "the URL answers with a redirect, which yggate does not follow")
	case answered && (refusal.Status == http.StatusGone || refusal.Status > http.StatusNotImplemented):
		found.Warn("Check that the program that receives the events is running.", "%v", err)
	default:
		found.OK("the URL answers; no event was sent")
	}
	if request.URL.Scheme == "http" && !config.IsLoopback(request.URL.Hostname()) {
		found.Warn("Use https://, unless the network is private.", "the URL is not encrypted, and events contain usernames and ban reasons")
	}
	return found
}
