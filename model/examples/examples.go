// Package examples holds the built-in data sets and simulates new ones.
package examples

import (
	"bytes"
	"embed"
	"fmt"
	"strings"

	"github.com/kmscope/kmscope/model/input"
)

//go:embed data
var files embed.FS

// An Example is a built-in data set.
type Example struct {
	Name, About string
	// Credit names the people who made the data, and where this copy is from.
	Credit string
	// simulation is nil for data that is stored.
	simulation *Simulation
	// unit is that of the ages, where no column's name gives it.
	unit string
	// cause names the column of causes, if there is one.
	cause string
	isLog bool
}

const paperCredit = "M. C. Tichy, The Kaplan-Meier Estimator as a Sum over Units, arXiv:2511.04721"

// All lists the examples, the paper's first.
func All() []Example {
	all := []Example{
		{Name: "paper", About: "six units, small enough to follow by hand", Credit: paperCredit},
		{
			Name: "fans", About: "70 generator fans, hours in service",
			Credit: "W. Nelson, J. Quality Technology 1 (1969) 27-52; as genfan in R's survival package",
		},
		{
			Name: "leukemia", About: "42 patients in two arms, weeks in remission",
			Credit: "E. J. Freireich and others (1963), through E. A. Gehan, Biometrika 52 (1965) 203-233; as gehan in R's MASS package",
		},
		{
			Name: "lung", About: "228 patients with advanced lung cancer, days survived",
			Credit: "North Central Cancer Treatment Group: C. L. Loprinzi and others, J. Clinical Oncology 12 (1994) 601-607; as lung in R's survival package",
		},
		{
			Name: "channing", About: "delayed entry: women of a retirement home, age in months",
			Credit: "J. Hyde, in Biostatistics Casebook (1980) 31-46; the women of channing in R's boot package who left after they entered",
		},
		{
			Name: "cosmesis", About: "intervals: 95 breast cancer patients, months to deterioration", unit: "months",
			Credit: "Beadle and others, Cancer 54 (1984) 2911-2918, through Klein and Moeschberger (1997); as bcdeter in R's KMsurv package",
		},
		{
			Name: "melanoma", About: "competing risks: 205 patients after surgery, days to death from melanoma or otherwise", cause: "cause",
			Credit: "K. T. Drzewiecki, Odense University Hospital, through Andersen, Borgan, Gill and Keiding (1993); as Melanoma in R's MASS package",
		},
		{
			Name: "pumps", About: "competing risks: 400 simulated pumps, hours to the first of three failure modes",
			Credit: "simulated for kmscope", cause: "mode",
		},
		{
			Name: "jobs", About: "a log: 2,000 simulated jobs, some still running; the true median is 10 minutes",
			Credit: "simulated for kmscope", isLog: true,
		},
	}
	names := [...]string{"heavy", "light", "early", "late"}
	for i, simulation := range Study() {
		all = append(all, Example{
			Name: "study-" + names[i], simulation: &simulation, Credit: "simulated with the parameters of " + paperCredit,
			About: fmt.Sprintf("100 simulated units, %s censoring: Weibull(%v, %v)", names[i], simulation.Censoring.Shape, simulation.Censoring.Scale),
		})
	}
	return all
}

// Named finds an example. The error lists them all.
func Named(name string) (Example, error) {
	var names []string
	for _, example := range All() {
		if strings.EqualFold(example.Name, name) {
			return example, nil
		}
		names = append(names, example.Name)
	}
	return Example{}, fmt.Errorf("there is no example %q; choose one of %s", name, strings.Join(names, ", "))
}

// CSV returns the example's table.
func (e Example) CSV() []byte {
	if e.simulation != nil {
		return e.simulation.csv()
	}
	if e.isLog {
		return jobLog()
	}
	// Every stored example is embedded.
	data, _ := files.ReadFile("data/" + e.Name + ".csv")
	return bytes.ReplaceAll(data, []byte("\r"), nil)
}

// Source returns the example for reading.
func (e Example) Source() *input.Source {
	source := input.ExampleIn(e.Name, e.unit, e.CSV())
	if e.isLog {
		return source.WithDefaults(jobLogReading)
	}
	return source.WithCauses(e.cause)
}
