package blessingskin

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"

	"github.com/yggate/yggate/internal/profile"
)

// Plugins can replace the hash function, so any plain file name is accepted as a hash.
var plainFileName = regexp.MustCompile(`^\w[\w.-]{0,254}$`)

type textureRow struct {
	hash string
	slim bool
}

func (r *reader) readTextures(ctx context.Context) error {
	textures := map[int64]textureRow{}
	err := r.db.each(ctx, table{name: "textures", required: []string{"tid", "type", "hash"}}, func(row record) {
		textures[row.number("tid")] = textureRow{row["hash"], row["type"] == "alex"}
	})
	if err != nil {
		return err
	}
	dir, needed := inSite(r.source.Dir, cmp.Or(r.settings.get("TEXTURES_DIR"), "storage/textures")), false
	for _, p := range r.players {
		for _, kind := range profile.Kinds {
			switch texture, exists := textures[p.tids[kind]]; {
			case !exists:
			case !plainFileName.MatchString(texture.hash) || !filepath.IsLocal(texture.hash):
				r.Skip(p.Row, "only its %s: the hash of texture %d is not a file name", kind, p.tids[kind])
			default:
				p.Images[kind], needed = filepath.Join(dir, texture.hash), true
			}
		}
		p.Slim = textures[p.tids[profile.Skin]].slim
	}
	// Fail now, because a second import would not add the missing images to existing profiles.
	if info, err := os.Stat(dir); needed && (err != nil || !info.IsDir()) {
		return fmt.Errorf("there is no folder %s; copy the site's textures there, or set TEXTURES_DIR in .env", dir)
	}
	return nil
}
