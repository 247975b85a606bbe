package main

import (
	"encoding/csv"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// medianOfJobs returns it in minutes, with its limits.
func medianOfJobs(t *testing.T, flags string) (median, lower, upper float64) {
	t.Helper()
	table := output(t, "", "summary --example jobs --time-unit minutes --format csv "+flags)
	rows := must(csv.NewReader(strings.NewReader(table)).ReadAll())
	value := func(name string) float64 { return must(strconv.ParseFloat(rows[1][slices.Index(rows[0], name)], 64)) }
	return value("median"), value("median_lower"), value("median_upper")
}

func TestTheFinishedJobsAloneMissTheTruth(t *testing.T) {
	const truth = 10
	const finished = "--where status!=running --where status!=cancelled --where status!=timeout"
	if median, lower, upper := medianOfJobs(t, ""); lower > truth || upper < truth {
		t.Errorf("all jobs give %v (%v to %v)", median, lower, upper)
	}
	if median, _, upper := medianOfJobs(t, finished); upper > 0.75*truth {
		t.Errorf("the finished jobs give %v, up to %v", median, upper)
	}
	manual := string(must(os.ReadFile("../../docs/servers.md")))
	for _, flags := range []string{"", finished} {
		answer, _, _ := strings.Cut(output(t, "", "summary --example jobs "+flags), "\n\n")
		_, median, found := strings.Cut(answer, "Half end by")
		if !found || !strings.Contains(manual, "Half end by"+median) {
			t.Errorf("the manual does not have %q", answer)
		}
	}
}

func TestFollowingNeedsATerminal(t *testing.T) {
	stdout, stderr, status := call(smallFleet, "- --follow")
	if status != exitUser || stdout != "" || !strings.Contains(stderr, "needs a terminal") {
		t.Errorf("exit %d: %s", status, stderr)
	}
}
