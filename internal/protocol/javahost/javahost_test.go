package javahost

import (
	"net/url"
	"testing"
)

// The expected values are what OpenJDK 17 printed for new URI(...).getHost().
func TestOf(t *testing.T) {
	for host, want := range map[string]string{
		"[::1]:8080": "[::1]", "127.0.0.1:80": "127.0.0.1", "A.com": "A.com", "example.com.": "example.com.",
		"1a": "1a", "xn--e6qq09e.example.com": "xn--e6qq09e.example.com",
		"my_site.example.com": "", "皮肤.example.com": "", "a.1b": "", "1.2.3": "", "-a.com": "", "a-.com": "", "a..b": "",
	} {
		if got, ok := Of(&url.URL{Host: host}); ok != (want != "") || ok && got != want {
			t.Errorf("%s: got %q, %t; want %q", host, got, ok, want)
		}
	}
}

func TestRule(t *testing.T) {
	for entry, want := range map[string]string{
		"::1": "[::1]", "[::1]": "[::1]", ".example.com": ".example.com", ".例え.jp": ".xn--r8jz45g.jp", "10.0.0.1": "10.0.0.1",
		"": "", ".": "", "https://example.com/": "", "example.com:8080": "", "*.example.com": "",
	} {
		if got, ok := Rule(entry); ok != (want != "") || ok && got != want {
			t.Errorf("%s: got %q, %t; want %q", entry, got, ok, want)
		}
	}
}
