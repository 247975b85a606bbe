package input_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input"
)

func TestFilesOfR(t *testing.T) {
	file := func(name string) string { return string(must(os.ReadFile("../../testdata/formats/r-" + name))) }
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	must(io.WriteString(w, file("bare-surv.rds")))
	must(0, w.Close())
	workspace := file("workspace-3.RData")
	checkReadings(t, []reading{
		{"a Surv", file("bare-surv.rds"), options{}, "3 4+"},
		{"as saveRDS compresses it", zipped.String(), options{Encoding: "latin2"}, "3 4+"},
		{"one of several frames", workspace, options{Sheet: "pumps"}, "450 460+"},
		{"labels of read.dta", file("read-dta.rds"), options{}, "1 2+"},
		{"labels of read.spss", file("read-spss.rds"), options{}, "1 2+"},
		{"a frame in a list", workspace, options{Sheet: "study$arms$treated"}, "1"},
		{"the parts of a counting Surv", "resp.start,resp.stop,resp.status\n0,5,1\n2,7,0\n", options{}, "0<5 2<7+"},
	})
	checkRefusals(t, []reading{
		{"several frames", workspace, options{}, "pumps|grid|--sheet"},
		{"a truncated file", zipped.String()[:zipped.Len()-3], options{}, "truncated"},
		{"a status that is left out", file("list-status.rds"), options{}, "status|--event none"},
		{"no table", file("no-table.RData"), options{}, "formula"},
		{"the parts of an interval Surv", "a,tt.lower,tt.upper\n3,1,2\n6,2,\n9,,3\n12,4,6\n", options{}, "Readings: --lower tt.lower"},
	})
	parts := folderOf(t, map[string]string{"a": file("days.rds"), "b": file("hours.rds")})
	_, err := input.Read(t.Context(), parts, options{}, nil)
	if err == nil || !strings.Contains(err.Error(), "in days in a, and in hours in b") {
		t.Errorf("parts in two units give %v", err)
	}
}
