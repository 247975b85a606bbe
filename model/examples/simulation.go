package examples

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/input"
)

// A Simulation draws a failure age and a censoring age for each unit, and observes the earlier.
type Simulation struct {
	Units int64
	// A zero Censoring censors no unit.
	Failure, Censoring estimator.Distribution
	// One Seed gives the same failure ages under any censoring.
	Seed uint64
}

// Study returns the four panels of the paper's population study.
func Study() [4]Simulation {
	var panels [4]Simulation
	for i, censoring := range [4][2]float64{{1, 0.5}, {1, 1.5}, {0.4, 1.5}, {3, 1}} {
		panels[i] = Simulation{
			Units: 100, Seed: 1, Failure: estimator.Distribution{Shape: 1.4, Scale: 1},
			Censoring: estimator.Distribution{Shape: censoring[0], Scale: censoring[1]},
		}
	}
	return panels
}

// WriteCSV streams the columns id, time and failed.
func (s Simulation) WriteCSV(w io.Writer) error { return s.write(w, 8) }

func (s Simulation) write(w io.Writer, digits int) error {
	failures, censorings := rand.New(rand.NewPCG(s.Seed, 1)), rand.New(rand.NewPCG(s.Seed, 0x9e3779b97f4a7c15))
	out := bufio.NewWriterSize(w, 1<<16)
	line := []byte("id,time,failed\n")
	for id := int64(1); id <= s.Units; id++ {
		age, marker := s.Failure.Draw(failures), ",1\n"
		if s.Censoring != (estimator.Distribution{}) {
			if censoring := s.Censoring.Draw(censorings); censoring < age {
				age, marker = censoring, ",0\n"
			}
		}
		if math.IsInf(age, 1) {
			return fmt.Errorf("the age of unit %d is too large for a number; choose a less extreme shape", id)
		}
		line = append(strconv.AppendInt(line, id, 10), ',')
		line = append(strconv.AppendFloat(line, age, 'g', digits, 64), marker...)
		if _, err := out.Write(line); err != nil {
			return err
		}
		line = line[:0]
	}
	return out.Flush()
}

func (s Simulation) csv() []byte {
	var data bytes.Buffer
	// Four digits are easier to read at a projector.
	if s.write(&data, 4) != nil {
		// Reading then reports an empty table, never a shorter one.
		return nil
	}
	return data.Bytes()
}

// Source returns the simulated units for reading.
func (s Simulation) Source(name string) *input.Source { return input.Example(name, s.csv()) }

// ExampleName returns the name of the example that is this very simulation, if one is.
func (s Simulation) ExampleName() (string, bool) {
	for _, example := range All() {
		if example.simulation != nil && *example.simulation == s {
			return example.Name, true
		}
	}
	return "", false
}
