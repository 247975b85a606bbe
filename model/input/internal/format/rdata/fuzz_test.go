package rdata

import (
	"bytes"
	"slices"
	"testing"
	"unicode/utf8"
)

func FuzzOpen(f *testing.F) {
	for _, name := range sampleNames(f) {
		f.Add(sample(f, name))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		frames, err := open(bytes.NewReader(data), &budget{most: smallBudget})
		if err == nil && len(frames) == 0 {
			t.Fatal("there is neither a table nor an error")
		}
		for _, frame := range frames {
			rows, _ := frame.Set.Next(nil)
			for _, column := range frame.Set.Columns {
				for row := range slices.Chunk(rows, frame.Set.Width) {
					if !utf8.ValidString(column.Name + cellOf(column, row)) {
						t.Fatalf("column %q is not UTF-8", column.Name)
					}
				}
			}
		}
	})
}
