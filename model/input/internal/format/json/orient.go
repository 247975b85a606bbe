package json

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/kmscope/kmscope/model/internal/text"
)

// splitParts are the keys of pandas' split orient, and of answers from databases that
// name their columns once: the names, an array for each row, and perhaps an index.
type splitParts struct {
	names       []string
	data, index member
	keys        []string
}

func splitPartsOf(all []member) splitParts {
	data := slices.IndexFunc(all, func(m member) bool {
		return elementKind(m.value) == '[' && m.key != "index" && m.key != "columns"
	})
	header := slices.IndexFunc(all, func(m member) bool {
		return slices.Contains([]string{"columns", "fields", "header", "headers", "meta"}, m.key) &&
			elementKind(m.value) != 0
	})
	if data < 0 || header < 0 || data == header {
		return splitParts{}
	}
	parts := splitParts{data: all[data], keys: []string{all[header].key}}
	for column := range members(all[header].value) {
		name := column.value
		for m := range members(column.value) {
			if m.key == "name" {
				name = m.value
			}
		}
		if name[0] == '{' {
			return splitParts{}
		}
		parts.names = append(parts.names, textOf(name))
	}
	index := slices.IndexFunc(all, func(m member) bool { return m.key == "index" && m.value[0] == '[' })
	if index >= 0 {
		parts.index = all[index]
		parts.keys = append(parts.keys, "index")
	}
	return parts
}

func (p splitParts) records() ([]string, []byte, error) {
	var labels []string
	if p.index.value != nil {
		for label := range members(p.index.value) {
			labels = append(labels, textOf(label.value))
		}
	}
	if countsRows(labels) {
		return p.names, p.data.value, nil
	}
	rows := slices.Collect(members(p.data.value))
	if len(rows) != len(labels) {
		return nil, nil, unequalRows(p.index, p.data)
	}
	for i := range rows {
		rows[i].key = labels[i]
	}
	return append(p.names, ""), joinRows(rows, true), nil
}

// countsRows is true of an index that says nothing.
func countsRows(labels []string) bool {
	for i, label := range labels {
		if label != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// joinRows makes an array of the values. If labelled, each container gets its key as a last value, without a name.
func joinRows(rows []member, labelled bool) []byte {
	const marks = len(`,,"":""`)
	size := len("[]")
	for _, row := range rows {
		size += len(row.value) + len(row.key) + marks
	}
	array := append(make([]byte, 0, size), '[')
	for i, row := range rows {
		if i > 0 {
			array = append(array, ',')
		}
		array = append(array, row.value...)
		if !labelled || !isContainer(row.value) {
			continue
		}
		last := len(array) - 1
		closing := array[last]
		array = array[:last]
		for range members(row.value) {
			array = append(array, ',')
			break
		}
		if closing == '}' {
			array = append(array, `"":`...)
		}
		// A string always has a JSON form.
		label, _ := json.Marshal(row.key)
		array = append(append(array, label...), closing)
	}
	return append(array, ']')
}

// gridTable recognises an object of objects with keys in common: pandas' columns and index orients.
func gridTable(all []member) (innerTable, bool) {
	if len(all) == 0 || slices.ContainsFunc(all, func(m member) bool { return !isFlatObject(m.value) }) {
		return innerTable{}, false
	}
	outer := keysOf(all)
	inner := keysOf(slices.Collect(members(all[0].value)))
	isGrid := areNumbers(outer) || areNumbers(inner)
	if len(all) > 1 && !isGrid {
		first := slices.Sorted(slices.Values(inner))
		isGrid = slices.ContainsFunc(keysOf(slices.Collect(members(all[1].value))), func(key string) bool {
			_, shared := slices.BinarySearch(first, key)
			return shared
		})
	}
	return innerTable{records: func() ([]string, []byte, error) {
		if namesColumns(outer, inner) {
			return transpose(all)
		}
		return nil, joinRows(all, !countsRows(outer)), nil
	}}, isGrid
}

// isFlatObject is true of an object that holds no list of records, and more plain values than arrays.
func isFlatObject(value []byte) bool {
	if value[0] != '{' {
		return false
	}
	plain := 0
	arrays := 0
	for m := range members(value) {
		switch {
		case isList(m):
			return false
		case m.value[0] == '[':
			arrays++
		case m.value[0] != '{':
			plain++
		}
	}
	return plain > arrays
}

func areNumbers(keys []string) bool {
	return !slices.ContainsFunc(keys, func(key string) bool {
		_, err := strconv.ParseFloat(key, 64)
		return err != nil
	})
}

var columnWord = regexp.MustCompile(`(?i)^[te]$|time|duration|(^|[^a-z])(age|hours|days|weeks|months|years|cycles|` +
	`start|end|lower|upper|status|event|failed|dead|died|death|censor|censored|aval|cnsr)($|[^a-z])`)

// namesColumns reports whether the outer keys of a grid are its columns, and the inner ones its rows.
func namesColumns(outer, inner []string) bool {
	if areNumbers(inner) || areNumbers(outer) {
		return areNumbers(inner)
	}
	named := slices.ContainsFunc(outer, columnWord.MatchString)
	if named != slices.ContainsFunc(inner, columnWord.MatchString) {
		return named
	}
	return len(outer) <= len(inner)
}

// transpose turns arrays, or objects with the same keys, into one array a row.
func transpose(columns []member) ([]string, []byte, error) {
	var rows []member
	for m := range members(columns[0].value) {
		rows = append(rows, member{key: m.key})
	}
	for _, column := range columns {
		r := 0
		for m := range members(column.value) {
			if r == len(rows) || m.key != rows[r].key {
				return nil, nil, unequalRows(columns[0], column)
			}
			rows[r].value = append(append(rows[r].value, ','), m.value...)
			r++
		}
		if r < len(rows) {
			return nil, nil, unequalRows(columns[0], column)
		}
	}
	for r := range rows {
		rows[r].value = append(rows[r].value, ']')
		rows[r].value[0] = '['
	}
	names := keysOf(columns)
	labelled := columns[0].value[0] == '{' && !countsRows(keysOf(rows))
	if labelled {
		names = append(names, "")
	}
	return names, joinRows(rows, labelled), nil
}

func unequalRows(a, b member) error {
	return fmt.Errorf("the keys %s and %s do not have the same rows; export it as an array of records",
		text.Quote(a.key), text.Quote(b.key))
}
