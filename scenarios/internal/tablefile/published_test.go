package tablefile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
)

// A shape is a made-up table, laid out as some are published.
type shape struct {
	name, data string
	options    Options
	// want is the first age and the ultimate rates, and warnings the keys of the warnings.
	want, warnings string
}

func across(prefix string, cell func(age int) string) string {
	for age := range 40 {
		prefix += "," + cell(age)
	}
	return prefix + "\n"
}

func level(rate string) func(int) string { return func(int) string { return rate } }

// workbook returns sheets given as a name and then comma-separated text. A number that ends in % is stored as a percentage.
func workbook(sheets ...string) string {
	book := excelize.NewFile()
	percent, _ := book.NewStyle(&excelize.Style{NumFmt: 10})
	for i := 0; i < len(sheets); i += 2 {
		name := sheets[i]
		_, _ = book.NewSheet(name)
		for r, line := range strings.Split(sheets[i+1], "\n") {
			for c, cell := range strings.Split(line, ",") {
				at := fmt.Sprintf("%s%d", sheet.ColumnName(c), r+1)
				x, isNumber := tabular.ReadRate(cell, 0)
				switch {
				case strings.HasPrefix(cell, "="):
					_ = book.SetCellFormula(name, at, cell[1:])
				case isNumber:
					_ = book.SetCellFloat(name, at, x, -1, 64)
				default:
					_ = book.SetCellStr(name, at, cell)
				}
				if isNumber && strings.HasSuffix(cell, "%") {
					_ = book.SetCellStyle(name, at, at, percent)
				}
			}
		}
	}
	data, _ := book.WriteToBuffer()
	return data.String()
}

