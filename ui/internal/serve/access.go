package serve

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"fmt"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/ui/internal/lesson"
	"ruinlab/ui/internal/roll"
)

// Limits on guessing the password. A class may share one address, so the limit for an address is generous.
const (
	triesPerConnection = 3
	triesPerAddress    = 60
	triesWindow        = time.Minute
)

// A Key admits its holder, whose Name in a class is its comment or else its fingerprint.
type Key struct {
	ssh.PublicKey
	Name string
}

// ReadAuthorizedKeys reads a file in OpenSSH's authorized_keys format.
func ReadAuthorizedKeys(path string) (keys []Key, err error) {
	data, err := scenarios.ReadText(path)
	if err != nil {
		return nil, err
	}
	for i, line := range bytes.Split(data, []byte("\n")) {
		line = bytes.TrimSpace(line)
		if len(line) == 0 || line[0] == '#' {
			continue
		}
		key, comment, options, _, err := gossh.ParseAuthorizedKey(line)
		if err != nil || len(options) > 0 {
			return nil, sim.Invalid(fmt.Sprintf("%s, line %d", path, i+1),
				"this is not a plain public key; give one on each line, as in an id_ed25519.pub file, with no options")
		}
		keys = append(keys, Key{key, cmp.Or(comment, gossh.FingerprintSHA256(key))})
	}
	if len(keys) == 0 {
		return nil, sim.Invalid(path, "the file holds no keys; give one public key on each line")
	}
	return keys, nil
}

func (s *Server) allowsKey(_ ssh.Context, offered ssh.PublicKey) bool {
	return slices.ContainsFunc(s.config.Keys, func(key Key) bool { return ssh.KeysEqual(key, offered) })
}

// nameOf returns a visitor's name in the class. One who comes by the password cannot take that of a key.
func (s *Server) nameOf(session ssh.Session) (string, error) {
	held, name := session.PublicKey(), session.User()
	if i := slices.IndexFunc(s.config.Keys, func(key Key) bool { return held != nil && ssh.KeysEqual(key, held) }); i >= 0 {
		return s.config.Keys[i].Name, nil
	}
	if slices.ContainsFunc(s.config.Keys, func(key Key) bool { return roll.Fold(key.Name) == roll.Fold(name) }) {
		return "", errors.New("that name belongs to the holder of a key; connect under another")
	}
	return name, lesson.CheckName(name)
}

// failures counts wrong passwords by address, and forgets them all after each window.
type failures struct {
	mutex     sync.Mutex
	since     time.Time
	byAddress map[string]int
}

type triesKey struct{}

func (s *Server) allowsPassword(ctx ssh.Context, offered string) bool {
	tries, _ := ctx.Value(triesKey{}).(int)
	ctx.SetValue(triesKey{}, tries+1)
	address, _, _ := net.SplitHostPort(ctx.RemoteAddr().String())
	// Hashes have one length, so the comparison's time says nothing about the password's.
	want, got := sha256.Sum256([]byte(s.config.Password)), sha256.Sum256([]byte(offered))

	f := &s.failures
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if time.Since(f.since) > triesWindow {
		f.since = time.Now()
		f.byAddress = map[string]int{}
	}
	hasTriesLeft := f.byAddress[address] < triesPerAddress && tries < triesPerConnection
	if hasTriesLeft && subtle.ConstantTimeCompare(want[:], got[:]) == 1 {
		return true
	}
	f.byAddress[address]++
	if tries+1 >= triesPerConnection {
		hangUp(ctx)
	}
	return false
}

// places counts something of which there is a limited number.
type places chan struct{}

func (p places) take() bool {
	select {
	case p <- struct{}{}:
		return true
	default:
		return false
	}
}

func (p places) leave() { <-p }
