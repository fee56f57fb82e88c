//go:build unix

package ui_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/creack/pty"

	"ruinlab/internal/effort"
	"ruinlab/ui/internal/screentest"
)

var binary string

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "ruinlab")
	if err != nil {
		panic(err)
	}
	binary = filepath.Join(folder, "ruinlab")
	// Leaving out the debugger's tables makes the link quicker.
	if output, err := exec.Command("go", "build", "-ldflags=-w", "-o", binary, "ruinlab").CombinedOutput(); err != nil {
		panic(string(output))
	}
	status := m.Run()
	_ = os.RemoveAll(folder)
	os.Exit(status)
}

// A session is the real binary on a pseudo-terminal.
type session struct {
	*screentest.Screen
	command        *exec.Cmd
	window, device *os.File
	modes          string
}

func start(t testing.TB, width, height int, args ...string) *session {
	t.Helper()
	window, device, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	s := &session{
		Screen:  screentest.New(t, width, height, window, window),
		command: exec.Command(binary, args...),
		window:  window,
		device:  device,
	}
	s.resize(t, width, height)
	s.modes = s.terminalModes()
	// With CI set, or tmux's TERM, the libraries would not query the terminal anyway.
	s.command.Env = []string{"TERM=xterm-256color"}
	s.command.Dir = t.TempDir()
	s.command.Stdin, s.command.Stdout, s.command.Stderr = device, device, device
	s.command.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := s.command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _, _ = s.command.Process.Kill(), device.Close(), window.Close() })
	return s
}

// startQuickly opens the app for a test that waits for a whole run, which has few paths unless the tests are thorough.
func startQuickly(t *testing.T, args ...string) *session {
	t.Helper()
	if !effort.IsThorough() {
		args = append(args, "--paths", "1000")
	}
	return start(t, 80, 24, args...)
}

func (s *session) resize(t testing.TB, width, height int) {
	t.Helper()
	s.Resize(width, height)
	if err := pty.Setsize(s.window, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}); err != nil {
		t.Fatal(err)
	}
}

func (s *session) terminalModes() string {
	state, err := term.GetState(s.device.Fd())
	return fmt.Sprint(state, err)
}

func output(t *testing.T, environment string, args ...string) string {
	t.Helper()
	command := exec.Command(binary, args...)
	command.Env = []string{environment}
	out, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

func TestOneSeedGivesTheSameBytesOnOneCoreAndFour(t *testing.T) {
	t.Parallel()
	for _, preset := range []string{"income-protection-full", "income-protection-managed", "life-office-company", "break-up-mixed"} {
		args := []string{"run", preset, "--format", "json", "--paths", "1500", "--seed", "5"}
		if output(t, "GOMAXPROCS=1", args...) != output(t, "GOMAXPROCS=4", args...) {
			t.Errorf("%s differs", preset)
		}
	}
}

func TestAHeldKeyEndsOnTheLastValuesResult(t *testing.T) {
	t.Parallel()
	held := startQuickly(t)
	held.Await("✓")
	held.Press(screentest.Up)
	for range 20 {
		held.Press(screentest.Right)
		time.Sleep(10 * time.Millisecond)
	}
	direct := startQuickly(t, "--set", "portfolio.entry_age=50")
	direct.Await("✓", "q quit")
	results := regexp.MustCompile(`(Ruin probability|Mean final assets|Capital needed) +\S+ ±\S+`).FindAllString(direct.Text(), -1)
	if len(results) != 3 {
		t.Fatalf("found %q on\n%s", results, direct.Text())
	}
	held.Await(append(results, "◂ 50 ▸", "✓")...)
}

func TestTheFrameFitsTheWindowAtEverySize(t *testing.T) {
	t.Parallel()
	s := startQuickly(t)
	s.Await("✓")
	for _, size := range [][2]int{{160, 50}, {60, 18}, {97, 31}, {200, 60}, {80, 24}} {
		s.resize(t, size[0], size[1])
		// A line that was too wide would lose its right border, or wrap and push the last line off.
		s.Until(fmt.Sprint("a whole frame at ", size), func() bool {
			lines := strings.Split(s.Text(), "\n")
			// The situation above the frame takes one line or two.
			top := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "╭") })
			whole := len(lines) == size[1] && strings.Contains(lines[size[1]-1], "q quit") && (top == 2 || top == 3)
			for y := top; whole && y < size[1]-4; y++ {
				cells := []rune(lines[y])
				whole = len(cells) == size[0] && strings.ContainsRune("╮│╯", cells[size[0]-1])
			}
			return whole
		})
	}
	s.resize(t, 30, 8)
	s.Await("Please enlarge")
}

