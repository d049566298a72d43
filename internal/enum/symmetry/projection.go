package symmetry

import (
	"context"
	"math/big"
)

// Prime is the modulus of the search. It is small enough that a word holds the sum of
// many products of residues.
const Prime = 1<<26 - 5

// dot returns the inner product of two vectors of residues.
func dot(a, b []uint32) uint32 {
	const safeTerms = 1 << 11
	var sum uint64
	for i, x := range a {
		sum += uint64(x) * uint64(b[i])
		if i%safeTerms == safeTerms-1 {
			sum %= Prime
		}
	}
	return uint32(sum % Prime)
}

// projection returns A (A'A)^-1 A' modulo Prime. It returns nil if ctx ends, or in the
// rare case that A'A has no inverse there.
func projection(ctx context.Context, a [][]uint32) [][]uint32 {
	n := len(a[0])
	columns := transpose(a)
	system := make([][]uint32, n) // It is A'A beside A'.
	for i := range system {
		if ctx.Err() != nil {
			return nil
		}
		for _, column := range columns {
			system[i] = append(system[i], dot(columns[i], column))
		}
		system[i] = append(system[i], columns[i]...)
	}
	if !reduce(ctx, system) {
		return nil
	}
	solved := transpose(system)[n:]
	result := make([][]uint32, len(a))
	for i := range result {
		if ctx.Err() != nil {
			return nil
		}
		result[i] = make([]uint32, len(a))
		for j := range i + 1 {
			result[i][j] = dot(a[i], solved[j])
			result[j][i] = result[i][j]
		}
	}
	return result
}

func transpose(rows [][]uint32) [][]uint32 {
	columns := make([][]uint32, len(rows[0]))
	for j := range columns {
		columns[j] = make([]uint32, len(rows))
		for i, row := range rows {
			columns[j][i] = row[j]
		}
	}
	return columns
}

// reduce turns the leading square of a matrix into the identity, by Gauss-Jordan
// elimination. It reports whether it could.
func reduce(ctx context.Context, rows [][]uint32) bool {
	for c := range rows {
		r := c
		for r < len(rows) && rows[r][c] == 0 {
			r++
		}
		if r == len(rows) || ctx.Err() != nil {
			return false
		}
		rows[c], rows[r] = rows[r], rows[c]
		pivotRow := rows[c]
		inverse := new(big.Int).ModInverse(big.NewInt(int64(pivotRow[c])), big.NewInt(Prime)).Uint64()
		for j, x := range pivotRow {
			pivotRow[j] = uint32(uint64(x) * inverse % Prime)
		}
		for i, row := range rows {
			if i == c || row[c] == 0 {
				continue
			}
			factor := uint64(Prime - row[c])
			for j, x := range pivotRow {
				row[j] = uint32((uint64(row[j]) + factor*uint64(x)) % Prime)
			}
		}
	}
	return true
}
