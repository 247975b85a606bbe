// Package model holds a data set under a user's edits, and gives the results that kmscope shows for it.
//
// [Load] takes a source and [Settings] to a [Snapshot], which never changes. Its [Cohort] values are the estimates
// for all units and for each group. To edit it, make a [History] and hand its edits to [Snapshot.With].
//
// Each analysis is a method that returns its numbers with its caveats, and has a twin that returns a [Table]:
//
//	numbers             table
//	Snapshot.Summarize  Snapshot.SummaryTable
//	Cohort.At           Snapshot.LifeTable
//	Cohort.G            Snapshot.UnitTable
//	Snapshot.Compare    Snapshot.CompareTable
//	Snapshot.Contrast   Snapshot.ContrastTable
//	Snapshot.Fragility  Snapshot.FragilityTable
//	Cohort.Fits         Snapshot.FitTable
//	Snapshot.Forecast   Snapshot.ForecastTable
//
// A row is a unit's index in the data as read; units added by edits follow on.
//
// Many types are aliases of those in the folders under internal. Their comments here name what most programs
// need, and a command such as "go doc ./model/internal/cohort Cohort" lists every field and method.
package model
