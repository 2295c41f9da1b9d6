// Package desktop reaches a user who started the program with no terminal, or
// with one that Windows has not connected to it.
package desktop
