package server

import (
	"context"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// UnsavedMetadata is a backends.MetadataStore that saves nothing. With it, the backends can be asked without a write to
// the database.
type UnsavedMetadata struct{}

// Metadata always returns fault.NotFound.
func (UnsavedMetadata) Metadata(context.Context, profile.Backend) ([]byte, error) {
	return nil, fault.NotFound
}

// SaveMetadata does nothing.
func (UnsavedMetadata) SaveMetadata(context.Context, profile.Backend, []byte) error { return nil }
