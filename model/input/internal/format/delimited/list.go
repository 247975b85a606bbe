package delimited

import (
	"bytes"
	"regexp"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

var (
	listedAge = regexp.MustCompile(`^[\d.,]+\+?$`)
	// printedIndex starts each line of a vector that R has printed.
	printedIndex  = regexp.MustCompile(`^\s*\[\d+\] `)
	listSeparator = regexp.MustCompile(`(,?[ \t;]+|,$)+`)
)

// sniffList recognises ages as textbooks print them: 6, 6+, 7, 9+.
func sniffList(lines [][]byte) (dialect, bool) {
	// Where something else separates the ages, a comma between digits is part of a number.
	d := dialect{list: true, delimiter: ','}
	for _, line := range lines {
		if bytes.ContainsAny(bytes.TrimSpace(line), " \t;") {
			d.delimiter = ' '
		}
	}
	widths := map[int]bool{}
	plusPlaces := map[int]bool{}
	count := 0
	for _, line := range lines {
		ages := d.listed(line)
		for place, age := range ages {
			if !listedAge.Match(age) {
				return d, false
			}
			if bytes.HasSuffix(age, []byte{'+'}) {
				plusPlaces[place] = true
			}
		}
		widths[len(ages)] = true
		count += len(ages)
	}
	if len(lines) > 0 && printedIndex.Match(lines[0]) {
		return d, true
	}
	if len(lines) == 1 {
		return d, count > 2 || len(plusPlaces) > 0
	}
	// A table has rows of one width, and its plus signs in one column.
	return d, len(plusPlaces) > 1 || len(plusPlaces) == 1 && len(widths) > 1
}

func (d dialect) listed(line []byte) [][]byte {
	line = bytes.ReplaceAll(bytes.TrimSpace(printedIndex.ReplaceAll(line, nil)), []byte("+,"), []byte("+ "))
	line = listSeparator.ReplaceAll(line, []byte{' '})
	return bytes.FieldsFunc(line, func(r rune) bool { return r == ' ' || r == rune(d.delimiter) })
}

func (c *chunk) eachListed(visit func(*tabular.Record) error) error {
	record := tabular.Record{Line: c.line}
	data := bytes.ReplaceAll(c.data, []byte("\r\n"), []byte{'\n'})
	data = bytes.ReplaceAll(data, []byte{'\r'}, []byte{'\n'})
	for line := range bytes.Lines(data) {
		if line[0] != '#' {
			for _, age := range c.listed(line) {
				record.Cells = append(record.Cells[:0], age)
				if err := visit(&record); err != nil {
					return err
				}
			}
		}
		record.Line++
	}
	return nil
}
