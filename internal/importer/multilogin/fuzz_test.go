package multilogin

import (
	"fmt"
	"strings"
	"testing"
)

func FuzzExport(f *testing.F) {
	for name, columns := range columnsOf {
		list, rest := strings.Join(columns, ", "), strings.Repeat(", NULL", len(columns)-1)
		f.Add(fmt.Sprintf(`CREATE CACHED TABLE "PUBLIC"."M_%[1]s"(%[2]s);
-- 2 +/- SELECT COUNT(*) FROM PUBLIC.M_%[1]s;
INSERT INTO "PUBLIC"."M_%[1]s" VALUES (X'0a'%[3]s), (U&'\4e2d'''%[3]s);
INSERT INTO M_%[1]s(%[2]s) VALUES (STRINGDECODE('\n')%[3]s);`, name, list, rest))
	}
	f.Fuzz(func(t *testing.T, text string) {
		s := &script{
			scanner: scanner{text: []byte(text)}, prefix: "m_", progress: func(string, int64) {},
			found: tables{}, columns: map[tableName][]string{}, announced: map[tableName]int{},
		}
		if err := s.read(); err != nil {
			if len(err.Error()) > 200 {
				t.Fatalf("the error may quote the file: %v", err)
			}
			return
		}
		for name, rows := range s.found {
			for _, row := range rows {
				if len(row) == 0 || len(row) != len(columnsOf[name]) {
					t.Fatalf("%s has a row of %d values", name, len(row))
				}
			}
		}
	})
}
