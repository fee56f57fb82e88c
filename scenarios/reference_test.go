package scenarios

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"ruinlab/sim/param"
)

var update = flag.Bool("update", false, "rewrite docs/keys.md from the declarations")

func allowedWithPhrases(p param.Param) string {
	allowed := p.Allowed()
	for _, word := range p.Words {
		if phrase := p.Phrase(word); phrase != word {
			allowed = strings.Replace(allowed, `"`+word+`"`, `"`+word+`" (`+phrase+")", 1)
		}
	}
	return allowed
}

func referencePage() string {
	var page strings.Builder
	page.WriteString("# Scenario keys and measures\n\nMade from the declarations by `go test ./scenarios -update`. " +
		"[Scenarios](scenarios.md) says how to write the keys, and how they are written for a block. " +
		"A choice reads on the screen as it does in brackets.\n")
	for _, model := range Models() {
		// A base preset may set keys of its own, so the defaults are those of a file that sets none.
		r, _ := resolve(parse(model.Name, fmt.Appendf(nil, "format = 1\nmodel = %q", model.Name)))
		preset := Base(model.Name)
		fmt.Fprintf(&page, "\n## %s\n\n| Key | Default | Takes | Meaning |\n|---|---|---|---|\n", model.Title)
		for _, section := range r.Sections() {
			for _, p := range section.Params {
				value := "`" + tomlValue(p.Get()) + "`"
				if set, _ := preset.Find(p.Key); !set.Get().Equal(p.Get()) {
					value += ", but `" + tomlValue(set.Get()) + "` in the presets"
				}
				if p.Key == "name" || p.Key == "description" {
					value = ""
				}
				fmt.Fprintf(&page, "| `%s` | %s | %s | %s |\n", p.Key, value, allowedWithPhrases(p), p.Help)
			}
		}
		for _, a := range r.kind.aliases {
			p, _ := r.Find(a.Key)
			fmt.Fprintf(&page, "| `%s` | `%s` | %s | %s It sets `%s`. |\n", p.Key, tomlValue(p.Get()), p.Allowed(), p.Help, a.of)
		}
		if withCompany, err := resolve(r.SetAll([]string{"company.enabled=true", "risk.horizon=1"})); err == nil {
			r = withCompany
		}
		page.WriteString("\n| Measure | Name | Meaning |\n|---|---|---|\n")
		for _, q := range r.Model.Measures() {
			fmt.Fprintf(&page, "| `%s` | %s | %s |\n", q.Key, q.Label, q.Help)
		}
	}
	return page.String()
}

func TestTheReferencePageMatchesTheDeclarations(t *testing.T) {
	const path = "../docs/keys.md"
	if *update {
		write(t, path, referencePage())
	}
	if page, _ := os.ReadFile(path); string(page) != referencePage() {
		t.Error("docs/keys.md is out of date; run go test ./scenarios -update")
	}
}
