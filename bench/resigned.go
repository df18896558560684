package main

import (
	"crypto"
	"crypto/rsa"
	"crypto/sha1"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
)

// replyMark comes before a number at the end of a server ID. The number selects the reply of the first upstream.
const replyMark = "reply"

// signedReplies returns replies with the same skin, each with its own timestamp and signature. They are prepared in
// advance, because signing takes far longer than a login.
type signedReplies [][]byte

func ownerOfReply(n int) profile.Ref { return player(0, among(regulars)(n)) }

func signReplies(key *rsa.PrivateKey, count int) (signedReplies, error) {
	replies, failures := make(signedReplies, count), make([]error, runtime.GOMAXPROCS(0))
	earliest := time.Now().Add(-time.Duration(count) * time.Millisecond)
	var signers sync.WaitGroup
	for first := range failures {
		signers.Go(func() {
			for n := first; n < count && failures[first] == nil; n += len(failures) {
				replies[n], failures[first] = signReply(key, ownerOfReply(n), earliest.Add(time.Duration(n)*time.Millisecond))
			}
		})
	}
	signers.Wait()
	return replies, errors.Join(failures...)
}

func signReply(key *rsa.PrivateKey, owner profile.Ref, at time.Time) ([]byte, error) {
	value := wire.EncodeTextures(owner, skinOfAll, at)
	digest := sha1.Sum([]byte(value))
	signature, err := rsa.SignPKCS1v15(nil, key, crypto.SHA1, digest[:])
	if err != nil {
		return nil, err
	}
	property, err := json.Marshal(wire.Property{Name: wire.Textures, Value: value, Signature: base64.StdEncoding.EncodeToString(signature)})
	return fmt.Appendf(nil, `{"id":"%s","name":"%s","properties":[%s]}`, owner.ID, owner.Name, property), err
}

func (replies signedReplies) before(rest http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, number, _ := strings.Cut(r.URL.Query().Get("serverId"), replyMark)
		n, err := strconv.Atoi(number)
		if err != nil || n < 0 || n >= len(replies) || r.URL.Path != "/0"+session+"/hasJoined" {
			rest.ServeHTTP(w, r)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_, _ = w.Write(replies[n])
	})
}

func loginWithReply(s *server, pick func(n int) int) operation {
	return func(n int) []call {
		reply := pick(n)
		return []call{hasJoined(s, ownerOfReply(reply).Name, unique()+replyMark+strconv.Itoa(reply), http.StatusOK)}
	}
}

// resignedLogins sends each new signature only once, so that no cache can help the server.
func (l *lab) resignedLogins(upstreams *standIn) (findings []finding, err error) {
	replies, err := signReplies(upstreams.key, max(l.runs, 1)*(regulars+l.logins))
	if err != nil {
		return nil, err
	}
	settings := []string{"textures: " + string(config.TexturesResign), "textures: " + string(config.TexturesPassthrough)}
	if l.url != "" {
		settings = []string{""}
	}
	for _, setting := range settings {
		var repeated, fresh time.Duration
		err := l.apart(func(own *lab) (err error) {
			if _, err := own.startFar(replies.before(upstreams), setting); err != nil {
				return err
			}
			repeated, fresh, err = own.loginCosts(len(replies))
			return err
		})
		if err != nil {
			return nil, err
		}
		f := finding{
			"Login whose upstream signs anew", "Too short to time", "1.3×",
			fmt.Sprintf("%d µs, against %d µs with a repeated signature", fresh.Microseconds(), repeated.Microseconds()),
		}
		if setting != "" {
			f.measurement += ", `" + setting + "`"
		}
		if repeated > 0 {
			f.result = fmt.Sprintf("%.2f× the CPU", float64(fresh)/float64(repeated))
		}
		findings = append(findings, f)
	}
	return findings, nil
}

// loginCosts alternates between the two kinds of login, because the speed of a shared machine drifts. It averages the
// runs, because the clock of /proc is coarse.
func (l *lab) loginCosts(replies int) (repeated, fresh time.Duration, err error) {
	s, err := l.startMeasured("")
	if err != nil {
		return 0, 0, err
	}
	logIn := func(pick func(int) int) result {
		return l.run(load{
			servers: []*server{s}, operation: loginWithReply(s, pick), connections: connections, length: 10 * time.Minute, limit: l.logins,
		})
	}
	var runs time.Duration
	for first := 0; first < replies; first += regulars + l.logins {
		same := func(n int) int { return first + n%regulars }
		warming, again, anew := logIn(same), logIn(same), logIn(func(n int) int { return first + regulars + n })
		if err := errors.Join(warming.failure, again.failure, anew.failure); err != nil {
			return 0, 0, err
		}
		repeated, fresh, runs = repeated+again.cpu, fresh+anew.cpu, runs+1
	}
	return repeated / runs, fresh / runs, nil
}
