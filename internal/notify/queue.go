package notify

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/notify/rcon"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const (
	// maxQueuedJobs limits each game server's queue. Further jobs are dropped and counted.
	maxQueuedJobs = 2000
	// maxUnsavedLogins limits memory while the database is slow.
	maxUnsavedLogins = 10_000
	// A job first runs after FirstJobDelay, because a player reaches the game server a moment after hasJoined. While
	// the player or the server is missing, the delay doubles, so the last of maxJobTries comes after about a minute.
	maxJobTries = 5
	// maxJobAge drops the jobs that a slow server has kept waiting.
	maxJobAge = 5 * time.Minute
)

// FirstJobDelay is the time from a login to the first run of its commands. Only tests change it.
var FirstJobDelay = 2 * time.Second

// job is work for a player who is on their way to a game server: either the on_login commands that have not run yet,
// or a kick that came too early.
type job struct {
	// key identifies the job in its queue. A newer job with the same key replaces it.
	key      string
	commands []string
	kick     *store.Event

	createdAt, dueAt time.Time
	tries            int
}

// queue holds one game server's jobs by key.
type queue map[string]*job

// LoggedIn takes note of an admitted login. It never waits for the database or a game server.
func (s *Service) LoggedIn(player profile.Ref, who profile.IdentityKey) {
	servers := s.config.Load().RCON
	if len(servers) == 0 {
		return
	}
	if who.Backend == profile.Local {
		who.ID = profile.ID{}
	}
	s.mu.Lock()
	if len(s.unsaved) < maxUnsavedLogins {
		s.unsaved = append(s.unsaved, store.GameLogin{Profile: player, Identity: who, At: time.Now()})
	}
	s.mu.Unlock()
	for _, server := range servers {
		j := &job{key: player.ID.String()}
		for _, template := range server.OnLogin {
			command, safe := rcon.Expand(template, player, who.Backend)
			if !safe {
				s.countCommands(serverName(server), skipped, 1)
				continue
			}
			j.commands = append(j.commands, command)
		}
		if len(j.commands) > 0 {
			s.enqueue(serverName(server), j)
		}
	}
}

// Flush saves the logins that LoggedIn has noted. If the write fails, they are kept for the next call.
func (s *Service) Flush(ctx context.Context) error {
	s.mu.Lock()
	logins := s.unsaved
	s.unsaved = nil
	s.mu.Unlock()
	if len(logins) == 0 {
		return nil
	}
	err := s.store.SaveGameLogins(ctx, logins)
	if err != nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		logins = append(logins, s.unsaved...)
		s.unsaved = logins[max(len(logins)-maxUnsavedLogins, 0):]
	}
	return err
}

func (s *Service) countCommands(name store.ReceiverName, result outcome, count int) {
	s.metrics.LoginCommands.WithLabelValues(string(name), string(result)).Add(float64(count))
}

// enqueue schedules a job's next try.
func (s *Service) enqueue(name store.ReceiverName, j *job) {
	if j.tries == 0 {
		j.createdAt = time.Now()
	}
	j.dueAt = time.Now().Add(FirstJobDelay << j.tries)
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.queues[name] == nil {
		s.queues[name] = queue{}
	}
	jobs := s.queues[name]
	_, exists := jobs[j.key]
	switch {
	case exists && j.tries > 0:
		// The player has logged in again, and that job has all the commands.
	case !exists && len(jobs) >= maxQueuedJobs && j.kick == nil:
		s.countCommands(name, dropped, len(j.commands))
	case exists || len(jobs) < 2*maxQueuedJobs: // Kicks have room of their own, so that a rush of logins cannot displace them.
		jobs[j.key] = j
	}
}

// takeDue removes and returns the jobs that are due, oldest first.
func (s *Service) takeDue(name store.ReceiverName) (due []*job) {
	now := time.Now()
	s.mu.Lock()
	for key, j := range s.queues[name] {
		if !j.dueAt.After(now) {
			due = append(due, j)
			delete(s.queues[name], key)
		}
	}
	s.mu.Unlock()
	slices.SortFunc(due, func(a, b *job) int { return a.createdAt.Compare(b.createdAt) })
	return due
}

// drainQueue runs the jobs that are due. After a failure, the remaining jobs wait for their next try.
func (s *Service) drainQueue(ctx context.Context, r receiver) (err error) {
	game := &gameServer{receiver: r}
	defer game.close()
	for _, j := range s.takeDue(r.name) {
		if time.Since(j.createdAt) > maxJobAge {
			s.countCommands(r.name, dropped, len(j.commands))
			continue
		}
		again := true
		if err == nil {
			again, err = s.runJob(ctx, game, j)
		}
		j.tries++
		switch {
		case !again:
		case j.tries < maxJobTries:
			s.enqueue(r.name, j)
		case err != nil:
			s.countCommands(r.name, failed, len(j.commands))
		default:
			s.countCommands(r.name, absent, len(j.commands))
		}
	}
	return err
}

// runJob tries a job once, and reports whether any of it is left to do.
func (s *Service) runJob(ctx context.Context, game *gameServer, j *job) (again bool, err error) {
	if j.kick != nil {
		_, arriving, err := s.kick(ctx, game, *j.kick)
		return arriving || err != nil, err
	}
	if err := game.connect(ctx); err != nil {
		return true, err
	}
	var remaining []string
	for i, command := range j.commands {
		reply, err := game.conn.Run(ctx, command)
		if err != nil {
			// The command may have run. It is not repeated, because it might give the player something twice.
			s.countCommands(game.name, failed, 1)
			j.commands = slices.Concat(remaining, j.commands[i+1:])
			return len(j.commands) > 0, err
		}
		s.log.Debug("login command sent", "receiver", game.name, "command", command, "reply", fmt.Sprintf("%.300s", reply))
		if reply.PlayerMissing() {
			remaining = append(remaining, command)
		} else {
			s.countCommands(game.name, delivered, 1)
		}
	}
	j.commands = remaining
	return len(remaining) > 0, nil
}