func TestEveryWayOutRestoresTheTerminal(t *testing.T) {
	for name, leave := range map[string]func(*session){
		"q":                   func(s *session) { s.Press("q") },
		"Ctrl-C":              func(s *session) { s.Press("\x03") },
		"Ctrl-C while typing": func(s *session) { s.Press("\r12\x03") },
		"SIGTERM":             func(s *session) { _ = s.command.Process.Signal(syscall.SIGTERM) },
	} {
		s := start(t, 80, 24)
		s.Await("Portfolio size")
		if s.IsRestored() || s.terminalModes() == s.modes {
			t.Fatal("the app did not take the terminal")
		}
		leave(s)
		if err := s.command.Wait(); err != nil || s.terminalModes() != s.modes {
			t.Errorf("%s: %v, or the terminal's modes are changed", name, err)
		}
		s.Until("the screen to be restored after "+name, s.IsRestored)
	}
}

func TestVersionAsksTheTerminalNothing(t *testing.T) {
	s := start(t, 80, 24, "--version")
	s.Await("ruinlab 0.")
	if strings.Contains(s.Raw(), "\x1b") {
		t.Errorf("it sent %q", s.Raw())
	}
}

func TestColoursSurviveTheQuietStart(t *testing.T) {
	t.Parallel()
	s := startQuickly(t)
	s.Await("✓")
	if !strings.Contains(s.Raw(), "\x1b[36m") {
		t.Error("nothing is in colour")
	}
}

func TestCtrlCStopsLongWorkAndLeavesNoFile(t *testing.T) {
	s := start(t, 100, 24, "sweep", "income-protection",
		"--vary", "portfolio.entry_age=18:64:1", "--vary", "policy.benefit=1000:20000:500", "--out", "sweep.csv")
	s.Await("s left")
	s.Press("\x03")
	s.Await("interrupted")
	left, _ := os.ReadDir(s.command.Dir)
	_ = s.command.Wait()
	if len(left) > 0 || s.command.ProcessState.ExitCode() != 1 {
		t.Errorf("it left %v, with %v", left, s.command.ProcessState)
	}
}

// startReading starts a run, and returns once it is waiting for its policies to come down a pipe.
func startReading(t *testing.T, launcher ...string) (command *exec.Cmd, policies *os.File) {
	t.Helper()
	pipe := filepath.Join(t.TempDir(), "policies.csv")
	if err := exec.Command("mkfifo", pipe).Run(); err != nil {
		t.Fatal(err)
	}
	words := append(launcher, binary, "run", "break-up", "--set", "portfolio.file="+pipe)
	command = exec.Command(words[0], words[1:]...)
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	policies, err := os.OpenFile(pipe, os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = policies.Close() })
	return command, policies
}

func TestCtrlCStopsAStepThatCannotBeCancelled(t *testing.T) {
	t.Parallel()
	command, _ := startReading(t)
	_ = command.Process.Signal(os.Interrupt)
	_ = command.Wait()
	if command.ProcessState.ExitCode() != 1 {
		t.Errorf("it ended with %v", command.ProcessState)
	}
}

func TestARunUnderNohupOutlivesAHangUp(t *testing.T) {
	command, policies := startReading(t, "nohup")
	_ = command.Process.Signal(syscall.SIGHUP)
	_, _ = policies.WriteString("entry_age,term,sum_assured\n40,10,1000\n")
	_ = policies.Close()
	if err := command.Wait(); err != nil {
		t.Error(err)
	}
}

