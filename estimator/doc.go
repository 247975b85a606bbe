// Package estimator computes the Kaplan-Meier curve as a sum over units, after
// M. C. Tichy, "The Kaplan-Meier Estimator as a Sum over Units" (arXiv:2511.04721).
//
// The failure probability F = 1 − S is the weighted mean of one curve G_j per
// unit: a step for a unit that failed, and 1 − S(τ)/S(t_j) for a unit censored
// at t_j. [Fit] takes O(n log n) time and O(n) memory. After it, a point of the
// curve, a unit's G_j, a toggle and each summary figure take O(log n).
//
// Failures come before censorings at the same age. Ages within a relative 1e-10
// of a cluster's smallest age are that age. A value that is not defined is NaN.
// Every result is immutable and safe to share between goroutines.
package estimator
