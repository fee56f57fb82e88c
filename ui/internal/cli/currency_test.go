package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/xuri/excelize/v2"

	"ruinlab/internal/effort"
)

const quickRun = "run income-protection --paths 200 "

func TestTextHasTheScenariosCurrency(t *testing.T) {
	t.Parallel()
	for flags, want := range map[string]string{
		"--set currency=€": "€", "--set currency=CHF": "CHF", "--set currency=$ --ascii": "$",
		"--set currency=€ --ascii": "EUR", "--set currency=円 --ascii": "CU", "--set currency=E£": "E£",
	} {
		// Every chart takes many runs, so everyday tests draw them all in one currency only.
		charts := "assets,ruin_by_premium"
		if effort.IsThorough() || want == "EUR" {
			charts = "all"
		}
		text := succeed(t, quickRun+"--chart "+charts+" --set policy.premium=180 "+flags)
		isWide := strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
		hasPounds := strings.Contains(strings.ReplaceAll(text, want, ""), "£")
		hasSymbol := strings.Contains(text, " "+want+"180") && strings.Contains(text, ", "+want)
		if !hasSymbol || hasPounds || isWide && strings.HasSuffix(flags, "ascii") {
			t.Errorf("%s gives\n%s", flags, text)
		}
	}
}

func TestANameAndACommandKeepTheirOwnPounds(t *testing.T) {
	if text := succeed(t, quickRun+"--set currency=$ --set name=£5m"); !strings.HasPrefix(text, "£5m") {
		t.Error(text)
	}
}

func TestFilesHaveTheScenariosCurrency(t *testing.T) {
	folder := t.TempDir()
	for symbol, want := range map[string]string{"R$": "R$", "₹": "INR"} {
		picture := filepath.Join(folder, want+".svg")
		succeed(t, quickRun+"--chart assets --set currency="+symbol+" --out", picture)
		if svg, _ := os.ReadFile(picture); !strings.Contains(string(svg), ", "+want+"<") || strings.Contains(string(svg), "£") {
			t.Errorf("the picture is not in %s", want)
		}
	}
	path := filepath.Join(folder, "run.xlsx")
	succeed(t, quickRun+"--set currency=kr --out", path)
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, sheet := range []string{"Measures", "About"} {
		rows, _ := book.GetRows(sheet)
		var cells string
		for _, row := range rows {
			cells += " " + strings.Join(row, " ")
		}
		if !strings.Contains(cells, " kr") || strings.Contains(cells, "£") {
			t.Errorf("%s has %s", sheet, cells)
		}
	}
}

func TestTypedAmountsTakeTheCurrency(t *testing.T) {
	for _, line := range []string{
		quickRun + "--set currency=RM --set policy.premium=RM1,200 --set assets.initial=2kRM --precision mean_residual=RM1m",
		"sweep income-protection --paths 50 --set currency=Rs. --vary policy.premium=Rs.100:Rs.200:Rs.100",
		"solve income-protection --paths 200 --set currency=RM --for policy.loading --target mean_residual=RM2000",
	} {
		succeed(t, line)
	}
}

func TestOnlyASymbolIsACurrency(t *testing.T) {
	for _, symbol := range []string{"", "=1+1", "@A", `$"`, "<b>", "\x1b[2J", "$\u202eA", "1", "pounds"} {
		if _, stderr, status := ruinlab(t, quickRun+"--set", "currency="+symbol); status != badInput || !strings.Contains(stderr, "such as $") {
			t.Errorf("%q gives status %d and %s", symbol, status, stderr)
		}
	}
}

func TestComparingCurrenciesIsWarnedOf(t *testing.T) {
	path := filepath.Join(t.TempDir(), "dollars.toml")
	if err := os.WriteFile(path, []byte("format = 1\nmodel = \"life-office\"\ncurrency = \"$\"\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if text := succeed(t, "compare --paths 50 life-office", path); !strings.Contains(text, "different currencies") {
		t.Error(text)
	}
}