const (
	men   = "50 [0.01 0.02]"
	women = "50 [0.005 0.008]"

	sideBySide = "Period life table\nAge,Males,,,,Females\nx,mx,qx,lx,,mx,qx,lx\n" +
		"50,0.01005,0.01,1000,,0.00501,0.005,1000\n51,0.0202,0.02,990,,0.00803,0.008,995\nSource: made up,,2020\n"
	unnamedFunctions = "Age,Males,,,,Females\n98,0.4,0.333333,3000,,0.35,0.297872,6000\n99,0.5,0.4,2000,,0.4,0.333333,4213\n"
	germanOffice     = "Tabelle: 1\nSterbetafel: Jahre, Alter;;\n;Geschlecht\n;männlich;;;;weiblich\n" +
		";Sterbewahrscheinlichkeit [q(x)];;Überlebende [l(x)];;Sterbewahrscheinlichkeit [q(x)];;Überlebende [l(x)]\n" +
		";Ziffer;Ziffer;Anzahl;Anzahl;Ziffer;Ziffer;Anzahl;Anzahl\n2022/24\n" +
		"50 Jahre;0,01;e;1000;e;0,005;e;1000;e\n51 Jahre;0,02;e;990;e;0,008;e;995;e\n______\n\"q(x) = a\nl(x) = b\"\nStand: 09.12.2025\n"
	aligned = "Nowhere, life tables by year and age, men\tUpdated 2024\n\n  Year   Age        mx       qx     lx     Lx\n" +
		"  2018    50   0.00501  0.00500   1000    997\n  2018    51   0.00803  0.00800    995    991\n" +
		"  2019    50   0.01005  0.01000   1000    995\n  2019    51+  0.02020  0.02000    990    980\n"
	stacked = "Year,Sex,x,q(x)\n2016,Male,50,0.011\n2016,Male,51,0.021\n2016,Female,50,0.006\n2016,Female,51,0.009\n" +
		"2017,Male,50,0.01\n2017,Male,51,0.02\n2017,Female,50,0.005\n2017,Female,51,0.008\n"
	packedCodes = "freq,indic_de,sex,age,geo\\TIME_PERIOD\t2021 \t2022 \n" +
		"A,LIFEXP,M,Y1,NL\t79.1 \t79.5 \nA,LIFEXP,M,Y_LT1,NL\t79.8 \t80.2 \n" +
		"A,DEATHRATE,M,Y1,NL\t0.3 \t0.3 \nA,DEATHRATE,M,Y_LT1,NL\t0.4 \t0.4 \n" +
		"A,PROBDEATH,M,Y1,NL\t0.0004 \t0.0003 p\nA,PROBDEATH,M,Y_GE1,NL\t1 \t: \nA,PROBDEATH,M,Y_LT1,NL\t0.0036 \t0.0035 p\n"
	canadian = "REF_DATE,GEO,Age group,Sex,Element,UOM_ID,VECTOR,VALUE,DECIMALS\n" +
		"2020/2022,Canada,50 years,Males,Number of survivors at age x (lx),223,v1,1000,0\n" +
		"2020/2022,Canada,50 years,Males,Death probability between age x and x+1 (qx),223,v2,0.01,5\n" +
		"2020/2022,Canada,50 years,Males,Margin of error of the death probability (m.e.(qx)),223,v3,0.0001,5\n" +
		"2020/2022,Canada,51 years,Males,Number of survivors at age x (lx),223,v4,990,0\n" +
		"2020/2022,Canada,51 years,Males,Death probability between age x and x+1 (qx),223,v5,0.02,5\n" +
		"2020/2022,Canada,51 years,Males,Margin of error of the death probability (m.e.(qx)),223,v6,0.0002,5\n"
	dutch = "Geslacht;Leeftijd (op 31 december);Perioden;Sterftekans (kans);Levenden (tafelbevolking) (aantal)\n" +
		"Mannen;50 jaar;2022;0,01;1000\nMannen;51 jaar;2022;0,02;990\nVrouwen;50 jaar;2022;0,005;1000\nVrouwen;51 jaar;2022;0,008;995\nBron: X\n"
	french = "Table de mortalité\n;Sexe masculin;;Sexe féminin\n" +
		"Âge x;Survivants S(x) à l'âge x;Quotient de mortalité Q(x, x+1) pour 100 000 survivants à l'âge x;" +
		"Survivants S(x) à l'âge x;Quotient de mortalité Q(x, x+1) pour 100 000 survivants à l'âge x\n" +
		"50;100 000;1 000;100 000;500\n51;99 000;2 000;99 500;800\n"
	american = "Exact age,Male,,,Female\n" +
		",Death probability a,Number of lives b,Life expectancy,Death probability a,Number of lives b,Life expectancy\n" +
		"50,0.01,\"91,000\",29.0,0.005,\"95,000\",32.7\n51,0.02,\"90,090\",28.2,0.008,\"94,525\",31.8\na,Probability of dying within one year.\n"
	australian = ",Males,,,Females\n,lx,qx,Lx,lx,qx,Lx\nAge,no.,rate,no.,no.,rate,no.\n" +
		"50,1000,0.01,995,1000,0.005,997\n51,990,0.02,980,995,0.008,991\n"
	sections     = "Males\nAge,qx\n50,0.01\n51,0.02\n\nFemales\nAge,lx,qx\n50,1000,0.005\n51,995,0.008\n"
	symbols      = "Alter;qx;qy\n50;0,01;0,005\n51;0,02;0,008\n"
	radixes      = "\"\",X,M2000,F2000\n1,50,1e+05,1e+05\n2,51,99000,99500\n3,52,97020,98704\n"
	selectGroups = ",Men,,Women\nAge,0,1,0,1\n50,0.009,0.01,0.004,0.005\n51,0.018,0.02,0.007,0.008\n"
	lastIsRest   = "Age,0,1\n50,0.009,0.01\n51,0.018,0.02\n52,0.027,0.03\n53,0.036,0.04\n"
)

func described(description, values string) string {
	return xmlTable("<TableDescription>"+description+"</TableDescription>", []string{"Age"}, values)
}

func identified(identity string, tables ...string) string {
	return strings.Replace(document("", tables...), "<ContentType>", "<TableIdentity>"+identity+"</TableIdentity><ContentType>", 1)
}

