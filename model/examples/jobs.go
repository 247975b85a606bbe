package examples

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/kmscope/kmscope/model/input"
)

// Run times are log-normal with σ = 1 in both queues, which are equally busy. On a logarithmic scale their medians
// lie evenly around 10 minutes, so that is the true median of all jobs.
var queues = [...]struct {
	name   string
	median time.Duration
}{{"build", 5 * time.Minute}, {"test", 20 * time.Minute}}

const (
	loggedJobs = 2000
	loggedTime = time.Hour
	// A job is stopped at timeLimit, and somebody cancels it after meanPatience on average.
	timeLimit    = 45 * time.Minute
	meanPatience = 2 * time.Hour
	shareBroken  = 0.1
)

var jobLogStart = time.Date(2026, time.March, 2, 14, 0, 0, 0, time.UTC)

var jobLogReading = input.Options{
	ID: "job_id", Start: "started_at", End: "finished_at", AsOf: "last", Event: "status", EventValue: "failed,success",
}

// jobLog is what a scheduler knows of its jobs at the end of its first hour.
func jobLog() []byte {
	random := rand.New(rand.NewPCG(1, 1))
	starts := make([]time.Duration, loggedJobs)
	for i := range starts {
		starts[i] = time.Duration(random.Int64N(int64(loggedTime))).Truncate(time.Second)
	}
	slices.Sort(starts)
	log := bytes.NewBufferString("job_id,queue,started_at,finished_at,status\n")
	for i, start := range starts {
		queue := queues[i%len(queues)]
		took, status := runJob(random, queue.median)
		took = max(time.Second, took.Round(time.Second))
		end := logged(start + took)
		if start+took > loggedTime {
			end = ""
			status = "running"
		}
		fmt.Fprintf(log, "%d,%s,%s,%s,%s\n", i+1, queue.name, logged(start), end, status)
	}
	return log.Bytes()
}

func runJob(random *rand.Rand, median time.Duration) (took time.Duration, status string) {
	needed := time.Duration(float64(median) * math.Exp(random.NormFloat64()))
	patience := time.Duration(float64(meanPatience) * random.ExpFloat64())
	breaks := random.Float64() < shareBroken
	switch {
	case patience < min(needed, timeLimit):
		return patience, "cancelled"
	case timeLimit < needed:
		return timeLimit, "timeout"
	case breaks:
		return needed, "failed"
	}
	return needed, "success"
}

func logged(since time.Duration) string { return jobLogStart.Add(since).Format(time.RFC3339) }
