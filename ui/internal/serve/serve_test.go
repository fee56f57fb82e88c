package serve

import (
	"context"
	"crypto/ed25519"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	gossh "golang.org/x/crypto/ssh"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/app"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/job"
	"ruinlab/ui/internal/lesson"
	"ruinlab/ui/internal/screentest"
)

func testConfig(t testing.TB) Config {
	theme := canvas.NewTheme(lipgloss.NewRenderer(io.Discard), canvas.Either, false)
	return Config{
		Address: "127.0.0.1:0", HostKeyPath: filepath.Join(t.TempDir(), "key"), MaxVisitors: 60, Idle: time.Hour, Log: func(string) {},
		App: app.Config{Start: scenarios.Base("income-protection"), MaxPaths: 300, Theme: theme},
	}
}

type testServer struct {
	*Server
	t    testing.TB
	stop func()
}

func startServer(t testing.TB, config Config, adjust ...func(*Server)) testServer {
	t.Helper()
	s, err := Listen(config)
	if err != nil {
		t.Fatal(err)
	}
	for _, change := range adjust {
		change(s)
	}
	ctx, cancel := context.WithCancel(context.Background())
	ended := make(chan error)
	go func() { ended <- s.Serve(ctx) }()
	stop := sync.OnceFunc(func() {
		cancel()
		if <-ended != nil {
			t.Error("the server did not close cleanly")
		}
	})
	t.Cleanup(stop)
	return testServer{s, t, stop}
}

func (s testServer) dial(auth ...gossh.AuthMethod) (*gossh.Client, error) {
	return s.dialAs("student", auth...)
}

func (s testServer) dialAs(user string, auth ...gossh.AuthMethod) (*gossh.Client, error) {
	checkHostKey := func(_ string, _ net.Addr, key gossh.PublicKey) error {
		if gossh.FingerprintSHA256(key) != s.Fingerprint {
			s.t.Error("the host key is not the one printed")
		}
		return nil
	}
	client, err := gossh.Dial("tcp", s.Address().String(), &gossh.ClientConfig{User: user, Auth: auth, HostKeyCallback: checkHostKey})
	if err == nil {
		s.t.Cleanup(func() { _ = client.Close() })
		// The library counts a connection only after the handshake, which races with its Shutdown. Any reply comes later still.
		_, _, _ = client.SendRequest("keepalive@openssh.com", true, nil)
	}
	return client, err
}

func (s testServer) session() (*gossh.Client, *gossh.Session) {
	s.t.Helper()
	client, err := s.dial()
	if err != nil {
		s.t.Fatal(err)
	}
	session, err := client.NewSession()
	if err != nil {
		s.t.Fatal(err)
	}
	return client, session
}

type visitor struct {
	*screentest.Screen
	client  *gossh.Client
	session *gossh.Session
}

func (s testServer) connect(terminal string) visitor {
	s.t.Helper()
	client, session := s.session()
	keyboard, _ := session.StdinPipe()
	output, _ := session.StdoutPipe()
	if session.RequestPty(terminal, 24, 80, nil) != nil || session.Shell() != nil {
		s.t.Fatal("no terminal")
	}
	return visitor{screentest.New(s.t, 80, 24, output, keyboard), client, session}
}

func TestTwoVisitorsTurnResizeAndQuitWithoutMeeting(t *testing.T) {
	s := startServer(t, testConfig(t))
	first, second := s.connect("xterm-256color"), s.connect("vt100")
	first.Press(screentest.Right)
	first.Await("◂ 2,000 ▸", "✓")
	second.Press(screentest.Up + screentest.Right)
	second.Await("◂ 31 ▸", " 1,000 ", "✓")
	first.Resize(160, 50)
	if err := first.session.WindowChange(50, 160); err != nil {
		t.Fatal(err)
	}
	first.Await("Assets in today's money", " 30 ")
	if !strings.Contains(first.Raw(), "\x1b[36m") || strings.Contains(second.Raw(), "\x1b[36m") {
		t.Error("each visitor should have their own terminal's colours")
	}
	first.Press("q")
	if first.session.Wait() != nil {
		t.Error("quitting failed")
	}
	first.Until("the terminal to be restored", first.IsRestored)
	s.stop()
	second.Await("the server is closing")
	second.Until("the terminal to be restored", second.IsRestored)
}

