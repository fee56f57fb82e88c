package serve

import (
	"crypto/ed25519"
	"encoding/csv"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	gossh "golang.org/x/crypto/ssh"

	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/app"
	"ruinlab/ui/internal/lesson"
	"ruinlab/ui/internal/roll"
	"ruinlab/ui/internal/screentest"
)

// classConfig returns that of a class, and a way to read its record without the header and the times.
func classConfig(t testing.TB, name string, isLed bool) (config Config, recorded func() []string) {
	t.Helper()
	config, path := testConfig(t), filepath.Join(t.TempDir(), "answers.csv")
	record, err := roll.OpenRecord(path, name, config.Log)
	if err == nil {
		config.App.Lesson, err = lesson.BuiltIn(name)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = record.Close() })
	config.Roll = roll.New(isLed, record)
	return config, func() (answers []string) {
		data, _ := os.ReadFile(path)
		rows, _ := csv.NewReader(strings.NewReader(string(data))).ReadAll()
		for _, row := range rows[1:] {
			answers = append(answers, strings.Join([]string{row[2], row[3], row[5]}, " "))
		}
		return answers
	}
}

func (s testServer) open(name string, auth ...gossh.AuthMethod) (v visitor, output io.Reader, keyboard io.Writer) {
	s.t.Helper()
	var err error
	if v.client, err = s.dialAs(name, auth...); err == nil {
		v.session, err = v.client.NewSession()
	}
	if err != nil {
		s.t.Fatal(err)
	}
	keyboard, _ = v.session.StdinPipe()
	output, _ = v.session.StdoutPipe()
	if v.session.RequestPty("xterm", 24, 80, nil) != nil || v.session.Shell() != nil {
		s.t.Fatal("no terminal")
	}
	return v, output, keyboard
}

func (s testServer) join(name string, auth ...gossh.AuthMethod) visitor {
	s.t.Helper()
	v, output, keyboard := s.open(name, auth...)
	v.Screen = screentest.New(s.t, 80, 24, output, keyboard)
	return v
}

// project runs the lecturer's screen.
func project(t testing.TB, config Config) *screentest.Screen {
	t.Helper()
	own := config.App
	own.Context, own.Seat, own.Join, own.Send = t.Context(), config.Roll.Lead(), "ssh here", func(string) {}
	model, err := app.New(own)
	if err != nil {
		t.Fatal(err)
	}
	keys, keyboard := io.Pipe()
	output, painted := io.Pipe()
	program := tea.NewProgram(&screen{model: model, out: painted, active: func() {}},
		tea.WithContext(t.Context()), tea.WithInput(keys), tea.WithOutput(io.Discard), tea.WithoutRenderer(), tea.WithoutSignalHandler())
	go func() { _, _ = program.Run() }()
	t.Cleanup(func() { _ = keyboard.Close() })
	return screentest.New(t, 80, 24, output, keyboard)
}

func TestALedClassJoinsVotesDropsRejoinsAndIsRecorded(t *testing.T) {
	config, recorded := classConfig(t, "room", true)
	config.MaxVisitors = 3
	s, projector := startServer(t, config), project(t, config)
	ann, bob := s.join("ann"), s.join("=bob")
	projector.Await("2 joined", "ssh here", "step 1 of 4")
	ann.Press("\r\r\t")
	ann.Await("does nothing in a lesson", "step 1 of 4")
	projector.Press("\r")
	ann.Await("step 2 of 4")
	ann.Press("231\x1b")
	ann.Await("Your answer is in: It would all but vanish", "once the lecturer reveals")
	bob.Await("step 2 of 4")
	bob.Press("1")
	projector.Await("2 joined, 2 answered")
	_ = bob.client.Close()
	projector.Await("1 joined, 2 answered")

	bob, late := s.join("=BOB"), s.join("late")
	bob.Await("Your answer is in: It would stay")
	bob.Press("2")
	late.Await("step 2 of 4")
	// The server is now full, and a name can still take its own seat back.
	second := s.join("ann")
	ann.Await("taken over")
	second.Await("Your answer is in: It would all")
	if text := projector.Text(); strings.Contains(text, "█") || strings.Contains(text, "ann") {
		t.Errorf("the projector gives votes or names away:\n%s", text)
	}
	projector.Press("\r")
	projector.Await("3 joined, 2 answered", "1  It would stay", "1  It would all", "0  It would rise")
	projector.Press("\r")
	second.Await("Right. It falls")
	bob.Await("Not quite")
	late.Await("The answer is")
	late.Press("2" + screentest.Right)
	late.Await("◂ 200 ▸")
	late.Press("\x1b")
	late.Await("L takes you back")

	projector.Press("\r")
	late.Await("step 3 of 4", "Year ")
	projector.Press("\r")
	projector.Await("of the 20 insurers were ruined", "17 of them")
	projector.Press("\r")
	bob.Await("Merged, the same lives end")
	projector.Press("\r\r\r")
	projector.Await("does not cancel")
	projector.Press("\r")
	second.Await("you predicted 1 of 1", "the next lesson, homework")
	if got := recorded(); !slices.Equal(got, []string{"ann 2 true", "'=bob 2 false"}) {
		t.Errorf("the record has %q", got)
	}
}

func TestHomeworkIsDrawnAndRecordedUnderAKeysComment(t *testing.T) {
	config, recorded := classConfig(t, "homework", false)
	_, private, _ := ed25519.GenerateKey(nil)
	signer, _ := gossh.NewSignerFromKey(private)
	config.Keys, config.Password = []Key{{signer.PublicKey(), "Ann Lee"}}, "secret"
	own, _ := config.App.Lesson.For("ann lee")
	premium, _ := own.Steps[1].Solve(new(study.Runner), 100)
	s := startServer(t, config)
	s.join("ann lee", gossh.Password("secret")).Await("belongs to the holder of a key")

	v := s.join("anyone", gossh.PublicKeys(signer))
	v.Await("You insure " + own.Draws[3].Value + " policies")
	shows := func(text string) bool { return strings.Contains(v.Text(), text) }
	answer := func(typed, verdict string) {
		const refusal = "still being worked out"
		v.Until(verdict, func() bool {
			v.Press("\r" + typed + "\r")
			v.Until("a reply to "+typed, func() bool { return shows(verdict) || shows(refusal) })
			if shows(verdict) {
				return true
			}
			// A second refusal would look like the first, so each try starts afresh.
			v.Press("\x1b")
			v.Until("the refusal to go", func() bool { return !shows(refusal) })
			return false
		})
	}
	v.Press("\r")
	answer(lesson.Figure(1.004*premium.Key.Value), "Right: it is")
	v = s.join("again", gossh.PublicKeys(signer))
	v.Await("step 3 of 6")
	v.Press("\x1b")
	v.Await("L takes you back")
	v.Press("4L")
	v.Await("step 3 of 6")
	answer("99%", "Not quite")
	if got := recorded(); !slices.Equal(got, []string{"Ann Lee 2 true", "Ann Lee 3 false"}) {
		t.Errorf("the record has %q", got)
	}
}
