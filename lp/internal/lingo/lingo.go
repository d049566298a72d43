// Package lingo reads LINGO without sets.
package lingo

import "github.com/alloptima/alloptima/lp/internal/format"

// Format describes LINGO.
var Format = format.Format{Name: "lingo", Title: "LINGO"}
