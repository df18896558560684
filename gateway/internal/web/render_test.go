package web

import "testing"

func TestEveryTemplateParses(t *testing.T) {
	for name, parse := range templates {
		if parse().Lookup("layout") == nil {
			t.Errorf("the page %s has no layout", name)
		}
	}
}