func TestVisitorsCanStartOnALesson(t *testing.T) {
	config := testConfig(t)
	config.App.Lesson, _ = lesson.BuiltIn("growth")
	startServer(t, config).connect("xterm").Await("How fast to grow: step 1", "[Life office]")
}

func TestALessonBeyondWhatVisitorsMayIsRefusedAtTheStart(t *testing.T) {
	const (
		head = "title = 'Mine'\nscenario = 'income-protection'\n"
		step = "[[steps]]\nask = 'Well?'\nchoices = ['Up', 'Down']\nanswer = 1\nexplain = 'So.'\nset = [%s]\nturn = '%s'\n"
	)
	path := filepath.Join(t.TempDir(), "mine.toml")
	for _, c := range []struct{ set, turn, want string }{
		{"'simulation.engine=exact'", "portfolio.size=5000", "line 16: visitors could not finish step 2: simulation.engine"},
		{"'simulation.engine=exact', 'portfolio.size=5000'", "portfolio.size=50", "line 15: visitors could not start step 2"},
		{"'simulation.paths=100'", "simulation.paths=301", "could not finish step 2: simulation.paths"},
		{"'simulation.paths=301'", "portfolio.size=50", "raise --max-paths"},
		{"", "simulation.paths=300", "could not start step 2: simulation.paths"},
	} {
		body := head + fmt.Sprintf(step, "", "portfolio.size=100") + fmt.Sprintf(step, c.set, c.turn)
		err := os.WriteFile(path, []byte(body), 0o644)
		config := testConfig(t)
		if err == nil {
			config.App.Lesson, err = lesson.Load(path)
		}
		if err == nil {
			_, err = Listen(config)
		}
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestOnlyTheRightKeyOrPasswordGetsIn(t *testing.T) {
	newSigner := func() gossh.Signer {
		_, private, _ := ed25519.GenerateKey(nil)
		signer, _ := gossh.NewSignerFromKey(private)
		return signer
	}
	known := newSigner()
	config := testConfig(t)
	path := filepath.Join(t.TempDir(), "keys")
	err := os.WriteFile(path, append([]byte("# class\r\n"), gossh.MarshalAuthorizedKey(known.PublicKey())...), 0o600)
	config.Keys, _ = ReadAuthorizedKeys(path)
	if err != nil || len(config.Keys) != 1 {
		t.Fatal("the keys were not read")
	}
	config.Password = "pooling"
	s := startServer(t, config)
	guesses := func(words ...string) gossh.AuthMethod {
		next := -1
		return gossh.RetryableAuthMethod(gossh.PasswordCallback(func() (string, error) {
			next++
			return words[next], nil
		}), len(words))
	}
	for name, c := range map[string]struct {
		auth    []gossh.AuthMethod
		allowed bool
	}{
		"nothing":          {nil, false},
		"the key":          {[]gossh.AuthMethod{gossh.PublicKeys(known)}, true},
		"another key":      {[]gossh.AuthMethod{gossh.PublicKeys(newSigner())}, false},
		"a wrong password": {[]gossh.AuthMethod{guesses("ruin")}, false},
		"the third try":    {[]gossh.AuthMethod{guesses("a", "b", "pooling")}, true},
		"the fourth try":   {[]gossh.AuthMethod{guesses("a", "b", "c", "pooling")}, false},
	} {
		if _, err := s.dial(c.auth...); (err == nil) != c.allowed {
			t.Errorf("with %s: %v", name, err)
		}
	}
}

func TestVisitorsGetNoCommandSubsystemOrForwarding(t *testing.T) {
	s := startServer(t, testConfig(t))
	_, session := s.session()
	if out, err := session.Output("echo hello"); err == nil || !strings.Contains(string(out), "no commands") {
		t.Errorf("a command gave %q, %v", out, err)
	}
	client, session := s.session()
	// Forwarding is aimed back at this test's own server.
	_, forwarded := client.Dial("tcp", s.Address().String())
	_, listening := client.Listen("tcp", "127.0.0.1:0")
	_, second := client.NewSession()
	if subsystem := session.RequestSubsystem("sftp"); subsystem == nil || forwarded == nil || listening == nil || second == nil {
		t.Errorf("something was allowed: %v, %v, %v, %v", subsystem, forwarded, listening, second)
	}
}

func TestTheLimitsOnVisitorsAndIdleTimeHold(t *testing.T) {
	config := testConfig(t)
	config.MaxVisitors = 1
	s := startServer(t, config)
	s.connect("xterm").Await("Entry age")
	s.connect("xterm").Await("the server is full")
	config.Idle = 50 * time.Millisecond
	idler := startServer(t, config).connect("xterm")
	idler.Await("idle for too long")
	idler.Until("the terminal to be restored", idler.IsRestored)
}

func (s *scheduler) isIdle() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.free == runtime.GOMAXPROCS(0) && len(s.waiting) == 0
}

func TestAHeavyRunLetsOthersThroughAndEndsWithItsConnection(t *testing.T) {
	config := testConfig(t)
	config.App.MaxPaths = 1_000_000
	s := startServer(t, config)
	heavy := s.connect("xterm")
	// This would take a quarter of an hour.
	heavy.Press("\r2000\r/engine\r\rexact\r/end age\r\r70\r/sickness basis\r\rduration\r/simulation.paths\r\r400k\r")
	heavy.Await("s left")
	s.connect("xterm").Await("Ruin probability", " paths", "±")
	_ = heavy.client.Close()
	heavy.Until("the cores to be free", func() bool { return len(s.seats) == 1 && s.cores.isIdle() })
}

func TestAFreeCoreGoesToWhoeverHasUsedLeast(t *testing.T) {
	cores := &scheduler{}
	heavy, light := cores.newShare(), cores.newShare()
	heavy.used = 100
	waiting := func(visitor *share, urgency job.Urgency) *turn { return &turn{visitor, urgency, make(chan struct{})} }
	spare, busy, fresh := waiting(light, job.Spare), waiting(heavy, job.Awaited), waiting(light, job.Awaited)
	cores.waiting = []*turn{spare, busy, fresh}
	for _, left := range [][]*turn{{spare, busy}, {busy}} {
		cores.free = 1
		cores.grant()
		if !slices.Equal(cores.waiting, left) {
			t.Errorf("the wrong %d are left waiting", len(left))
		}
	}
}

type panicking struct{ tea.Model }

func (p panicking) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if key, ok := msg.(tea.KeyMsg); ok && key.String() == "!" {
		panic("oops")
	}
	_, command := p.Model.Update(msg)
	return p, command
}

