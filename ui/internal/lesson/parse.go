package lesson

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/question"
	"ruinlab/ui/internal/room"
)

const mostSteps, mostChoices = 50, 4

// A stepFile is a step as it is written.
type stepFile struct {
	Scenario, Chart, Ask, Turn, Explain string
	Text, Room, Number, Tolerance       string
	Set, Choices, Claims                []string
	Answer                              int
}

type parser struct {
	path string
	data []byte
	// step is the one being read, from 1, or 0 for the top of the file.
	step int
	// loaded holds the scenarios that have been read, by their names. isChecked is set once the charts have been.
	loaded    map[string]scenarios.Scenario
	isChecked bool
}

func parse(path string, data []byte) (*Lesson, error) {
	data, err := scenarios.CleanTOML(path, data)
	if err != nil {
		return nil, err
	}
	var written table
	if err := toml.Unmarshal(data, &written); err != nil {
		return nil, scenarios.CheckTOML(path, data, err)
	}
	p := &parser{path: path, data: data, loaded: map[string]scenarios.Scenario{}}
	top := p.fieldsOf(written, "format", "title", "scenario", "draw", "steps")
	l := &Lesson{Name: path, Title: top.text("title")}
	version := top.whole("format", scenarios.Format)
	l.start = top.name("scenario")
	l.Draws = p.readDraws(top)
	steps := top.tables("steps")
	switch {
	case top.err != nil:
		return nil, top.err
	case version != scenarios.Format:
		return nil, p.fault("format", "%d is not known to this version; use 1", version)
	case l.Title == "":
		return nil, p.fault("title", "it is missing; give the lesson one")
	case len(steps) == 0 || len(steps) > mostSteps:
		return nil, p.fault("steps", "a lesson has 1 to %d of them, each under [[steps]]", mostSteps)
	}
	for i := range steps {
		p.step = i + 1
		file, err := p.decodeStep(steps[i])
		if err != nil {
			return nil, err
		}
		l.files = append(l.files, *file)
	}
	l.parser = *p
	if l, err = l.with(l.Draws); err != nil {
		return nil, err
	}
	l.parser.isChecked = true
	return l, l.checkDraws()
}

// with returns the lesson with its steps made from some draws.
func (l Lesson) with(draws []Draw) (*Lesson, error) {
	p := l.parser
	p.step = 0
	scenario, err := p.load(l.start)
	l.Draws, l.Steps = draws, make([]Step, len(l.files))
	for i := 0; i < len(l.files) && err == nil; i++ {
		p.step = i + 1
		l.Steps[i], err = p.readStep(filled(l.files[i], draws), &scenario)
	}
	if err != nil {
		return nil, err
	}
	return &l, nil
}

func (p *parser) decodeStep(written table) (*stepFile, error) {
	f := p.fieldsOf(written, "scenario", "set", "chart", "ask", "choices", "answer", "turn", "explain", "claims",
		"text", "room", "number", "tolerance")
	file := &stepFile{
		Scenario: f.name("scenario"), Set: f.texts("set"), Chart: f.name("chart"),
		Ask: f.text("ask"), Choices: f.texts("choices"), Answer: f.whole("answer", 0),
		Turn: f.name("turn"), Explain: f.text("explain"), Claims: f.texts("claims"),
		Text: f.text("text"), Room: f.text("room"), Number: f.name("number"), Tolerance: f.name("tolerance"),
	}
	return file, f.err
}

var stepHeading = regexp.MustCompile(`^\s*\[\[\s*steps\s*\]\]`)

func (p *parser) fault(key, format string, args ...any) error {
	return sim.Invalid(fmt.Sprintf("%s: %.60s", p.place(key), key), format, args...)
}

// place names the key's line, or its step's if the key is missing.
func (p *parser) place(key string) string {
	found := 1
	step := 0
	for i, line := range strings.Split(string(p.data), "\n") {
		isHeading := stepHeading.MatchString(line)
		if isHeading {
			step++
		}
		name, _, _ := strings.Cut(line, "=")
		name, _, _ = strings.Cut(name, ".")
		setsKey := strings.ContainsAny(line, "=[") && strings.EqualFold(strings.Trim(name, " \t\"'[]"), key)
		if step == p.step && (isHeading || setsKey) {
			found = i + 1
		}
	}
	return fmt.Sprintf("%s, line %d", p.path, found)
}

