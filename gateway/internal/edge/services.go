// Package edge has the code that all groups of HTTP handlers share. It identifies the caller, limits and
// reads request bodies, counts requests, maps alternative paths to routes, and turns errors into replies.
package edge

import "github.com/yggate/yggate/internal/services"

// Services is what each Mount function receives. Package services explains how to add a service.
type Services = services.Services