var (
	menValues   = `<Axis><Y t="50">0.01</Y><Y t="51">0.02</Y></Axis>`
	womenValues = `<Axis><Y t="50">0.005</Y><Y t="51">0.008</Y></Axis>`
	twoTables   = document("", described("Male lives", menValues), described("Female lives", womenValues))
	issueSelect = xmlTable("", both, `<Axis t="48"><Y t="1">0.004</Y><Y t="2">0.008</Y></Axis>`)
	issueRest   = described("", `<Axis><Y t="48">0.01</Y><Y t="49">0.02</Y><Y t="50">0.04</Y></Axis>`)
	yearlyBook  = workbook("Contents", "List of tables", "2019", sideBySide, "2018", strings.ReplaceAll(sideBySide, ",0.02,", ",0.021,"))
	bookBySex   = workbook("Men", "age,qx\n50,0.01\n51,0.02", "Women", "age,qx\n50,0.005\n51,0.008")
	agesAcross  = "Probabilities of death\n" + across("Year", func(age int) string { return fmt.Sprint(age) }) +
		across("1900", level("0.02")) + across("1901", level("0.01"))
)

var shapes = []shape{
	{"groups side by side", sideBySide, Options{}, men, ColumnKey},
	{"a group by name", sideBySide, Options{Column: "Females"}, women, ""},
	{"a group and a header", sideBySide, Options{Column: "females/QX"}, women, ""},
	{"a column by letter", sideBySide, Options{Column: "G"}, women, ""},
	{"survivors on request", sideBySide, Options{Column: "Females", Holds: Survivors}, "50 [0.005]", ""},
	{"functions told by their values", unnamedFunctions, Options{Column: "Males"}, "98 [0.3333 0.4]", ColumnKey},
	{"status letters and no header for ages", germanOffice, Options{Column: "weiblich"}, women, ""},
	{"a sex in another language", germanOffice, Options{Column: "Males"}, men, ""},
	{"aligned by spaces", aligned, Options{Where: "Year:2019"}, men, ""},
	{"centred groups", "           Males           Females\nAge      lx     qx       lx     qx\n 50    1000   0.01     1000  0.005\n" +
		" 51     990   0.02      995  0.008\n", Options{Column: "Females"}, women, ""},
	{"a blank among aligned columns", "age     mx     qx\n 50  0.011   0.01\n 51          0.02\n 52  0.031   0.03\n", Options{},
		"50 [0.01 0.02 0.03]", ""},
	{"aligned with decimal commas", "Alter qx\n50 0,01\n51 0,02\n", Options{}, men, ""},
	{"stacked", stacked, Options{Where: "year:2017, sex:F"}, women, ""},
	{"a label on the first row alone", "Sex,Age,qx\nM,50,0.01\n,51,0.02\nF,50,0.005\n,51,0.008\n", Options{Where: "Sex:F"}, women, ""},
	{"packed codes", packedCodes, Options{Column: "2022"}, "0 [0.0035 0.0003]", ""},
	{"a function on each row", canadian, Options{}, men, ""},
	{"Dutch", dutch, Options{Where: "Geslacht:Vrouwen"}, women, ""},
	{"French, per 100,000", french, Options{Column: "Sexe féminin"}, women, ""},
	{"words for symbols", american, Options{Column: "Female"}, women, ""},
	{"a row of units", australian, Options{Column: "Females"}, women, ""},
	{"sections", sections, Options{Where: "section:Females"}, women, ""},
	{"a section by number", sections, Options{Column: "2"}, women, ""},
	{"continued beside itself", "Age,qx,Age,qx\n50,0.01,52,0.03\n51,0.02\n", Options{}, "50 [0.01 0.02 0.03]", ""},
	{"each with its own ages", "Men,,Women,\nAge,qx,Age,qx\n49,0.009,50,0.005\n50,0.01,51,0.008\n", Options{Column: "Women"}, women, ""},
	{"ages across", agesAcross, Options{Column: "1901"}, "0 [0.01 0.01", ""},
	{"intervals", "Life table\nAge (years),Chance of dying,Number alive at age x\n,qx,lx\n98–99,0.30,3000\n99 and over,1.00,2100\n", Options{},
		"98 [0.3 1]", ""},
	{"numbered columns", "Age,lx,qx\n(1),(2),(3)\n50,1000,0.01\n51,990,0.02\n1,A footnote in words\n", Options{}, men, ""},
	{"qx and qy", symbols, Options{}, men, ColumnKey},
	{"R's row numbers", "\"\",X,age,qx\n1,1,50,0.01\n2,2,51,0.02\n", Options{}, men, ""},
	{"two kinds of age", "age last,age nearest,qx\n50,51,0.01\n51,52,0.02\n", Options{}, men, AgeKey},
	{"ages under another name", "Ikä,qx\n50,0.01\n51,0.02\n", Options{}, men, AgeKey},
	{"unnamed survivors", radixes, Options{Column: "F2000"}, women, ""},
	{"survivors in XTbML", document("", described("", `<Axis><Y t="1">1000</Y><Y t="2">850</Y></Axis>`)), Options{}, "1 [0.15]", ""},
	{"lx beside Lx", "age,Lx,lx\n50,995,1000\n51,980,990\n", Options{}, "50 [0.01]", ""},
	{"the last survivors", "age,lx\n7,30\n8,20\n9,10\n", Options{}, "7 [0.3333 0.5 1]", ""},
	{"central rates", "Age,mx\n98,0.4\n99,0.5\n", Options{}, "98 [0.3333 0.4]", ""},
	{"central rates on request", "Age,rate\n98,0.4\n99,0.5\n", Options{Holds: CentralRates}, "98 [0.3333 0.4]", ""},
	{"central rates, by the survivors", "age,death rate,lx\n97,0.4,9000\n98,0.5,6000\n99,0.6666,3600\n100,0.8571,1800\n101,1,720\n", Options{},
		"97 [0.3333 0.4 0.5 0.6 1]", ""},
	{"a scale in the title", "Deaths per 1000\nage,qx\n50,10\n51,20\n", Options{}, men, ""},
	{"a radix in the title", "Survivors per 100000 born\nage,qx\n50,0.01\n51,0.02\n", Options{}, men, ""},
	{"per 10,000", "age,qx per 10000\n50,100\n51,200\n", Options{}, men, ""},
	{"monthly rates", "age,monthly qx\n50,0.00083718\n51,0.00168214\n", Options{}, men, ""},
	{"ages in another script", "연령,사망확률\n50세,0.01\n51세 이상,0.02\n", Options{}, men, ""},
	{"R's row names alone", "X,qx\n1,0.01\n2,0.02\n", Options{}, "1 [0.01 0.02]", AgeKey},
	{"any name, alone", "age,Population\n50,0.01\n51,0.02\n", Options{}, men, ColumnKey},
	{"a title as long as a row", "Table for 2024\n   age      lx      qx (made up)\n    50    1000    0.01\n    51     990    0.02\n",
		Options{}, men, ""},
	{"a loose name", "age,mort_rate,provenance\n50,0.01,made up\n51,0.02,made up\n", Options{}, men, ""},
	{"percent signs twice", "Age,qx (%)\n50,1%\n51,2%\n", Options{}, men, ""},
	{"cells shown as percentages", workbook("A", "Age,qx (%)\n50,1%\n51,2%"), Options{}, men, ""},
	{"stored survivors", workbook("A", "Age,lx\n50,100\n51,99.125"), Options{}, "50 [0.00875]", ""},
	{"closed", "age,qx\n50,0.01\n51,0.02\n", Options{Close: true}, "50 [0.01 0.02 1]", ""},
	{"a jump", "age,qx\n50,0.01\n51,0.1\n", Options{}, "50 [0.01 0.1]", ColumnKey},
	{"the last duration", lastIsRest, Options{}, "50 [0.01 0.02 0.03 0.04]", SelectByKey},
	{"select columns in groups", selectGroups, Options{Column: "Women"}, "51 [0.005 0.008] 50 [[0.004 0.005]", SelectByKey},
	{"a sheet among contents", yearlyBook, Options{Sheet: "2019", Column: "Females"}, women, ""},
	{"a simple sheet among workings", workbook("Source", sideBySide, "Rates", "age,qx\n50,0.005\n51,0.008"), Options{}, women, SheetKey},
	{"one select year", document("", described("Minimum Select Age: 50", womenValues), described("Minimum Ultimate Age: 50", womenValues)),
		Options{}, women + " 50 [[0.005] [0.008]]", ""},
	{"the Society's 2360", identified("2360", xmlTable("", both, selectValues), ultimatePart), Options{}, men + " 50 [[0.001 0.004]", ""},
	{"the Society's 3601", identified("3601", issueSelect, issueRest), Options{}, "50 [0.01 0.02 0.04]", SelectByKey},
	{"3601 with its labels mended", identified("3601", issueSelect, ultimatePart), Options{SelectBy: EntryAge}, men, ""},
	{"ultimate rates by entry age", document("", issueSelect, issueRest), Options{SelectBy: EntryAgeThroughout}, "50 [0.01 0.02 0.04]", ""},
}

