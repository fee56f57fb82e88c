package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html/charset"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// A workbook is an XLSX file. It is not read with excelize, whose stream of rows ends silently at damage, and
// does not tell a number from text, or a blank from a formula with no saved value.
type workbook struct {
	path    string
	parts   map[string]*zip.File
	strings []sharedString
	// shown says how each style shows a number.
	shown []cellKind
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

func openWorkbook(file string, data []byte, limit int64) ([]*Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(file, errors.New("it is cut short, or its index is lost"))
	}
	book := &workbook{path: file, parts: map[string]*zip.File{}}
	// The zip reader refuses a part that is longer than it claims, so the claims can be trusted.
	room := uint64(limit)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return nil, sim.Invalid(file, "the workbook unpacks past the limit of %d MB; save the sheet as .csv", limit/text.Megabyte)
		}
		room -= part.UncompressedSize64
		book.parts[partKey(part.Name)] = part
	}
	sheets, err := book.sheets()
	if err != nil {
		return nil, damaged(file, err)
	}
	if len(sheets) == 0 {
		return nil, sim.Invalid(file, "this is not an Excel workbook with sheets; save it as .xlsx or .csv")
	}
	return sheets, nil
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func (b *workbook) sheets() (sheets []*Sheet, err error) {
	roots, err := b.relationships("")
	if err != nil {
		return nil, err
	}
	main := targetOfType(roots, "officeDocument", "xl/workbook.xml")
	var contents struct {
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			ID    string `xml:"id,attr"`
			State string `xml:"state,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := b.decode(main, &contents); err != nil {
		return nil, err
	}
	related, err := b.relationships(main)
	if err != nil {
		return nil, err
	}
	if err := b.readStrings(targetOfType(related, "sharedStrings", "xl/sharedStrings.xml")); err != nil {
		return nil, err
	}
	if err := b.readStyles(targetOfType(related, "styles", "xl/styles.xml")); err != nil {
		return nil, err
	}
	targets := map[string]string{}
	for _, r := range related {
		targets[r.ID] = r.Target
	}
	for _, entry := range contents.Sheets {
		w := &worksheet{book: b, part: targets[entry.ID]}
		w.sheet = &Sheet{Path: b.path, Name: entry.Name, Date1904: contents.Properties.Date1904, Rows: w.rows, worksheet: w}
		w.sheet.IsHidden = entry.State == "hidden" || entry.State == "veryHidden"
		sheets = append(sheets, w.sheet)
	}
	return sheets, nil
}

// relationships returns the parts that a part refers to, with their full names.
func (b *workbook) relationships(part string) ([]relationship, error) {
	var list struct {
		All []relationship `xml:"Relationship"`
	}
	folder, name := path.Split(part)
	err := b.decode(folder+"_rels/"+name+".rels", &list)
	for i, r := range list.All {
		if !strings.HasPrefix(r.Target, "/") {
			list.All[i].Target = path.Join(folder, r.Target)
		}
	}
	return list.All, err
}

func targetOfType(related []relationship, kind, usual string) string {
	for _, r := range related {
		if path.Base(r.Type) == kind {
			return r.Target
		}
	}
	return usual
}

// open unpacks a part. It holds nothing but memory, so there is nothing to close.
func (b *workbook) open(name string) (io.Reader, error) {
	part := b.parts[partKey(name)]
	if part == nil {
		return nil, fmt.Errorf("the part %.80q is missing", name)
	}
	return part.Open()
}

func (b *workbook) decoder(name string) (*xml.Decoder, error) {
	unpacked, err := b.open(name)
	if err != nil {
		return nil, err
	}
	decoder := xml.NewDecoder(unpacked)
	decoder.CharsetReader = charset.NewReaderLabel
	return decoder, nil
}

// decode reads a small part, which may be absent.
func (b *workbook) decode(name string, into any) error {
	if b.parts[partKey(name)] == nil {
		return nil
	}
	decoder, err := b.decoder(name)
	if err != nil {
		return err
	}
	return decoder.Decode(into)
}

// richText is a string that may be written in runs of different fonts.
type richText struct {
	Plain string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

var escapedCharacter = regexp.MustCompile(`_x[0-9a-fA-F]{4}_`)

func (r richText) String() string {
	whole := r.Plain + strings.Join(r.Runs, "")
	if !strings.Contains(whole, "_x") {
		return whole
	}
	return escapedCharacter.ReplaceAllStringFunc(whole, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}

// A sharedString is richText that is joined as it is read, to save memory.
type sharedString string

func (s *sharedString) UnmarshalXML(decoder *xml.Decoder, start xml.StartElement) error {
	var rich richText
	err := decoder.DecodeElement(&rich, &start)
	*s = sharedString(rich.String())
	return err
}

func (b *workbook) readStrings(part string) error {
	var table struct {
		Items []sharedString `xml:"si"`
	}
	err := b.decode(part, &table)
	b.strings = table.Items
	return err
}

var (
	// A sign in quotes or after a backslash is only shown, and does not change the number.
	formatLiteral = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]`)
	// Some formats are built in, and known by their numbers.
	percentFormat = regexp.MustCompile(`^#(9|10)$|%`)
	dateFormat    = regexp.MustCompile(`^#(1[4-7]|22|2[7-9]|3[016]|5[0-8])$|(?i)yy|\bd{1,4}\b`)
)

func (b *workbook) readStyles(part string) error {
	type format struct {
		ID   string `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Formats []format `xml:"numFmts>numFmt"`
		Cells   []format `xml:"cellXfs>xf"`
	}
	err := b.decode(part, &styles)
	codes := map[string]string{}
	for _, f := range styles.Formats {
		codes[f.ID] = " " + formatLiteral.ReplaceAllString(f.Code, " ")
	}
	for _, style := range styles.Cells {
		kind := numberCell
		switch code := cmp.Or(codes[style.ID], "#"+style.ID); {
		case percentFormat.MatchString(code):
			kind = percentCell
		case dateFormat.MatchString(code):
			kind = dateCell
		}
		b.shown = append(b.shown, kind)
	}
	return err
}

// A damageError is a workbook that cannot be trusted, whichever sheet was wanted.
type damageError struct{ error }

func (e damageError) Unwrap() error { return e.error }

func IsDamage(err error) bool { return errors.As(err, new(damageError)) }

func damaged(place string, cause error) error {
	reason := cause.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](cause); ok {
		reason = strings.Replace(syntax.Msg, "unexpected EOF", "it is cut short", 1)
	}
	return damageError{sim.Invalid(place, "the workbook cannot be read (%.120s); save it again as .xlsx or .csv", reason)}
}
