// Package lpsolve reads lp_solve's LP format.
package lpsolve

import "github.com/alloptima/alloptima/lp/internal/format"

// Format describes lp_solve's LP format.
var Format = format.Format{Name: "lp_solve", Title: "lp_solve's LP format"}
