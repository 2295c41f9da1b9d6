// Package projectcheck has no code. Its tests read the whole project, and fail if it
// breaks a rule of its layout, its style or its docs.
package projectcheck