func summary(r Reading) string {
	t := r.Table
	return fmt.Sprintf("%d %.4g %d %.4g", t.FirstAge, t.Ultimate, t.FirstEntryAge, t.Select)
}

func TestTablesAreReadAsTheyArePublished(t *testing.T) {
	for _, c := range shapes {
		r, err := Parse("table", []byte(c.data), c.options)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		var keys []string
		for _, warning := range r.Notes.Warnings() {
			keys = append(keys, warning.Key)
		}
		if !strings.HasPrefix(summary(r), c.want) || strings.Join(keys, " ") != c.warnings {
			t.Errorf("%s: got %s with %q, want %s", c.name, summary(r), r.Notes, c.want)
		}
	}
}

func TestEachSexIsFoundWhereverTheFileKeepsIt(t *testing.T) {
	for name, data := range map[string]string{
		"groups": sideBySide, "German": germanOffice, "rows": dutch, "sections": sections, "qy": symbols,
		"initials": radixes, "XTbML": twoTables, "sheets": bookBySex, "words": american,
	} {
		for sex, want := range map[string]string{tabular.Male: men, tabular.Female: women} {
			r, err := Parse("table", []byte(data), Options{Sex: sex})
			if err != nil || !r.BySex || !strings.HasPrefix(summary(r), want) || len(r.Choices) > 0 {
				t.Errorf("%s, %s: got %+v, %v", name, sex, r, err)
			}
		}
	}
	if r, err := Parse("table", []byte(canadian), Options{Sex: tabular.Female}); err != nil || r.BySex {
		t.Errorf("a file of one sex: got %+v, %v", r, err)
	}
}

