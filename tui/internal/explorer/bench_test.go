package explorer

import (
	"bytes"
	"flag"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
)

var benchUnits = flag.Int64("units", 10_000_000, "the size of the data in BenchmarkKeyToFrame")

var benchCauses = flag.Bool("causes", false, "give that data three causes in place of groups")

// BenchmarkKeyToFrame times Update and View at 200×50, after 1,000 toggles.
func BenchmarkKeyToFrame(b *testing.B) {
	simulation := examples.Study()[1]
	simulation.Units = *benchUnits
	var file bytes.Buffer
	must(0, simulation.WriteCSV(&file))
	// The status doubles as two groups, for the Compare view.
	options := input.Options{Event: "failed", Group: "failed"}
	if *benchCauses {
		options = input.Options{Time: "time", Cause: "failed"}
		// The digit before the status decides the cause.
		for data, at := file.Bytes(), len("id,time,failed\n"); at < len(data); at++ {
			if data[at] == '\n' && data[at-1] == '1' {
				data[at-1] += data[at-3] % 3
			}
		}
	}
	d := start(b, opening{Source: input.Bytes("large", file.Bytes()), Input: options}, colored()).resize(200, 50)
	d.press("1 z")
	for edit := range 1000 {
		d.scene().SelectAt(edit * (d.scene().Cohort().Len() / 1001))
		d.hurry("space")
	}
	d.press("t 1 enter esc")
	for _, view := range [][2]string{
		{"split", "1"}, {"one cause", "z"}, {"line", "esc v"}, {"imputed share", "v"}, {"hazard", "v"},
		{"stack", "2"}, {"a panel each", "v"}, {"lifelines", "v"}, {"groups", "3"}, {"summary", "4"}, {"life table", "v"},
		{"fit", "5"}, {"forecast", "6"},
	} {
		d.press(view[1])
		for _, action := range [][2]string{{"select", "down up"}, {"cursor", "left right"}, {"toggle+undo", "space u"}} {
			b.Run(view[0]+"/"+action[0], func(b *testing.B) {
				keys, times := strings.Fields(action[1]), []time.Duration{}
				for b.Loop() {
					for _, key := range keys {
						began := time.Now()
						d.hurry(key)
						times = append(times, time.Since(began))
					}
				}
				d.finish()
				slices.Sort(times)
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
				b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
			})
		}
	}
}
