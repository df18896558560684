// Package multilogin reads the plugin folder of MultiLogin 0.6: its settings, its
// services, and its database, which is in MySQL or in an export from H2.
package multilogin

import (
	"context"
	"fmt"

	"github.com/yggate/yggate/internal/importer"
)

// Read is an importer.Reader.
func Read(ctx context.Context, source importer.Source) (*importer.Batch, error) {
	settings, err := readSettings(source.Dir)
	if err != nil {
		return nil, err
	}
	batch := &importer.Batch{}
	services, err := readServices(source, batch)
	if err != nil {
		return nil, err
	}
	var found tables
	switch constant(settings.Backend) {
	case "H2":
		found, err = readExport(source, settings.TablePrefix, batch)
	case "MYSQL":
		found, err = readMySQL(ctx, settings, source.Progress)
	default:
		err = fmt.Errorf("config.yml: sql.backend is %.32q, not H2 or MYSQL", settings.Backend)
	}
	if err != nil {
		return nil, err
	}
	users, profiles, err := found.decode(settings.TablePrefix, batch)
	if err != nil {
		return nil, err
	}
	addPlayers(batch, services, users, profiles)
	return batch, nil
}
