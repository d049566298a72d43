// Package algebra reads a model typed as in a book.
package algebra

import "github.com/alloptima/alloptima/lp/internal/format"

// Format describes textbook algebra.
var Format = format.Format{Name: "algebra", Title: "textbook algebra"}