func TestASelectTableKeepsAnUltimatePartThatIsLabelledForTheOtherSex(t *testing.T) {
	const about = "<TableDescription>males, select</TableDescription>"
	selected := xmlTable(about, both, `<Axis t="48"><Y t="1">0.004</Y><Y t="2">0.008</Y></Axis>`)
	data := []byte(document("", selected, described("females", menValues)))
	whole, err := Parse("table", data, Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, sex := range []string{tabular.Male, tabular.Female} {
		if r, err := Parse("table", data, Options{Sex: sex}); err != nil || r.BySex || summary(r) != summary(whole) {
			t.Errorf("%s: got %+v, %v", sex, r, err)
		}
	}
}

func TestARefusalNamesTheTrueCause(t *testing.T) {
	for want, data := range map[string]string{
		"as in an abridged table":                    "Age Group,Male,Female\n<1 year,0.005,0.003\n1-4 years,0.1,0.1\n5-9 years,0.1,0.1\n",
		"row 3, column B: the cell is a formula":     workbook("A", "age,qx\n50,0.01\n51,=B2*2"),
		"row 4, column A: the cell is a formula":     workbook("A", "age,qx\n50,0.01\n51,0.02\n=A3+1,=B3*2"),
		"row 2, column B: the cell is a formula":     workbook("A", "age,men\n50,=1/100\n51,=1/50"),
		"51 is 20, which is no probability; correct": "age,qx\n50,0.01\n51,20\n52,0.03\n",
		"no column of death rates":                   "age,ex\n50,30.1\n51,29.2\n",
		`row 2, column A: "fifty" is not an age`:     "age,qx\nfifty,0.01\n51,0.02\n",
		`row 4, column A: "oldest" is not an age`:    "age,qx\n50,0.01\n51,0.02\noldest,1\n",
		"row 4, column A: age 61 stands where 51":    "age,qx\n49,0.01\n50,0.01\n61,0.02\n52,0.03\n53,0.03\n54,0.04\n",
		"look like counts":                           "age,n\n50,120\n51,131\n",
		"add one headed qx":                          "age,margin of error\n50,0.01\n51,0.02\n",
		"more cells than the header":                 "age,qx\n50,0,01\n51,0,02\n",
		"row 4: age 53 follows age 51":               "age,qx\n50,0.01\n51,0.02\n53,0.03\n",
	} {
		if _, err := Parse("table", []byte(data), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
