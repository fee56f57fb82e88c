// Package cli is the command line.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/alecthomas/kong"
	"github.com/charmbracelet/x/term"

	"ruinlab/sim"
	"ruinlab/ui/internal/build"
	"ruinlab/ui/internal/format"
)

// Exit statuses.
const (
	success  = 0
	failure  = 1
	badInput = 2
)

const description = `A terminal laboratory for insurance solvency. With no command it opens the app.

A SCENARIO is a preset's name (see list), a TOML file (see show) or a JSON result.

Examples:
    ruinlab
    ruinlab run income-protection --set portfolio.size=10k
    ruinlab solve life-office --for new_business.allocation --target 25%
    ruinlab run break-up --set portfolio.file=policies.xlsx`

type commands struct {
	Version kong.VersionFlag `help:"Print the version."`
	look    `embed:""`

	App         appCommand         `cmd:"" default:"withargs" help:"Open the interactive app (the default)."`
	Run         runCommand         `cmd:"" help:"Run a scenario once, and report it with charts."`
	Sweep       sweepCommand       `cmd:"" help:"Run a scenario over the values of one or two keys."`
	Solve       solveCommand       `cmd:"" help:"Find the value of a key that brings a measure to a target."`
	Compare     compareCommand     `cmd:"" help:"Run scenarios side by side on shared random numbers."`
	Stress      stressCommand      `cmd:"" help:"Show what each of a set of stresses does to own funds and to ruin."`
	Sensitivity sensitivityCommand `cmd:"" help:"Show which inputs move a measure most."`
	Reproduce   reproduceCommand   `cmd:"" help:"Recompute the published figures, and set ours beside them."`
	Learn       learnCommand       `cmd:"" help:"Take a guided lesson."`
	Serve       serveCommand       `cmd:"" help:"Serve the app to a class over SSH."`
	List        listCommand        `cmd:"" help:"List the presets."`
	Show        showCommand        `cmd:"" help:"Print a scenario as a commented TOML file to start from."`
	Policies    policiesCommand    `cmd:"" help:"Show a policy file as it was understood."`
	Table       tableCommand       `cmd:"" help:"Print a mortality table as it was understood."`
	Economy     economyCommand     `cmd:"" help:"Summarise and chart a scenario's economy, or write its paths as CSV."`
	Completion  completionCommand  `cmd:"" help:"Print a completion script for bash, zsh or fish."`
}

// An environment is what a command runs in.
type environment struct {
	context        context.Context
	stdin          io.Reader
	stdout, stderr io.Writer
	look
	// holdsTerminals is set while there is a terminal to restore, so that an interruption waits for that.
	holdsTerminals, hasPrinted atomic.Bool
}

func terminalOf[T any](stream T) (*os.File, bool) {
	file, ok := any(stream).(*os.File)
	return file, ok && term.IsTerminal(file.Fd())
}

// errUnmet ends a command that has printed its report but not met its aim.
var errUnmet = errors.New("no value in range reaches the target")

// finished is how kong's --help and --version stop the parsing.
type finished struct{}

// Main runs a command line, and returns its exit status. If ctx ends, it may return with work still going on.
func Main(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	env := &environment{context: ctx, stdin: stdin, stdout: stdout, stderr: stderr}
	err := env.await(func() error { return run(env, args) })
	if err == nil {
		return success
	}
	if errors.Is(err, context.Canceled) {
		err = env.interruption()
	}
	_, _ = fmt.Fprintln(stderr, "ruinlab:", format.CleanLines(err.Error()))
	if _, bad := errors.AsType[*sim.InputError](err); bad {
		return badInput
	}
	return failure
}

func run(env *environment, args []string) (err error) {
	var all commands
	// Kong expands every variable again for every flag, so help kept in variables would cost each run milliseconds.
	parser, err := kong.New(&all, kong.Name("ruinlab"), kong.Description(description), kong.Writers(env.stdout, env.stderr),
		kong.Vars{"version": "ruinlab " + build.Version}, kong.Exit(func(int) { panic(finished{}) }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 100}), kong.WithHyphenPrefixedParameters(true),
		withoutOtherCommands(args))
	if err != nil {
		return err
	}
	if len(args) > 0 && args[0] == completeWord {
		return env.print(strings.Join(complete(parser.Model.Node, args[1:]), "\n"))
	}
	if len(args) > 0 && args[0] == "help" {
		args = append(args[1:len(args):len(args)], "--help")
	}
	defer func() {
		if cause := recover(); cause != nil && cause != (finished{}) {
			panic(cause)
		}
	}()
	chosen, err := parser.Parse(args)
	if err != nil {
		return sim.Invalid("", "%v; see ruinlab --help", err)
	}
	env.look = all.look
	return chosen.Run(env)
}

// withoutOtherCommands has kong read only the command that the line starts with. Reading all is a twentieth of a quick run.
func withoutOtherCommands(args []string) kong.Option {
	var names []string
	for field := range reflect.TypeFor[commands]().Fields() {
		if _, isCommand := field.Tag.Lookup("cmd"); isCommand {
			names = append(names, field.Name)
		}
	}
	chosen := slices.IndexFunc(names, func(name string) bool { return len(args) > 0 && args[0] == strings.ToLower(name) })
	if chosen < 0 {
		return kong.IgnoreFields()
	}
	others := slices.Delete(names, chosen, chosen+1)
	return kong.IgnoreFields(`^commands\.(` + strings.Join(others, "|") + `)$`)
}

func (env *environment) print(lines string) error {
	_, err := fmt.Fprintln(env.stdout, lines)
	return err
}
