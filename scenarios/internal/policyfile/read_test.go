package policyfile

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

func options() Options {
	return Options{
		Required:      []Field{EntryAge, Term, SumAssured},
		Optional:      []Field{Elapsed, Count, Kind, Premium},
		DateOrder:     tabular.FromTheFile,
		ValuationDate: "2025-01-15",
	}
}

func read(data string, o Options) (policies string, report Report, err error) {
	accept := func(r *Row) error {
		if r.Numbers[EntryAge] > 110 {
			return sim.Invalid("entry_age", "too old")
		}
		policies += fmt.Sprintf("%.6g/%.6g/%.8g/%.6g ", r.Numbers[EntryAge], r.Numbers[Term], r.Numbers[SumAssured], r.Or(Elapsed, 0))
		return nil
	}
	report, err = Parse("book.csv", []byte(data), o, func() func(*Row) error {
		policies = ""
		return accept
	})
	return policies, report, err
}

const (
	clean        = "entry_age,term,sum_assured,elapsed\n40,20,500000,5\n35,10,1250.5,2\n"
	cleanReading = "40/20/500000/5 35/10/1250.5/2 "
)

func workbook(t *testing.T, sheets ...[][]any) string {
	t.Helper()
	book := excelize.NewFile()
	for i, rows := range sheets {
		name := fmt.Sprint("Sheet", i+1)
		_, err := book.NewSheet(name)
		for r := range rows {
			err = errors.Join(err, book.SetSheetRow(name, fmt.Sprint("B", r+2), &rows[r]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestFilesAsPeopleSaveThemReadLikeACleanOne(t *testing.T) {
	wide := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(clean)
		return encoded
	}
	day := func(year int) time.Time { return time.Date(year, 1, 15, 0, 0, 0, 0, time.UTC) }
	for name, data := range map[string]string{
		"clean":                  clean,
		"byte-order mark":        "\ufeff" + clean,
		"UTF-16":                 wide(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 unmarked":        wide(unicode.BigEndian, unicode.IgnoreBOM),
		"Windows lines":          strings.ReplaceAll(clean, "\n", "\r\n"),
		"old Mac lines":          strings.ReplaceAll(clean, "\n", "\r"),
		"tabs":                   strings.ReplaceAll(clean, ",", "\t"),
		"code page and currency": "name,entry_age,term,sum_assured,elapsed\nZo\xeb,40,20,\"\xa3500,000\",5\nAl,35,10,\"\xa31,250.50\",2\n",
		"decimal commas":         "sep=;\nEntry Age;TERM;Sum Assured (€);Elapsed\n40;20;500.000;5,0\n35;10;1.250,50 €;2\n",
		"title, gaps and totals": "In-force extract, January,,\n\nAge at entry,Policy Term,Face Amount,Duration\n" +
			"40,20,500000,5\n,,,\n35,10,1250.5,2\nTotal,,501250.5,\nSource: the policy system\n",
		"summed totals row": "id,entry_age,term,sum_assured,elapsed\n" +
			"Total Ltd,40,20,500000,5\n2,35,10,1250.5,2\nTotal,75,30,501250.5,7\n",
		"a row of units":    strings.Replace(clean, "\n40,", "\nyears,years,£,-\n４０,", 1),
		"unlabelled totals": clean + ",,501250.5,\n",
		"units":             "sum assured (000s),duration_mth,term,issueAge\n500,60,20 years,40\n1.2505,24,10 years,35\n",
		"dates, day first":  "DOB,Start date,term,SA\n15/01/1980,15/01/2020,20,500000\n15/1/88,15-Jan-23,10,1250.5\n",
		"dates, month first": "date of birth,issue_date,maturity date,SA\n" +
			"01/15/1980,\"January 15, 2020\",2040-01-15 00:00:00,500000\n19880115,44941,1/15/2033,1250.5\n",
		"workbook with date cells": workbook(t, [][]any{{"Read me first"}},
			[][]any{
				{"Extract"},
				{"DOB", "Issued", "Term", "Sum insured"},
				{day(1980), day(2020), 20, 500000},
				{},
				{day(1988), day(2023), "10", 1250.5},
			}),
	} {
		if got, report, err := read(data, options()); err != nil || got != cleanReading || report.Total != 501250.5 {
			t.Errorf("%s: got %q, total %g, %v", name, got, report.Total, err)
		}
	}
}

func TestTheReportSaysWhatWasUsedIgnoredDefaultedAndSkipped(t *testing.T) {
	const data = "Agent,age_at_entry,policy_term,policy_count,sum_assured,Status\n" +
		"Al,40,10,3,100,live\nAl,41,10,,100,live\nAl,41,10,2,100,lapsed\nTotal,,,,600\n"
	_, report, err := read(data, options())
	notes := strings.Join(report.Notes.Texts(), " ")
	for _, want := range []string{
		`"age_at_entry" as entry_age`,
		`ignored: "Agent"`,
		"elapsed (0)",
		"row 5 (totals)",
		"blank in 1 of",
		"2 policies lapsed (row 4)",
	} {
		if err != nil || !strings.Contains(notes, want) || report.Policies != 4 {
			t.Errorf("want %q in %q; %v", want, notes, err)
		}
	}
}

func TestAnAmbiguousFileNamesTheKeyThatSettlesIt(t *testing.T) {
	sheet := [][]any{{"age", "term", "sum assured"}, {40, 20, 1}}
	for _, c := range []struct {
		key, data string
		settle    func(*Options)
	}{
		{"portfolio.date_order", "entry_age,term,sum_assured,issued\n40,20,1,03/04/2020\n",
			func(o *Options) { o.DateOrder = tabular.MonthFirst }},
		{"portfolio.decimal", "entry_age;term;sum_assured;premium\n40;20;100;1,234\n", func(o *Options) { o.Decimal = number.Comma }},
		{"portfolio.columns", "entry_age,term,Capital\n40,20,100\n",
			func(o *Options) { o.Columns = []param.Pair{{Name: "sum_assured", Value: "capital"}} }},
		{"portfolio.columns", "entry_age,term,sum insured,face amount\n40,20,1,2\n",
			func(o *Options) { o.Columns = []param.Pair{{Name: "face amount", Value: "sum_assured"}} }},
		{"portfolio.sheet", workbook(t, sheet, sheet), func(o *Options) { o.Sheet = "sheet2" }},
	} {
		o := options()
		_, _, err := read(c.data, o)
		got, ok := errors.AsType[*sim.UnsettledError](err)
		if !ok || got.Key != c.key || !strings.Contains(err.Error(), c.key) {
			t.Errorf("got %v, want it to name %s", err, c.key)
		}
		c.settle(&o)
		if _, report, err := read(c.data, o); err != nil || report.Rows != 1 {
			t.Errorf("with %s set: %v", c.key, err)
		}
	}
}

func TestBadRowsAreLocatedAndAllCounted(t *testing.T) {
	_, _, err := read(clean+"forty,20,1,0\n40,,1,0\n140,20,1,0\n40,20,500,000,5\n"+strings.Repeat("40,20,\x1b[31m,0\n", 8), options())
	for _, want := range []string{
		`book.csv, row 4, column A ("entry_age")`,
		"row 5, column B",
		"row 6, column A",
		"row 7: the row has 5 cells",
		"12 bad rows",
	} {
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\x1b") {
			t.Errorf("want %q in %q", want, err)
		}
	}
}

func TestAnOpenQuotationMarkDoesNotSwallowRows(t *testing.T) {
	_, _, err := read("entry_age,term,sum_assured,note\n40,20,1,\"oops\n41,20,1,x\n42,20,1,y\n", options())
	if err == nil || !strings.Contains(err.Error(), "not closed") {
		t.Errorf("got %v", err)
	}
}

func TestFilesPastTheLimitsAreRefused(t *testing.T) {
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	_, err := writer.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", UncompressedSize64: MaxBytes + 1})
	if err = errors.Join(err, writer.Close()); err != nil {
		t.Fatal(err)
	}
	for want, data := range map[string]string{
		"unpacks past the limit":      archive.String(),
		"past the limit of 2,000,000": clean + strings.Repeat("\n", 2_000_200),
	} {
		if _, _, err := read(data, options()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(clean)
	f.Add("dob;issued;maturity;sa;kind;count\n1.2.80;3 Apr 2020;2040-01-01T00:00;1.000,5;Term;2\nTotal;;;1\n")
	f.Fuzz(func(t *testing.T, data string) {
		_, report, err := read(data, options())
		if _, bad := errors.AsType[*sim.InputError](err); err != nil && !bad || err == nil && report.Rows == 0 {
			t.Errorf("got %+v and %v", report, err)
		}
	})
}

func FuzzSettings(f *testing.F) {
	f.Add("Age,Duration,Plan,SA,Status,Sex,premium,mode,payment_term,exit date,In force,shape\n55,15,WL,100,A,1,5,M,to 65,,1,dec\n",
		"Plan", "not X|Y", "age_now", "Age", "sex 1", "male")
	f.Add("dob,remaining term,sa,sa,pols_if\n1970-01-01,5,1,2,0.5\n", "column B", "5", "sa", "ignore", "status x", "dead")
	f.Fuzz(func(t *testing.T, data, column, value, field, heading, code, word string) {
		for variant := range 8 {
			o := options()
			o.Optional = append(o.Optional, PremiumTerm, Sex)
			if variant&1 != 0 {
				o.Where = []param.Pair{{Name: column, Value: value}}
				o.GroupBy = column
			}
			if variant&2 != 0 {
				o.Columns = []param.Pair{{Name: field, Value: heading}}
				o.ValuationDate = ""
			}
			if variant&4 != 0 {
				o.Codes = []param.Pair{{Name: code, Value: word}}
				o.Kinds = []param.Pair{{Name: value, Value: "term"}}
			}
			_, report, err := read(data, o)
			if _, bad := errors.AsType[*sim.InputError](err); err != nil && !bad || err == nil && !(report.Policies > 0) {
				t.Errorf("got %+v and %v", report, err)
			}
			for _, choice := range report.Choices {
				if !slices.ContainsFunc(report.Notes, func(n sim.Note) bool { return n.Key == choice.Key }) {
					t.Errorf("the choice of %s has no warning", choice.Key)
				}
			}
		}
	})
}
