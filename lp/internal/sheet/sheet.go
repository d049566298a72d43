// Package sheet reads a model laid out as a table.
package sheet

import "github.com/alloptima/alloptima/lp/internal/format"

// Format describes a sheet.
var Format = format.Format{Name: "sheet", Title: "a sheet"}
