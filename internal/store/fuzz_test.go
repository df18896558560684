package store

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"
)

func FuzzBackup(f *testing.F) {
	const header = `{"format":"yggate-backup-1","schema":1}` + "\n"
	f.Add(header + `{"rows":0}`)
	f.Add(header + `{"table":"images","columns":[{"name":"a","kind":"text"},{"name":"b","kind":"bytes"},` +
		`{"name":"c","kind":"integer"},{"name":"d","kind":"boolean"}]}
["x","AA==",1,true]
[null,"",-1,null]
{"rows":2}
`)
	f.Fuzz(func(t *testing.T, lines string) {
		read := func(file []byte) error {
			r, err := newBackupReader(bytes.NewReader(file))
			if err != nil {
				return err
			}
			return r.each(func(table *backupMark, values []any) error {
				unsafe := func(c column) bool { return strings.Trim(c.Name, "abcdefghijklmnopqrstuvwxyz0123456789_") != "" }
				if !slices.Contains(backedUp, table.Table) || slices.ContainsFunc(table.Columns, unsafe) || len(values) != len(table.Columns) {
					t.Fatalf("%d values would be inserted into %+v", len(values), table)
				}
				return nil
			})
		}
		file := pack(t, lines)
		if err := read(file); err != nil && !errors.Is(err, errNotBackup) && !errors.Is(err, errDamaged) {
			t.Fatalf("unexplained: %v", err)
		}
		if read(file[:len(file)-1]) == nil {
			t.Fatal("a file that is cut short passed")
		}
	})
}
