package lattice

import (
	"context"
	"math/big"
)

// reduceBasis shortens linearly independent integer vectors in place, by the
// integral form of Lenstra, Lenstra and Lovász's algorithm. Short vectors tend
// to come first. If the context ends, they are still a basis of the same lattice.
func reduceBasis(ctx context.Context, vectors [][]big.Int) {
	g := newGramSchmidt(vectors)
	for k := 1; k < len(vectors) && ctx.Err() == nil; {
		g.shorten(k, k-1)
		if g.outOfOrder(k) {
			g.swap(k)
			k = max(1, k-1)
			continue
		}
		for j := k - 2; j >= 0; j-- {
			g.shorten(k, j)
		}
		k++
	}
}

// gramSchmidt holds the orthogonalisation of a basis in integers: det[k] is the
// Gram determinant of the first k vectors, and lambda[k][j] is det[j+1] times
// the coefficient of orthogonal vector j in vector k. Every division is exact.
type gramSchmidt struct {
	vectors, lambda [][]big.Int
	det             []big.Int
	q, t, u         big.Int
}

func newGramSchmidt(vectors [][]big.Int) *gramSchmidt {
	g := &gramSchmidt{vectors: vectors, lambda: make([][]big.Int, len(vectors)), det: make([]big.Int, len(vectors)+1)}
	g.det[0].SetInt64(1)
	for k := range vectors {
		g.lambda[k] = make([]big.Int, k+1)
		for j := range k + 1 {
			x := &g.lambda[k][j]
			for c := range vectors[k] {
				x.Add(x, g.t.Mul(&vectors[k][c], &vectors[j][c]))
			}
			for i := range j {
				x.Quo(g.t.Sub(g.t.Mul(&g.det[i+1], x), g.u.Mul(&g.lambda[k][i], &g.lambda[j][i])), &g.det[i])
			}
		}
		g.det[k+1].Set(&g.lambda[k][k])
	}
	return g
}

// shorten takes from vector k the nearest multiple of vector j.
func (g *gramSchmidt) shorten(k, j int) {
	lambda, det := &g.lambda[k][j], &g.det[j+1]
	if g.t.Lsh(lambda, 1).CmpAbs(det) <= 0 {
		return
	}
	g.q.Div(g.t.Add(&g.t, det), g.u.Lsh(det, 1))
	for c := range g.vectors[k] {
		g.vectors[k][c].Sub(&g.vectors[k][c], g.t.Mul(&g.q, &g.vectors[j][c]))
	}
	lambda.Sub(lambda, g.t.Mul(&g.q, det))
	for i := range j {
		g.lambda[k][i].Sub(&g.lambda[k][i], g.t.Mul(&g.q, &g.lambda[j][i]))
	}
}

// outOfOrder reports whether vectors k-1 and k fail Lovász's condition at 15/16.
// It leaves in q what det[k] would become, times det[k].
func (g *gramSchmidt) outOfOrder(k int) bool {
	lambda := &g.lambda[k][k-1]
	g.q.Add(g.t.Mul(&g.det[k-1], &g.det[k+1]), g.u.Mul(lambda, lambda))
	g.u.Mul(&g.det[k], &g.det[k])
	g.u.Sub(g.t.Lsh(&g.u, 4), &g.u)
	return g.t.Lsh(&g.q, 4).Cmp(&g.u) < 0
}

// swap exchanges vectors k-1 and k, just after outOfOrder(k).
func (g *gramSchmidt) swap(k int) {
	g.vectors[k], g.vectors[k-1] = g.vectors[k-1], g.vectors[k]
	for j := range k - 1 {
		g.lambda[k][j], g.lambda[k-1][j] = g.lambda[k-1][j], g.lambda[k][j]
	}
	lambda, det := &g.lambda[k][k-1], new(big.Int).Quo(&g.q, &g.det[k])
	for _, row := range g.lambda[k+1:] {
		g.q.Set(&row[k])
		row[k].Quo(g.t.Sub(g.t.Mul(&g.det[k+1], &row[k-1]), g.u.Mul(lambda, &g.q)), &g.det[k])
		row[k-1].Quo(g.t.Add(g.t.Mul(det, &g.q), g.u.Mul(lambda, &row[k])), &g.det[k+1])
	}
	g.det[k].Set(det)
}
