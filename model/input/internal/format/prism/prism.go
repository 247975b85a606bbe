// Package prism reads the survival tables of GraphPad Prism's pzfx files.
package prism

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/memory"
	"github.com/kmscope/kmscope/model/internal/text"
)

const (
	prismName = "Prism file"
	// maxPrismBytes is far above what Prism writes. Decoding takes many times as much.
	maxPrismBytes = 256 << 20
)

// Is tells a Prism file by its first bytes.
func Is(start []byte) bool {
	start = bytes.TrimLeft(start[:min(len(start), 1024)], "\ufeff \t\r\n")
	return bytes.HasPrefix(start, []byte("<")) && bytes.Contains(start, []byte("<GraphPadPrismFile"))
}

type prismFile struct {
	Tables     []prismTable `xml:"Table"`
	HugeTables []prismTable `xml:"HugeTable"`
}

type prismTable struct {
	Type      string        `xml:"TableType,attr"`
	AgeFormat string        `xml:"XFormat,attr"`
	Title     prismText     `xml:"Title"`
	RowTitles prismColumn   `xml:"RowTitlesColumn"`
	Ages      prismColumn   `xml:"XColumn"`
	Groups    []prismColumn `xml:"YColumn"`
}

type prismColumn struct {
	Title      prismText `xml:"Title"`
	Subcolumns []struct {
		Cells []prismText `xml:"d"`
	} `xml:"Subcolumn"`
}

// A prismText is an element's text without its fonts. Prism leaves an excluded value out of every analysis.
type prismText struct {
	text     string
	excluded bool
}

// UnmarshalXML implements [xml.Unmarshaler].
func (p *prismText) UnmarshalXML(decoder *xml.Decoder, start xml.StartElement) error {
	p.excluded = slices.Contains(start.Attr, xml.Attr{Name: xml.Name{Local: "Excluded"}, Value: "1"})
	var all []byte
	for depth := 1; depth > 0; {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			all = append(all, lineBreaks[token.Name.Local]...)
		case xml.EndElement:
			depth--
		case xml.CharData:
			all = append(all, token...)
		}
	}
	p.text = strings.Join(strings.Fields(string(all)), " ")
	return nil
}

var lineBreaks = map[string]string{"BR": " "}

// filled gives the subcolumns that hold something.
func (c prismColumn) filled() (subcolumns [][]prismText) {
	for _, subcolumn := range c.Subcolumns {
		if slices.ContainsFunc(subcolumn.Cells, func(cell prismText) bool { return cell.text != "" }) {
			subcolumns = append(subcolumns, subcolumn.Cells)
		}
	}
	return subcolumns
}

func (p prismTable) holdsSurvival() bool {
	return p.Type == "Survival" && slices.ContainsFunc(p.Groups, func(c prismColumn) bool { return c.filled() != nil })
}

// Open reads one survival table.
func Open(t *tabular.Table, r io.Reader) error {
	file, err := decodePrism(r)
	if err != nil {
		return err
	}
	tables := slices.DeleteFunc(slices.Concat(file.Tables, file.HugeTables), func(p prismTable) bool {
		return !p.holdsSurvival()
	})
	if len(tables) == 0 {
		return errors.New("it is a Prism file with no survival table that holds data; " +
			"export the table that you need as CSV")
	}
	var titles []string
	for i, table := range tables {
		titles = append(titles, cmp.Or(table.Title.text, fmt.Sprint("Data ", i+1)))
	}
	at, err := t.ChooseSheet(titles)
	if err != nil {
		return err
	}
	t.Format = "Prism"
	t.Typed = true
	return servePrism(t, tables[at])
}

