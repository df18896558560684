package main

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"sync/atomic"
	"time"
)

// upstreamIdleLimit is nginx's default.
const upstreamIdleLimit = 75 * time.Second

// farUpstream is one of the upstreams, behind TLS and a relay of its own.
type farUpstream struct {
	*relay
	// requests counts all the requests that the upstream has received.
	requests atomic.Int64
}

type farUpstreams [upstreamCount]farUpstream

// startFar starts the distant upstreams, and makes them the backends of the servers that the lab starts. The extra
// settings apply to the first backend.
func (l *lab) startFar(handler http.Handler, firstSettings string) (*farUpstreams, error) {
	trusted := filepath.Join(l.dir, "upstreams.pem")
	certificate, err := writeCertificate(trusted)
	if err != nil {
		return nil, err
	}
	l.env = []string{"SSL_CERT_FILE=" + trusted}
	var protocols http.Protocols
	protocols.SetHTTP1(true)
	protocols.SetHTTP2(l.http2)

	far := new(farUpstreams)
	for i := range far {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			return nil, err
		}
		site := &http.Server{
			Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				far[i].requests.Add(1)
				handler.ServeHTTP(w, r)
			}),
			TLSConfig: &tls.Config{Certificates: []tls.Certificate{certificate}},
			Protocols: &protocols, IdleTimeout: upstreamIdleLimit, ReadHeaderTimeout: upstreamIdleLimit,
			// Discard the errors of TLS handshakes that a shutdown interrupts.
			ErrorLog: slog.NewLogLogger(slog.DiscardHandler, slog.LevelError),
		}
		l.closers = append(l.closers, site)
		go func() { _ = site.ServeTLS(listener, "", "") }()

		port := 0
		if l.upstreamPort != 0 {
			port = l.upstreamPort + 1 + i
		}
		far[i].relay, err = l.startRelay("127.0.0.1:"+strconv.Itoa(port), listener.Addr().String())
		if err != nil {
			return nil, err
		}
		l.backends[i] = fmt.Sprintf("url: https://%s/%d", far[i].address(), i)
	}
	if firstSettings != "" {
		l.backends[0] += ", " + firstSettings
	}
	return far, nil
}

func (f *farUpstreams) setRoundTrip(d time.Duration) {
	for i := range f {
		f[i].setRoundTrip(d)
	}
}

func (f *farUpstreams) requests() (total int64) {
	for i := range f {
		total += f[i].requests.Load()
	}
	return total
}

// writeCertificate makes a self-signed certificate for loopback. Its key stays in memory.
func writeCertificate(path string) (tls.Certificate, error) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return tls.Certificate{}, err
	}
	template := &x509.Certificate{
		Subject:     pkix.Name{CommonName: "yggate bench"},
		IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
		NotBefore:   time.Now().Add(-time.Hour), NotAfter: time.Now().Add(24 * time.Hour),
		KeyUsage: x509.KeyUsageDigitalSignature | x509.KeyUsageCertSign,
		IsCA:     true, BasicConstraintsValid: true,
	}
	der, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	if err != nil {
		return tls.Certificate{}, err
	}
	return tls.Certificate{Certificate: [][]byte{der}, PrivateKey: key},
		os.WriteFile(path, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der}), 0o600)
}
