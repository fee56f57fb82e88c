package tablefile

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"ruinlab/sim"
)

var auto = Options{Scale: Auto, SelectBy: Auto}

func read(data string, o Options) (string, error) {
	reading, err := Parse("table", []byte(data), o)
	if err != nil {
		return "", err
	}
	table := reading.Table
	said := strings.Join(reading.Notes.Texts(), " ")
	return fmt.Sprintf("%d %.4g %d %.4g %s", table.FirstAge, table.Ultimate, table.FirstEntryAge, table.Select, said), nil
}

func document(content string, tables ...string) string {
	return "\ufeff<?xml version=\"1.0\" encoding=\"windows-1252\"?><XTbML><ContentClassification><ContentType>" + content +
		"</ContentType></ContentClassification>" + strings.Join(tables, "") + "</XTbML>"
}

func xmlTable(about string, axes []string, values string) string {
	for _, axis := range axes {
		about += "<AxisDef><AxisName>" + axis + "</AxisName></AxisDef>"
	}
	return "<Table><MetaData>" + about + "</MetaData><Values>" + values + "</Values></Table>"
}

var (
	both         = []string{"Age", "Duration"}
	ultimatePart = xmlTable("", both, `<Axis><Y t="50">0.01</Y><Y t="51">0.02</Y></Axis>`)
	selectValues = `<Axis t="50"><Axis><Y t="1">0.001</Y><Y t="2">0.002</Y></Axis></Axis>` +
		`<Axis t="51"><Axis><Y t="1"></Y><Y t="2">0.004</Y></Axis></Axis>`
	export = "Table Name:,\"Caf\xe9\",,\nContent Type:,CSO / CET,,\n\n" +
		"Table # ,1,,\n\"Row, Column (if applicable)->AxisName:\",Age,Duration,\n" +
		"Row\\Column,0,1,\n50,0.001,0.002,\n51,,0.004,\n\n" +
		"Table # ,2,,\n\"Row, Column (if applicable)->AxisName:\",Age,,\nRow\\Column,1,,\n50,0.01,,\n51,0.02,,\n"
)

func TestEachKindOfTableIsUnderstood(t *testing.T) {
	const (
		ultimate   = "50 [0.01 0.02] 0 []"
		byEntry    = "50 [0.01 0.02] 50 [[0.001 0.002] [NaN 0.004]]"
		byAttained = "50 [0.01 0.02] 50 [[0.001 0.004] [NaN NaN]]"
	)
	selectAndUltimate := func(about string) string { return document("", xmlTable(about, both, selectValues), ultimatePart) }
	for _, c := range []struct{ name, data, want string }{
		{"plain", "age,qx\n50,0.01\n51,0.02\n", ultimate}, {"no header", "50,0.01\n51,0.02\n", ultimate},
		{"title, commas and order", "Our table\n\nq(x);Age\n0,02;51\n0,01;50\n", ultimate},
		{"survivors", "x,lx\n50,\"100,000\"\n51,\"99,000\"\n52,\"97,020\"\n", ultimate},
		{"per thousand, as stated", "Age,1000qx\n50,10\n51,20\n", ultimate + " The rates were read as per 1000"},
		{"percentages", "Age,Rate\n50,1%\n51,2%\n", ultimate},
		{"select columns", "x,q[x],q[x]+1,q_{x+2}\n48,0.001,0.002,0.01\n49,,0.004,0.02\n", "50 [0.01 0.02] 48 [[0.001 0.002] [NaN 0.004]]"},
		{"numbered select columns", "entry age,select_1,select_2,ultimate\n50,0.001,0.002,0.01\n51,,0.004,0.02\n", byEntry},
		{"export", export, byEntry},
		{"XTbML", document("Insured Lives Mortality", xmlTable("", both, selectValues), ultimatePart), byEntry},
		{"XTbML by attained age", selectAndUltimate("<TableDescription>values of q[x-t]+t</TableDescription>"), byAttained},
		{"a UK table that does not say", selectAndUltimate("<Nation>United Kingdom</Nation>"),
			byEntry + " The select rows were read by entry age, but may be"},
	} {
		if got, err := read(c.data, auto); err != nil || !strings.HasPrefix(got, c.want) {
			t.Errorf("%s: got %q, %v", c.name, got, err)
		}
	}
	if got, err := read(export, Options{Scale: Auto, SelectBy: AttainedAge}); err != nil || got != byAttained+" " {
		t.Errorf("with table.select_by: got %q, %v", got, err)
	}
}

func TestAnAmbiguousTableGivesTheKeyThatSettlesIt(t *testing.T) {
	for key, data := range map[string]string{RatesKey: "age,qx\n50,4.5\n51,4.9\n", ColumnKey: "age,male,female\n50,0.01,0.008\n"} {
		_, err := read(data, auto)
		if unsettled, ok := errors.AsType[*sim.UnsettledError](err); !ok || unsettled.Key != key {
			t.Errorf("got %v, want it to be settled by %s", err, key)
		}
	}
}

func TestWhatCannotBeUsedIsRefusedWithTheReason(t *testing.T) {
	for want, data := range map[string]string{
		"table.rates":             "age,qx\n50,4.5\n51,4.9\n",
		"may be per thousand":     "age,qx\n20,0.55\n21,0.6\n",
		"table.column":            "age,male,female\n50,0.01,0.008\n",
		"step by 5 years":         "age,qx\n0,0.08\n1,0.04\n5,0.01\n10,0.008\n",
		"row 3: age 52 follows":   "age,qx\n50,0.01\n52,0.02\n53,0.03\n",
		"row 2, column B":         "age,qx\n50,low\n",
		"holds no rates":          "age,qx\n50,\n",
		"appears twice":           "age,qx\n50,0.01\n50,0.02\n",
		"survivors rise":          "age,lx\n50,100\n51,101\n",
		`"Termination Voluntary"`: document("Termination Voluntary", ultimatePart),
		`by "Age and Year"`:       document("Generational Mortality", xmlTable("", []string{"Age", "Year"}, selectValues)),
		"whole XTbML file":        document("", ultimatePart)[:150],
	} {
		if _, err := read(data, auto); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		export,
		document("", xmlTable("", both, selectValues), ultimatePart),
		"x;lx;q[x];1;2+\n50;100;0,1;;\n51;90;;;\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		reading, err := Parse("table", []byte(data), auto)
		table := reading.Table
		if _, bad := errors.AsType[*sim.InputError](err); err != nil && !bad || err == nil && table.Validate() != nil {
			t.Errorf("got %v and %v", table, err)
		}
	})
}
