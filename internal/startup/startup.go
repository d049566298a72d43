// Package startup lets code that runs before main wait for the packages that
// are not yet initialised. The command runs that early to start quickly.
package startup

// Finish returns once every package is initialised. Only a program that works
// during initialisation replaces it.
var Finish = func() {}
