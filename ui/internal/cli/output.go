package cli

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/charmbracelet/x/term"

	"ruinlab/sim"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/report"
)

type outputFlags struct {
	Format export.Format `placeholder:"text|json|csv" help:"How to write to standard output (text)."`
	Out    string        `placeholder:"FILE" help:"Write an .html, .txt, .csv, .json, .xlsx, .svg, .png or .pdf file."`
	Force  bool          `help:"Replace the --out file without asking."`
}

// prepare chooses the format and checks the file, before any work is done.
func (o *outputFlags) prepare(env *environment) error {
	if !slices.Contains([]export.Format{"", export.Text, export.JSON, export.CSV}, o.Format) {
		return sim.Invalid("--format", "%.20q is not a format; use text, json or csv, or --out for the others", o.Format)
	}
	if o.Out == "" {
		o.Format = cmp.Or(o.Format, export.Text)
		return nil
	}
	o.Out = export.ExpandHome(o.Out)
	switch byExtension, err := export.FormatOf(o.Out); {
	case err != nil && o.Format == "":
		return err
	case err == nil && o.Format != "" && o.Format != byExtension:
		return sim.Invalid("--format", "%s does not match --out %s; leave --format out", o.Format, o.Out)
	case err == nil:
		o.Format = byExtension
	}
	return env.checkFile(o.Out, o.Force)
}

func (env *environment) checkFile(path string, force bool) error {
	// The check makes a trial file, which must not be there when the process ends.
	if err := env.context.Err(); err != nil {
		return err
	}
	exists, err := export.Check(path)
	if err != nil || !exists || force {
		return err
	}
	_, hasKeyboard := terminalOf(env.stdin)
	if _, hasScreen := terminalOf(env.stderr); hasKeyboard && hasScreen {
		_, _ = fmt.Fprintf(env.stderr, "Replace %s? [y/N] ", format.Clean(path))
		answers := make(chan string, 1)
		go func() {
			answer, _ := bufio.NewReader(env.stdin).ReadString('\n')
			answers <- strings.ToLower(strings.TrimSpace(answer))
		}()
		select {
		case <-env.context.Done():
			return env.context.Err()
		case answer := <-answers:
			if answer == "y" || answer == "yes" {
				return nil
			}
		}
	}
	return sim.Invalid(path, "the file exists, and was left as it is; choose another name, or add --force to replace it")
}

func (o *outputFlags) write(env *environment, r *report.Report) error {
	if o.Out != "" {
		return export.WriteFile(env.context, o.Out, func(w io.Writer) error {
			return export.Write(w, r, o.Format, export.PlainPage(env.ASCII))
		})
	}
	page := export.Page{Theme: env.theme(), Width: 80}
	if screen, ok := terminalOf(env.stdout); ok {
		if width, _, err := term.GetSize(screen.Fd()); err == nil && width > 0 {
			page.Width = min(width, 110)
		}
	}
	return export.Write(printer{env}, r, o.Format, page)
}
