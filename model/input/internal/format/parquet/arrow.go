package parquet

import (
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"
)

// durationColumns gives the tick of each column that is a duration. Parquet has
// no such type, so Arrow and pandas store integers and say so in the file's metadata.
func durationColumns(file *parquet.File) map[string]time.Duration {
	ticks := map[string]time.Duration{}
	described, found := file.Lookup("pandas")
	if found {
		addPandasDurations(ticks, described)
	}
	described, found = file.Lookup("ARROW:schema")
	if found {
		addArrowDurations(ticks, described)
	}
	return ticks
}

func addPandasDurations(ticks map[string]time.Duration, described string) {
	var frame struct {
		Columns []struct {
			Name string `json:"name"`
			Type string `json:"numpy_type"`
		} `json:"columns"`
	}
	// A name that is no string is an error that leaves the other columns readable.
	_ = json.Unmarshal([]byte(described), &frame)
	for _, column := range frame.Columns {
		unit, isDuration := strings.CutPrefix(column.Type, "timedelta64[")
		if isDuration {
			tick, err := time.ParseDuration("1" + strings.TrimSuffix(unit, "]"))
			if err == nil {
				ticks[column.Name] = tick
			}
		}
	}
}

// addArrowDurations reads the slots of Arrow's Message.fbs and Schema.fbs. It panics on a corrupt message.
func addArrowDurations(ticks map[string]time.Duration, described string) {
	const (
		messageHeader, schemaFields         = 2, 1
		fieldName, fieldTypeKind, fieldType = 0, 2, 3
		durationKind, durationUnit          = 18, 0
		// The message follows a continuation mark and its length.
		prefixBytes = 8
	)
	data, err := base64.StdEncoding.DecodeString(described)
	if err != nil || len(data) <= prefixBytes || data[0] != 0xff {
		return
	}
	buffer := flatBuffer(data[prefixBytes:])
	schema := buffer.follow(buffer.slot(buffer.follow(0), messageHeader))
	fields := buffer.follow(buffer.slot(schema, schemaFields))
	for i := range buffer.word(fields) {
		field := buffer.follow(fields + 4 + 4*i)
		name := buffer.slot(field, fieldName)
		kind := buffer.slot(field, fieldTypeKind)
		if name == 0 || kind == 0 || buffer[kind] != durationKind {
			continue
		}
		tick := time.Millisecond
		unit := buffer.slot(buffer.follow(buffer.slot(field, fieldType)), durationUnit)
		if unit != 0 {
			tick = [...]time.Duration{time.Second, time.Millisecond, time.Microsecond, time.Nanosecond}[buffer[unit]]
		}
		name = buffer.follow(name)
		ticks[string(buffer[name+4:][:buffer.word(name)])] = tick
	}
}

// A flatBuffer is read by offsets from its start.
type flatBuffer []byte

func (b flatBuffer) word(at int) int   { return int(int32(binary.LittleEndian.Uint32(b[at:]))) }
func (b flatBuffer) follow(at int) int { return at + b.word(at) }

// slot returns where a table keeps a field, or 0 if it has the default value.
func (b flatBuffer) slot(table, index int) int {
	offsets := b[table-b.word(table):]
	entry := 4 + 2*index
	if entry >= int(binary.LittleEndian.Uint16(offsets)) || binary.LittleEndian.Uint16(offsets[entry:]) == 0 {
		return 0
	}
	return table + int(binary.LittleEndian.Uint16(offsets[entry:]))
}
