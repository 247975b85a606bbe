package parquet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/parquet-go/parquet-go"
	schema "github.com/parquet-go/parquet-go/format"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// A Parquet file ends in its footer, the footer's length and the magic word.
const tailBytes = 8

func tailOf(data *io.SectionReader) []byte {
	tail := make([]byte, tailBytes)
	// A file too short for it is refused when it is opened.
	_, _ = data.ReadAt(tail, max(0, data.Size()-tailBytes))
	return tail
}

func footerSize(data *io.SectionReader) int64 { return int64(binary.LittleEndian.Uint32(tailOf(data))) }

func isEncrypted(data *io.SectionReader) bool {
	return bytes.HasSuffix(tailOf(data), []byte("PARE"))
}

// checkSupported names what is valid Parquet and cannot be read here, which would otherwise pass for damage.
func checkSupported(file *parquet.File) error {
	for _, group := range file.Metadata().RowGroups {
		for _, column := range group.Columns {
			codec := column.MetaData.Codec
			switch {
			case column.FilePath != "":
				return tabular.Unsupported("a Parquet summary of other files", "give the folder of its parts")
			case len(column.EncryptedColumnMetadata) > 0:
				return tabular.Unsupported("a Parquet file with encrypted columns", "write it again without encryption")
			case codec == schema.LZO, codec == schema.Lz4:
				return tabular.Unsupported(fmt.Sprintf("a Parquet file compressed with %v", codec),
					"write it again with Snappy, zstd or gzip")
			}
		}
	}
	return nil
}

// checkSingle refuses files that were joined end to end, in which the last footer would describe the first one's pages.
// The last file then starts no later than the bytes for which its footer does not account.
func checkSingle(file *parquet.File, data *io.SectionReader) error {
	end := int64(0)
	for _, group := range file.Metadata().RowGroups {
		for _, column := range group.Columns {
			m := column.MetaData
			start := column.MetaData.DataPageOffset
			if m.DictionaryPageOffset > 0 {
				start = min(start, m.DictionaryPageOffset)
			}
			end = max(end, start+m.TotalCompressedSize, column.OffsetIndexOffset+int64(column.OffsetIndexLength))
		}
	}
	const seam = "PAR1PAR1"
	unaccounted := data.Size() - tailBytes - footerSize(data) - end
	buffer := make([]byte, tabular.SniffBytes)
	for at := int64(0); at < unaccounted; at += tabular.SniffBytes - int64(len(seam)) {
		n, err := data.ReadAt(buffer[:min(tabular.SniffBytes, unaccounted+int64(len(seam))-at)], at)
		if bytes.Contains(buffer[:n], []byte(seam)) {
			return errors.New("it is several Parquet files joined end to end, which cannot be read as one; " +
				"put them in a folder and give that")
		}
		if err != nil {
			return tabular.UnlessEnd(err)
		}
	}
	return nil
}

// guard turns a library's panic on a corrupt file into an error.
func guard(what string, err *error) {
	cause := recover()
	if cause != nil {
		*err = tabular.Damaged(what, fmt.Errorf("%v", cause))
	}
}
