// Package mixedversions holds the tests in which a released program and today's work
// in one range. They run real processes, and `make mixed-check` builds both programs.
package mixedversions
