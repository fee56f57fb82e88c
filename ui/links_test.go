package ui_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestEveryLinkInTheManualLeadsSomewhere(t *testing.T) {
	link, unspelt := regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`), regexp.MustCompile(`[^\w \n#-]`)
	pages, _ := filepath.Glob("../docs/*.md")
	links := 0
	for _, page := range append(pages, "../README.md") {
		text, _ := os.ReadFile(page)
		for _, found := range link.FindAllStringSubmatch(string(text), -1) {
			links++
			target, anchor := page, found[2]
			if found[1] != "" {
				target = filepath.Join(filepath.Dir(page), found[1])
			}
			_, err := os.Stat(target)
			linked, _ := os.ReadFile(target)
			headings := strings.ReplaceAll(unspelt.ReplaceAllString(strings.ToLower(string(linked)), ""), " ", "-")
			if err != nil || anchor != "" && !strings.Contains(headings, "#-"+anchor+"\n") {
				t.Errorf("%s links to %s, which is not there", page, found[0])
			}
		}
	}
	if links < 50 {
		t.Errorf("only %d links were found", links)
	}
}
