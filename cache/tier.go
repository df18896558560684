package cache

import (
	"context"
	"strconv"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/fault"
)

// Key names a record in a Tier.
type Key string

// Tier holds small records that expire. Any error other than fault.NotFound means that the tier is unavailable.
type Tier interface {
	Records
	// Claim creates an empty record unless there is one, and reports whether it did.
	Claim(ctx context.Context, key Key, ttl time.Duration) (bool, error)
	// Count adds one to a counter, which expires ttl after its last use.
	Count(ctx context.Context, key Key, ttl time.Duration) (int, error)
	Delete(ctx context.Context, key Key) error
}

// NewMemory returns a Tier in this process that holds at most size records. It never fails.
func NewMemory(size int) Tier { return &memory{records: newLRU[Key, record](size, 0)} }

type memory struct {
	mu      sync.Mutex
	records *sizedLRU[Key, record]
}

type record struct {
	value   []byte
	expires time.Time
}

func (m *memory) get(key Key) ([]byte, bool) {
	found, ok := m.records.Peek(key)
	if !ok || !time.Now().Before(found.expires) {
		return nil, false
	}
	return found.value, true
}

func (m *memory) set(key Key, value []byte, ttl time.Duration) {
	now := time.Now()
	// Remove up to two expired records for each record added, so that no cleanup timer is needed.
	for range 2 {
		if _, oldest, ok := m.records.GetOldest(); ok && now.After(oldest.value.expires) {
			m.records.RemoveOldest()
		}
	}
	m.records.Add(key, record{value, now.Add(ttl)})
}

func (m *memory) Get(_ context.Context, key Key) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if value, ok := m.get(key); ok {
		return value, nil
	}
	return nil, fault.NotFound
}

func (m *memory) Set(_ context.Context, key Key, value []byte, ttl time.Duration) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.set(key, value, ttl)
	return nil
}

func (m *memory) Claim(_ context.Context, key Key, ttl time.Duration) (bool, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if _, taken := m.get(key); taken {
		return false, nil
	}
	m.set(key, nil, ttl)
	return true, nil
}

func (m *memory) Count(_ context.Context, key Key, ttl time.Duration) (int, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	value, _ := m.get(key)
	count, _ := strconv.Atoi(string(value)) // A missing counter counts as zero.
	m.set(key, strconv.AppendInt(nil, int64(count+1), 10), ttl)
	return count + 1, nil
}

func (m *memory) Delete(_ context.Context, key Key) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.records.Remove(key)
	return nil
}
