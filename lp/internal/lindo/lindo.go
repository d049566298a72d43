// Package lindo reads LINDO.
package lindo

import "github.com/alloptima/alloptima/lp/internal/format"

// Format describes LINDO.
var Format = format.Format{Name: "lindo", Title: "LINDO"}
