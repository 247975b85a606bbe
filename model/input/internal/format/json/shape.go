package json

import (
	"bytes"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/internal/memory"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A member is one key of an object, or an element of an array. Its value is valid JSON.
type member struct {
	key   string
	value []byte
}

func isContainer(value []byte) bool { return value[0] == '{' || value[0] == '[' }

// members yields nothing for a value that is no container.
func members(value []byte) iter.Seq[member] {
	return func(yield func(member) bool) {
		s := scanner{data: value, at: 1}
		for more := isContainer(value) && s.peek() != '}' && s.peek() != ']'; more; more = s.take(',') {
			var m member
			if value[0] == '{' {
				key, _ := s.key()
				m.key = textOf(key)
				s.take(':')
			}
			m.value, _ = s.value()
			if !yield(m) {
				return
			}
		}
	}
}

// elementKind is the first byte of an array's first element that is not null, 'n' if all are, or else 0.
func elementKind(value []byte) (kind byte) {
	if value[0] != '[' {
		return 0
	}
	for m := range members(value) {
		kind = m.value[0]
		if kind != 'n' {
			break
		}
	}
	return kind
}

func isList(m member) bool   { return isContainer([]byte{elementKind(m.value)}) }
func isColumn(m member) bool { return elementKind(m.value) != 0 && !isList(m) }

func keysOf(all []member) []string {
	keys := make([]string, len(all))
	for i, m := range all {
		keys[i] = m.key
	}
	return keys
}

// An innerTable is a table somewhere in a document.
type innerTable struct {
	path []string
	// beside lists the keys around it that are no part of it.
	beside []string
	// records gives an array of objects, or of arrays under names if there are any.
	records func() (names []string, array []byte, err error)
	// slight marks what is taken only for want of another table.
	slight bool
}

func (j innerTable) name() string {
	if len(j.path) == 0 {
		return "(top level)"
	}
	return strings.Join(j.path, ".")
}

// openDocument reads a file that is one object.
func openDocument(t *tabular.Table, object []byte) error {
	if err := checkRoom(object, memory.Room()); err != nil {
		return err
	}
	var tables, slight []innerTable
	for _, table := range findTables(object, openedDepth) {
		if table.slight {
			slight = append(slight, table)
		} else {
			tables = append(tables, table)
		}
	}
	if tables == nil || t.Options.Sheet != "" {
		tables = append(tables, slight...)
	}
	if tables == nil {
		return stream(t, &cutter{reader: bytes.NewReader(object), framing: adjoining})
	}
	table, err := chooseTable(t, tables)
	if err != nil {
		return err
	}
	if len(table.beside) > 0 && t.Options.Sheet == "" {
		t.Notes = append(t.Notes, "passed over the keys beside the table: "+text.Clean(text.List(table.beside)))
	}
	var array []byte
	t.Names, array, err = table.records()
	if err == nil {
		err = stream(t, &cutter{reader: bytes.NewReader(array), framing: inArray})
	}
	if err != nil && len(tables) > 1 && t.Options.Sheet == "" {
		return fmt.Errorf("in %s, %w; or choose among %s with --sheet NAME", table.name(), err, text.List(t.Sheets))
	}
	return err
}

// chooseTable goes by the whole path, then by one key of it, then by position.
func chooseTable(t *tabular.Table, tables []innerTable) (innerTable, error) {
	sheet := t.Options.Sheet
	if len(tables) == 1 && sheet == "" {
		return tables[0], nil
	}
	for _, table := range tables {
		t.Sheets = append(t.Sheets, table.name())
	}
	isSheet := func(name string) bool { return strings.EqualFold(name, sheet) }
	position, _ := strconv.Atoi(sheet)
	for _, matches := range []func(int) bool{
		func(i int) bool { return sheet == "" && i == 0 || sheet != "" && t.Sheets[i] == sheet },
		func(i int) bool { return isSheet(t.Sheets[i]) },
		func(i int) bool { return slices.ContainsFunc(tables[i].path, isSheet) },
		func(i int) bool { return i+1 == position },
	} {
		var found []innerTable
		for i, table := range tables {
			if matches(i) {
				found = append(found, table)
			}
		}
		if len(found) == 1 {
			t.Sheet = found[0].name()
			return found[0], nil
		}
	}
	return innerTable{}, fmt.Errorf("--sheet %s does not name one of its lists; choose among %s",
		text.Quote(sheet), text.List(t.Sheets))
}

// aboutData matches the keys under which servers and pandas describe their data.
var aboutData = regexp.MustCompile(`(?i)^_?(meta|metadata|schema|links|pagination|paging)$`)

// mostTables ends the search in a document that has a list under each of very many keys.
const mostTables = 10_000

func findTables(object []byte, depth int) []innerTable {
	all := slices.Collect(members(object))
	grid, found := gridTable(all)
	if found {
		return []innerTable{grid}
	}
	var tables []innerTable
	var columns []member
	parts := splitPartsOf(all)
	for _, m := range all {
		if len(tables) > mostTables {
			return tables
		}
		var inner []innerTable
		switch {
		case parts.names != nil && m.key == parts.data.key:
			inner = []innerTable{{records: parts.records}}
		case slices.Contains(parts.keys, m.key):
		case isList(m):
			inner = []innerTable{{records: func() ([]string, []byte, error) { return nil, m.value, nil }}}
		case isColumn(m):
			columns = append(columns, m)
		case m.value[0] == '{' && depth > 0:
			inner = findTables(m.value, depth-1)
		}
		for _, table := range inner {
			table.path = append([]string{m.key}, table.path...)
			table.slight = table.slight || aboutData.MatchString(m.key)
			table.beside = append(table.beside, keysBeside(all, append([]string{m.key}, parts.keys...))...)
			tables = append(tables, table)
		}
	}
	if len(columns) > tabular.MaxColumns {
		tooMany := func() ([]string, []byte, error) { return nil, nil, tabular.TooManyColumns() }
		return append(tables, innerTable{records: tooMany})
	}
	if columns != nil {
		tables = append(tables, innerTable{
			beside: keysBeside(all, keysOf(columns)), slight: len(columns) == 1,
			records: func() ([]string, []byte, error) { return transpose(columns) },
		})
	}
	return tables
}

// keysBeside stops at more than a message can show.
func keysBeside(all []member, used []string) []string {
	const most = 100
	var keys []string
	for i := 0; i < len(all) && len(keys) < most; i++ {
		if !slices.Contains(used, all[i].key) {
			keys = append(keys, all[i].key)
		}
	}
	return keys
}