func decodePrism(r io.Reader) (*prismFile, error) {
	most := min(maxPrismBytes, memory.Room()/64)
	limited := &io.LimitedReader{R: r, N: most}
	decoder := xml.NewDecoder(limited)
	decoder.CharsetReader = func(name string, r io.Reader) (io.Reader, error) {
		code, err := htmlindex.Get(name)
		if err != nil {
			return nil, err
		}
		return code.NewDecoder().Reader(r), nil
	}
	var file prismFile
	err := decoder.Decode(&file)
	if err == nil {
		// A checksum around the file comes last.
		_, err = io.Copy(io.Discard, limited)
	}
	if limited.N == 0 {
		return nil, fmt.Errorf("this %s is larger than %d MB, the limit; export its table as CSV", prismName, most>>20)
	}
	if err != nil {
		return nil, tabular.Damaged(prismName, err)
	}
	return &file, nil
}

// servePrism lays a table out as Prism shows it, with the row titles last.
func servePrism(t *tabular.Table, table prismTable) error {
	if table.AgeFormat != "" && table.AgeFormat != "numbers" {
		return fmt.Errorf("table %s does not give its times as numbers; export it from Prism as CSV",
			text.Quote(t.Sheet))
	}
	var columns prismBatch
	var letters []string
	excluded := 0
	for i, column := range slices.Concat([]prismColumn{table.Ages}, table.Groups) {
		filled := column.filled()
		unnamed := "time"
		if i > 0 {
			unnamed = "Group " + tabular.ColumnLetters(i-1)
			if filled == nil {
				continue
			}
			t.GroupColumns++
			letters = append(letters, tabular.ColumnLetters(i-1))
		}
		name := cmp.Or(column.Title.text, unnamed)
		if len(filled) != 1 {
			return fmt.Errorf("column %s of table %s does not have one list of values; "+
				"export the table from Prism as CSV", text.Quote(name), text.Quote(t.Sheet))
		}
		for row, cell := range filled[0] {
			// Prism writes the decimal mark of the machine that it runs on.
			filled[0][row].text = strings.Replace(cell.text, ",", ".", 1)
			if cell.excluded && cell.text != "" {
				filled[0][row].text = ""
				excluded++
			}
		}
		t.Names = append(t.Names, name)
		columns = append(columns, filled[0])
	}
	keepApart(t, letters)
	titles := table.RowTitles.filled()
	if titles != nil {
		t.Names = append(t.Names, "row title")
		columns = append(columns, titles[0])
	}
	if excluded > 0 {
		t.Notes = append(t.Notes, "passed over "+text.Count(excluded, "value")+" excluded in Prism")
	}
	if int64(len(columns))*int64(min(columns.Size(), tabular.LeastHeadRows)) > memory.Room()/256 {
		return memory.Exceeded("delete the columns that you do not need")
	}
	return t.Stream(tabular.InTurn([]prismBatch{columns}))
}

// keepApart adds its letter to each group whose title another has, since Prism draws a curve for each column.
func keepApart(t *tabular.Table, letters []string) {
	groups := t.Names[1:]
	uses := map[string]int{}
	for _, title := range groups {
		uses[text.Clean(title)]++
	}
	var renamed []string
	for i, title := range groups {
		if uses[text.Clean(title)] == 1 {
			continue
		}
		for uses[text.Clean(groups[i])] > 0 {
			groups[i] += " (" + letters[i] + ")"
		}
		renamed = append(renamed, groups[i])
	}
	if renamed != nil {
		t.Notes = append(t.Notes, "columns with the same title are kept apart as "+text.List(renamed))
	}
}

// A prismBatch has columns that each end at their last value.
type prismBatch [][]prismText

func (p prismBatch) Size() int {
	return len(slices.MaxFunc(p, func(a, b []prismText) int { return len(a) - len(b) }))
}

func (p prismBatch) Each(_ []bool, visit func(*tabular.Record) error) error {
	record := tabular.Record{Cells: make([][]byte, len(p))}
	for row := range p.Size() {
		for i, column := range p {
			record.Cells[i] = record.Cells[i][:0]
			if row < len(column) {
				record.Cells[i] = append(record.Cells[i], column[row].text...)
			}
		}
		record.Line = row + 1
		if err := visit(&record); err != nil {
			return err
		}
	}
	return nil
}