func (p *parser) load(name string) (s scenarios.Scenario, err error) {
	if name == "" {
		return s, p.fault("scenario", "it is missing; name a preset or a scenario file")
	}
	if s, isLoaded := p.loaded[name]; isLoaded {
		return s, nil
	}
	written := name
	if strings.ContainsAny(name, `./\`) && !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(p.path), name)
	}
	if s, err = scenarios.Load(name); err != nil {
		return s, p.fault("scenario", "%v", err)
	}
	p.loaded[written] = s
	return s, nil
}

// readStep also moves the scenario on to where the step leaves it.
func (p *parser) readStep(file *stepFile, scenario *scenarios.Scenario) (step Step, err error) {
	step = Step{
		Ask:         cmp.Or(paragraphs(file.Text), paragraphs(file.Room), file.Ask),
		Choices:     file.Choices,
		Answer:      file.Answer - 1,
		Chart:       file.Chart,
		explanation: strings.Join(strings.Fields(file.Explain), " "),
		startPlace:  p.place("set"),
		turnPlace:   p.place("turn"),
		solved:      new(solved),
	}
	if step.Kind, err = p.kindOf(file); err != nil {
		return step, err
	}
	if file.Scenario != "" {
		if *scenario, err = p.load(file.Scenario); err != nil {
			return step, err
		}
	}
	if step.Start, err = change(*scenario, file.Set); err != nil {
		return step, p.fault("set", "%v", err)
	}
	*scenario = step.Start.Scenario
	switch step.Kind {
	case Text:
		return step, nil
	case Room:
		if err := room.Check(step.Start); err != nil {
			return step, p.fault("room", "%v", err)
		}
		return step, nil
	case Calculation:
		return step, cmp.Or(p.readCalculation(file, &step), p.readReferences(file, &step, step.Start))
	}
	after, err := change(step.Start.Scenario, []string{file.Turn})
	if err != nil {
		return step, p.fault("turn", "%v", err)
	}
	key, _, _ := strings.Cut(file.Turn, "=")
	knob, _ := after.Find(strings.TrimSpace(key))
	from, known := step.Start.Find(knob.Key)
	if !known || from.Get().Equal(knob.Get()) {
		return step, p.fault("turn", "%s must start at another value; give it one in set", key)
	}
	step.Knob = knob.Key
	step.To = knob.Get()
	*scenario = after.Scenario
	return step, cmp.Or(p.readReferences(file, &step, after), p.checkChart(&step))
}

func change(s scenarios.Scenario, settings []string) (*scenarios.Resolved, error) {
	s, err := s.SetAll(settings)
	if err != nil {
		return nil, err
	}
	return s.Resolve()
}

func (p *parser) readReferences(file *stepFile, step *Step, after *scenarios.Resolved) error {
	check := func(written string) (reference, error) {
		ref, err := parseReference(written)
		if err == nil && ref.measure != "" {
			err = cmp.Or(ref.checkIn(step.Start), ref.checkIn(after))
		}
		return ref, err
	}
	for _, match := range placeholder.FindAllStringSubmatch(step.explanation, -1) {
		ref, err := check(match[1])
		if err != nil {
			return p.fault("explain", "%v", err)
		}
		if ref.measure != "" && !ref.isSpread && !slices.Contains(step.Measures, ref.measure) {
			step.Measures = append(step.Measures, ref.measure)
		}
	}
	for _, written := range file.Claims {
		c, err := parseClaim(written, check)
		if err != nil {
			return p.fault("claims", "%v", err)
		}
		step.claims = append(step.claims, c)
	}
	return nil
}

// checkChart takes a glance at a user's scenario to learn its charts. A test does that for the built-in lessons.
func (p *parser) checkChart(step *Step) error {
	if p.isChecked || step.Chart == "" || step.Chart == figure.OverviewKey || slices.Contains(Names(), p.path) {
		return nil
	}
	figures, err := question.Charts(new(study.Runner), step.Start)
	if err == nil {
		_, err = figure.Choose(figures, []string{step.Chart})
	}
	if err != nil {
		return p.fault("chart", "%v", err)
	}
	return nil
}