func TestAPanicEndsOneConnectionOnly(t *testing.T) {
	s := startServer(t, testConfig(t), func(s *Server) {
		s.newModel = func(config app.Config) (tea.Model, error) {
			model, err := newApp(config)
			return panicking{model}, err
		}
	})
	unlucky, other := s.connect("xterm"), s.connect("xterm")
	unlucky.Press("!")
	unlucky.Await("internal error: oops")
	if unlucky.session.Wait() == nil || !unlucky.IsRestored() {
		t.Error("the connection should fail, with its terminal restored")
	}
	other.Press(screentest.Right)
	other.Await("◂ 2,000 ▸", "✓")
}

func TestTheHostKeyIsMadeOnceAndPrivateAndABusyPortIsNamed(t *testing.T) {
	config := testConfig(t)
	first, second := startServer(t, config), startServer(t, config)
	if info, err := os.Stat(config.HostKeyPath); err != nil || info.Mode().Perm() != 0o600 || first.Fingerprint != second.Fingerprint {
		t.Errorf("got %v, %v", info, err)
	}
	config.Address = first.Address().String()
	if _, err := Listen(config); err == nil || !strings.Contains(err.Error(), "already in use") {
		t.Errorf("got %v", err)
	}
}

func TestABurstOfTheWheelAndASplitArrowOnlyTurnTheKnob(t *testing.T) {
	v := startServer(t, testConfig(t)).connect("xterm-256color")
	v.Await("Entry age")
	v.Press(strings.Repeat(v.WheelUpOn("Entry age"), 30))
	v.Await("◂ 60 ▸", "[Income protection]")
	for cut := 1; cut < len(screentest.Left); cut++ {
		v.Press(screentest.Left[:cut])
		time.Sleep(60 * time.Millisecond)
		v.Press(screentest.Left[cut:])
	}
	v.Await("◂ 58 ▸", "[Income protection]")
}
