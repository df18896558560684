package backends_test

import (
	"log/slog"
	"reflect"
	"strings"
	"testing"

	"github.com/yggate/yggate/backends"
)

// These tests import no internal package, like a program in another module.

func wantMentions(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q does not mention %q", text, part)
		}
	}
}

func TestNewFleetNamesItsMissingOptions(t *testing.T) {
	for want, options := range map[string]backends.Options{
		"missing options: Config, Log, Metrics, Metadata.": {},
		"missing options: Config, Metrics, Metadata.":      {Log: slog.New(slog.DiscardHandler)},
	} {
		fleet, err := backends.NewFleet(t.Context(), options)
		if fleet != nil || err == nil {
			t.Fatalf("got %v and %v, want only an error", fleet, err)
		}
		wantMentions(t, err.Error(), want, "HTTP API or command line")
	}
}

func TestExamineNamesItsMissingOptions(t *testing.T) {
	// Another module cannot name the types of two of the arguments, so pass their zero values by reflection.
	examine := reflect.ValueOf(backends.Examine)
	args := []reflect.Value{reflect.ValueOf(t.Context())}
	for i := 1; i < examine.Type().NumIn(); i++ {
		args = append(args, reflect.Zero(examine.Type().In(i)))
	}
	findings := examine.Call(args)[0]
	if findings.Len() != 1 {
		t.Fatalf("got %v, want one finding", findings)
	}
	field := func(name string) string { return findings.Index(0).FieldByName(name).String() }
	wantMentions(t, field("Level"), "FAULT")
	wantMentions(t, field("Text"), "missing options: Config, Log, Metrics")
	wantMentions(t, field("Fix"), "HTTP API or command line")
}
