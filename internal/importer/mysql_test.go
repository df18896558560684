package importer_test

import (
	"database/sql"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func TestMySQLReadsOneSnapshotAndCannotWrite(t *testing.T) {
	server := servers.StartMariaDB(t)
	source := importer.MySQL{Addr: server.Addr, User: server.User, Password: server.Password, Database: server.NewDatabase()}
	server.Exec(source.Database, "CREATE TABLE players (id INT); INSERT INTO players VALUES (1)")
	err := source.Read(t.Context(), func(tx *sql.Tx) error {
		for range 2 {
			var count int
			if err := tx.QueryRowContext(t.Context(), "SELECT COUNT(*) FROM players").Scan(&count); err != nil || count != 1 {
				t.Errorf("counted %d players, error %v", count, err)
			}
			server.Exec(source.Database, "INSERT INTO players VALUES (2)")
		}
		_, err := tx.ExecContext(t.Context(), "DELETE FROM players")
		return err
	})
	if err == nil || !strings.Contains(err.Error(), "READ ONLY") {
		t.Errorf("a write gave %v", err)
	}

	source.Password = "not@the/password"
	err = source.Read(t.Context(), func(*sql.Tx) error { return nil })
	if err == nil || !strings.Contains(err.Error(), "Access denied") || strings.Contains(err.Error(), source.Password) {
		t.Errorf("a wrong password gave %v", err)
	}
}
