package rdata

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

const (
	oldestVersion = 2
	// From encodingVersion on, the header names the encoding of text without a mark.
	encodingVersion = 3
	newestVersion   = 3
)

var signature = regexp.MustCompile(`^(?:` +
	// A workspace has a line of its own before the stream.
	`RDX[1-9]\n|RD[AB][1-9]\r?\n[AB]\r?\n|` +
	// The version is an integer, whose zeros no text has.
	`[XB]\n\x00\x00\x00|B\n[\x02\x03]\x00\x00\x00|` +
	// In ASCII, the least R that can read the file tells it from a column of numbers. That is 1.4.0, 2.3.0 or 3.5.0.
	`A\r?\n[23]\r?\n\d{5,6}\r?\n(?:66560|131840|197888)\r?\n)`)

// Is tells a file of R by its first bytes.
func Is(start []byte) bool { return signature.Match(start) }

// newParser reads up to the file's one object.
func newParser(r io.Reader, budget *budget) (*parser, error) {
	p := &parser{Cursor: dataset.NewCursor(r, binary.BigEndian), budget: budget}
	if p.Take("RD") {
		p.isWorkspace = true
		p.Skip(int64(len("X")))
		p.checkVersion(int(p.Uint(1)) - '0')
		p.endHeaderLine()
	}
	p.chooseWire()
	if p.Err != nil {
		return nil, p.Err
	}
	version := p.wire.integer()
	p.checkVersion(version)
	// The R that wrote the file, and the least that can read it.
	p.wire.integer()
	p.wire.integer()
	if version >= encodingVersion {
		p.decoder.native = encodingNamed(string(p.wire.text(p.count())))
	}
	return p, p.Err
}

func (p *parser) chooseWire() {
	form := p.Uint(1)
	p.endHeaderLine()
	switch form {
	case 'X':
		p.wire = &binaryWire{Cursor: p.Cursor}
	case 'B':
		// The version, which comes next, shows the byte order of the machine that wrote it.
		if !p.Sees("\x00") {
			p.Order = binary.LittleEndian
		}
		p.wire = &binaryWire{Cursor: p.Cursor}
	case 'A':
		p.wire = &asciiWire{Cursor: p.Cursor}
	default:
		p.Fail(errHeader)
	}
}

var errHeader = errors.New("its header is not R's")

func (p *parser) endHeaderLine() {
	p.Take("\r")
	if p.Uint(1) != '\n' {
		p.Fail(errHeader)
	}
}

func (p *parser) checkVersion(version int) {
	if version < oldestVersion || version > newestVersion {
		p.Fail(&dataset.UnsupportedError{
			What: fmt.Sprintf("an R file in version %d of the format", version),
			Cure: "read it in R, and save the table with saveRDS(table, FILE, version = 3)",
		})
	}
}
