// Package serve gives the app, and nothing else, to visitors over SSH.
package serve

import (
	"context"
	"errors"
	"fmt"
	"net"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"

	"ruinlab/sim"
	"ruinlab/ui/internal/app"
	"ruinlab/ui/internal/roll"
)

const (
	// A connection has this long to log in and start the app.
	loginTime = 60 * time.Second
	// grace is how long a visitor has to receive a goodbye.
	grace = 2 * time.Second
	// closingTime is how long they all have when the server stops.
	closingTime = 500 * time.Millisecond
	// spareConnections are for those logging in, or being told that the server is full.
	spareConnections = 20
)

// Config is how the server runs.
type Config struct {
	Address, HostKeyPath string
	// Visitors log in with one of the Keys or the Password. Open admits anyone on any address.
	Keys     []Key
	Password string
	Open     bool

	MaxVisitors int
	Idle        time.Duration
	// App is what each visitor starts with. Its theme gives the defaults for theirs.
	App app.Config
	// Roll, if set, seats each visitor by name in a class that takes the App's lesson.
	Roll *roll.Roll
	Log  func(message string)
}

// A Server is listening, and ready to serve.
type Server struct {
	Fingerprint string

	config             Config
	listener           net.Listener
	ssh                *ssh.Server
	cores              *scheduler
	seats, connections places
	failures           failures
	closing            context.Context
	newModel           func(app.Config) (tea.Model, error)
}

// Listen checks the configuration, and opens the port.
func Listen(config Config) (*Server, error) {
	address, err := net.ResolveTCPAddr("tcp", config.Address)
	if err != nil {
		return nil, sim.Invalid("--listen", "%v; write it as HOST:PORT", err)
	}
	admitsAnyone := len(config.Keys) == 0 && config.Password == ""
	if !address.IP.IsLoopback() && admitsAnyone && !config.Open {
		return nil, sim.Invalid("--listen",
			"%s can be reached from other machines; give --authorized-keys or --password, or --open to admit anyone", config.Address)
	}
	s := &Server{
		config: config, cores: &scheduler{free: runtime.GOMAXPROCS(0)}, newModel: newApp,
		seats: make(places, config.MaxVisitors), connections: make(places, config.MaxVisitors+spareConnections),
	}
	// A scenario or a lesson that guests may not run is refused now, not at each visit.
	trial := config.App
	trial.Guest = true
	trial.Lesson = nil
	if _, err := app.New(trial); err != nil {
		return nil, err
	}
	if lesson := config.App.Lesson; lesson != nil {
		if err := lesson.CheckForGuests(config.App.MaxPaths); err != nil {
			return nil, err
		}
	}
	key, err := hostKey(config.HostKeyPath)
	if err != nil {
		return nil, err
	}
	s.ssh = s.restrictedServer(key)
	s.Fingerprint = gossh.FingerprintSHA256(key.PublicKey())
	s.listener, err = net.ListenTCP("tcp", address)
	if isAddressInUse(err) {
		return nil, fmt.Errorf("%s is already in use; stop what is using it, or choose another port with --listen", config.Address)
	}
	return s, err
}

// isAddressInUse also knows the words of Windows, whose error is not EADDRINUSE.
func isAddressInUse(err error) bool {
	return errors.Is(err, syscall.EADDRINUSE) || err != nil && strings.Contains(err.Error(), "Only one usage")
}

// restrictedServer has sessions only: no forwarding, and no subsystems such as SFTP.
func (s *Server) restrictedServer(key ssh.Signer) *ssh.Server {
	server := &ssh.Server{
		HostSigners:       []ssh.Signer{key},
		Handler:           s.handle,
		ConnCallback:      s.admit,
		ChannelHandlers:   map[string]ssh.ChannelHandler{"session": s.openSession},
		RequestHandlers:   map[string]ssh.RequestHandler{},
		SubsystemHandlers: map[string]ssh.SubsystemHandler{},
		// Clients offer every key that they hold before trying a password.
		ServerConfigCallback: func(ssh.Context) *gossh.ServerConfig { return &gossh.ServerConfig{MaxAuthTries: 12} },
	}
	if len(s.config.Keys) > 0 {
		server.PublicKeyHandler = s.allowsKey
	}
	if s.config.Password != "" {
		server.PasswordHandler = s.allowsPassword
	}
	return server
}

type (
	connectionKey struct{}
	loginTimerKey struct{}
	sessionKey    struct{}
)

func (s *Server) admit(ctx ssh.Context, connection net.Conn) net.Conn {
	if !s.connections.take() {
		return nil
	}
	login := time.AfterFunc(loginTime, func() { _ = connection.Close() })
	ctx.SetValue(connectionKey{}, connection)
	ctx.SetValue(loginTimerKey{}, login)
	context.AfterFunc(ctx, func() {
		login.Stop()
		s.connections.leave()
	})
	return connection
}

// openSession allows one session on a connection, and closes the connection after it.
func (s *Server) openSession(server *ssh.Server, connection *gossh.ServerConn, channel gossh.NewChannel, ctx ssh.Context) {
	ctx.Lock()
	second := ctx.Value(sessionKey{}) != nil
	ctx.SetValue(sessionKey{}, true)
	ctx.Unlock()
	if second {
		_ = channel.Reject(gossh.Prohibited, "one session for each connection")
		return
	}
	ssh.DefaultSessionHandler(server, connection, channel, ctx)
	time.AfterFunc(grace, func() { hangUp(ctx) })
}

func hangUp(ctx ssh.Context) {
	if connection, ok := ctx.Value(connectionKey{}).(net.Conn); ok {
		_ = connection.Close()
	}
}

// tidyWhenEmpty hands memory back to the system when the last visitor leaves.
func (s *Server) tidyWhenEmpty() {
	if len(s.seats) == 0 {
		time.AfterFunc(grace/4, func() {
			// Pooled tables last through one collection.
			runtime.GC()
			debug.FreeOSMemory()
		})
	}
}

// Address is where the server is listening.
func (s *Server) Address() net.Addr { return s.listener.Addr() }

// Serve runs until ctx ends, and then restores every visitor's terminal before it returns.
func (s *Server) Serve(ctx context.Context) error {
	s.closing = ctx
	// The heap is mostly paths, which cost nothing to scan, so collecting often is cheap.
	defer debug.SetGCPercent(debug.SetGCPercent(30))
	stopped := make(chan error, 1)
	go func() { stopped <- s.ssh.Serve(s.listener) }()
	select {
	case err := <-stopped:
		return err
	case <-ctx.Done():
	}
	patience, cancel := context.WithTimeout(context.WithoutCancel(ctx), closingTime)
	defer cancel()
	if s.ssh.Shutdown(patience) != nil {
		_ = s.ssh.Close()
	}
	_ = s.listener.Close()
	return nil
}