func TestSIGTERMClosesTheServerCleanly(t *testing.T) {
	s := start(t, 100, 24, "serve", "--listen", "127.0.0.1:0", "--host-key", "key")
	s.Await("fingerprint: SHA256:")
	_ = s.command.Process.Signal(syscall.SIGTERM)
	if err := s.command.Wait(); err != nil {
		t.Error(err)
	}
}

// A console block in the manual holds commands that finish by themselves, and lines of what they print.
// A toml or csv block whose fence names a file is saved first.
func TestTheManualsCommandsRun(t *testing.T) {
	t.Parallel()
	pages, fewestCommands := []string{"../docs/files.md", "../docs/classroom.md"}, 8
	if effort.IsThorough() {
		pages, _ = filepath.Glob("../docs/*.md")
		fewestCommands = 15
	}
	block := regexp.MustCompile("(?s)```(console|toml|csv) ?([^\n]*)\n(.*?)```")
	ran := 0
	for _, page := range append(pages, "../README.md") {
		text, _ := os.ReadFile(page)
		folder := t.TempDir()
		for _, found := range block.FindAllStringSubmatch(string(text), -1) {
			if found[1] != "console" && found[2] != "" {
				if err := os.WriteFile(filepath.Join(folder, found[2]), []byte(found[3]), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if found[1] == "console" {
				ran += replay(t, page, folder, found[3])
			}
		}
	}
	if ran < fewestCommands {
		t.Errorf("only %d commands were found", ran)
	}
}

// replay runs a console block, checks that each command prints the lines under it, and returns how many ran.
func replay(t *testing.T, page, folder, block string) (ran int) {
	squeezed := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	printed := ""
	for line := range strings.Lines(block) {
		typed, isCommand := strings.CutPrefix(line, "$ ")
		if !isCommand {
			if !strings.Contains(squeezed(printed), squeezed(line)) {
				t.Errorf("%s shows %q, which is not in\n%s", page, line, printed)
			}
			continue
		}
		command := exec.Command("sh", "-c", typed)
		command.Dir = folder
		command.Env = []string{"PATH=" + filepath.Dir(binary) + ":" + os.Getenv("PATH"), "LANG=C.UTF-8"}
		out, err := command.CombinedOutput()
		if err != nil {
			t.Errorf("%s: %s%v: %s", page, typed, err, out)
		}
		printed = string(out)
		ran++
	}
	return ran
}

func BenchmarkVersion(b *testing.B) {
	for b.Loop() {
		if err := start(b, 80, 24, "--version").command.Wait(); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkKeyToPicture times the real binary from a key to the first result for the new entry age.
func BenchmarkKeyToPicture(b *testing.B) {
	s := start(b, 80, 24, "--set", "economy.kind=full")
	s.Press(screentest.Up)
	var waited time.Duration
	keys := []string{screentest.Right, screentest.Left}
	for i := 0; b.Loop(); i++ {
		s.Await("✓", fmt.Sprintf("◂ %d ▸", 30+i%2))
		waited += s.TimeUntil(keys[i%2], " of 10,000", "drawing", "refining", "paths ✓")
	}
	b.ReportMetric(waited.Seconds()*1000/float64(b.N), "ms/picture")
	s.Press("q")
	_ = s.command.Wait()
	b.ReportMetric(float64(s.command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024, "peak-MB")
}

func TestABurstOfTheWheelASplitArrowAndAltBackspaceDoWhatTheySay(t *testing.T) {
	s := start(t, 80, 24)
	s.Await("Entry age")
	s.Press(strings.Repeat(s.WheelUpOn("Entry age"), 30) + screentest.Left[:2])
	time.Sleep(60 * time.Millisecond)
	s.Press(screentest.Left[2:])
	s.Await("◂ 59 ▸", "[Income protection]")
	s.Press("\r17\x1b\x7f23\r")
	s.Await("◂ 23 ▸", "[Income protection]")
	s.Press("?")
	s.Await("Help")
	s.Press("\x1b")
	s.Await("◂ 23 ▸")
}
