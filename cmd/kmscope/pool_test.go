package main

import (
	"strings"
	"testing"
)

// repeatedFleet has the rows of smallFleet one, two or three times, each under an id of its own.
func repeatedFleet() string {
	lines := strings.SplitAfter(smallFleet, "\n")
	file := lines[0]
	for i, line := range lines[1 : len(lines)-1] {
		for _, prefix := range []string{"a", "b", "c"}[:1+i%3] {
			file += prefix + line
		}
	}
	return file
}

func TestPooledResultsEqualTheOthers(t *testing.T) {
	commands := []string{
		"summary", "table", "table --at 3,7", "compare", "compare --strata site,state", "contrast --at 5",
		"contrast --strata site", "fit --all-models", "summary --where site=a",
	}
	for kind, flags := range kindsOfData {
		for _, command := range commands {
			t.Run(kind+"/"+command, func(t *testing.T) {
				arguments := command + " - --format csv " + flags
				want, _, wantStatus := call(repeatedFleet(), arguments)
				got, stderr, status := call(repeatedFleet(), arguments+" --pool")
				if status != wantStatus {
					t.Fatalf("exit %d, and %d without --pool: %s", status, wantStatus, stderr)
				}
				if status == 0 {
					agreeWithin(t, 1e-6, got, want)
				}
			})
		}
	}
}

func TestPoolingDeclinesWhatNeedsSingleUnits(t *testing.T) {
	for _, command := range []string{
		"units", "fragility", "summary --toggle a1", "summary --toggle-where site=a", "forecast --running state=on",
		"plot --unit 1", "summary --repeats last",
	} {
		stdout, stderr, status := call(repeatedFleet(), command+" - --pool "+kindsOfData["groups"])
		if status != exitUser || stdout != "" || !strings.Contains(stderr, "--pool") {
			t.Errorf("%s: exit %d: %s", command, status, stderr)
		}
	}
}
