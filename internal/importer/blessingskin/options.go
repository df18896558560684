package blessingskin

import (
	"context"
	"crypto/rsa"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/yggate/yggate/internal/signing"
)

// options holds the site's settings that affect an import.
type options map[string]string

func readOptions(ctx context.Context, db snapshot) (options, error) {
	site := options{}
	return site, db.each(ctx, table{
		name: "options", required: []string{"id", "option_name", "option_value"},
		where: "option_name IN ('plugins_enabled', 'require_verification', 'union_member_key', 'ygg_private_key', 'ygg_uuid_algorithm')",
	}, func(r record) { site[r["option_name"]] = r["option_value"] })
}

// isTrue reads an option or a boolean column as the site does.
func isTrue(value string) bool {
	return !slices.Contains([]string{"", "0", "false", "(false)", "null", "(null)"}, strings.ToLower(value))
}

func (o options) hasPlugin(name string) bool {
	type plugin struct {
		Name string `json:"name"`
	}
	var enabled []plugin
	// Blessing Skin also ignores entries that it cannot read.
	_ = json.Unmarshal([]byte(o["plugins_enabled"]), &enabled)
	return slices.Contains(enabled, plugin{name})
}

func (o options) signingKey() (*rsa.PrivateKey, error) {
	if _, member := o["union_member_key"]; member {
		return nil, errors.New("the site belongs to the MUA union, which shares its signing key, so others could sign as this gateway; " +
			"import without --adopt-key")
	}
	if o["ygg_private_key"] == "" {
		return nil, errors.New("the site has no signing key (the option ygg_private_key); import without --adopt-key")
	}
	key, err := signing.ParsePrivateKey([]byte(o["ygg_private_key"]))
	if err != nil {
		return nil, fmt.Errorf("the option ygg_private_key: %w", err)
	}
	return key, nil
}
