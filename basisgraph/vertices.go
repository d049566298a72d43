package basisgraph

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"
	"time"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/basisgraph/internal/product"
	"github.com/alloptima/alloptima/basisgraph/internal/walk"
	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
)

// listStart lists the one CPF that is known before the face is.
func (e *explorer) listStart() {
	if e.CountOnly {
		return
	}
	s := e.Solution
	positive := walk.NewSlackSet(len(s.Slacks), nil)
	for _, value := range exact.Sparse(s.Values) {
		positive.Flip(value.Index)
	}
	e.addVertex(s.X, positive)
}

func (e *explorer) countVertices(ctx context.Context, o *Options) error {
	counts, err := e.Face.Count(ctx, &face.Options{MaxWork: o.limits().faceWork, Estimate: true})
	if err != nil {
		return err
	}
	c := &e.Counts
	e.FaceCounts = counts
	c.Vertices, c.Rays = larger(c.Vertices, counts.Vertices), larger(c.Rays, counts.Rays)
	c.VerticesExact = counts.Complete
	return nil
}

// listVertices counts the CPFs and rays, and lists all of them or a sample. It keeps to
// the default limits, so that no option changes their numbers.
func (e *explorer) listVertices(ctx context.Context) error {
	// Counting may use up all the time there is, so the sample comes first.
	skeleton, err := e.sampleVertices(ctx, sampleOf(e.vertexSize()))
	if err != nil {
		return err
	}
	if err := e.countVertices(ctx, &Options{}); err != nil {
		return err
	}
	if !skeleton.Complete {
		skeleton = cmp.Or(e.allVertices(ctx, defaultLists), skeleton)
	}
	if len(skeleton.Vertices) == 0 {
		skeleton = &face.Skeleton{Vertices: [][]*big.Rat{e.Solution.X}}
	}
	c := &e.Counts
	c.VerticesExact = c.VerticesExact || skeleton.Complete
	c.Vertices, c.Rays = atLeast(c.Vertices, len(skeleton.Vertices)), atLeast(c.Rays, len(skeleton.Rays))

	e.signs = product.NewSigns(e.Face)
	e.VertexEdges = slices.Clone(skeleton.Edges)
	e.addVertices(skeleton)
	for _, edge := range skeleton.RayEdges {
		v := &e.Vertices[edge[0]]
		v.Rays = append(v.Rays, edge[1])
	}
	return nil
}

// listOtherVertices makes the lists of CPFs and rays whole, if the lifted limits allow.
func (e *explorer) listOtherVertices(ctx context.Context) error {
	if !e.Counts.VerticesExact && ctx.Err() == nil {
		if err := e.countVertices(ctx, &e.opts); err != nil {
			return err
		}
	}
	others := e.allVertices(ctx, liftedLists)
	if others == nil {
		return nil
	}
	others.Vertices = slices.DeleteFunc(others.Vertices, func(x []*big.Rat) bool {
		_, listed := slices.BinarySearchFunc(e.Vertices, x, func(v Vertex, x []*big.Rat) int { return exact.Compare(v.X, x) })
		return listed
	})
	others.Rays = slices.DeleteFunc(others.Rays, func(ray []*big.Rat) bool {
		_, listed := slices.BinarySearchFunc(e.Rays, ray, exact.Compare)
		return listed
	})
	e.addVertices(others)
	return nil
}

// vertexSize returns about what one CPF counts for in a list.
func (e *explorer) vertexSize() int64 {
	return 1 + budget.Size(e.Solution.X...) + int64(len(e.Solution.Nonbasic))
}

// allVertices returns all CPFs and rays, sorted, but no edges: the bases will give
// those. It returns nil if they do not fit in the limits, or the context ends.
func (e *explorer) allVertices(ctx context.Context, lists listLimits) *face.Skeleton {
	total := new(big.Int).Add(e.Counts.Vertices, e.Counts.Rays)
	if !e.Counts.VerticesExact || !atMost(total, min(lists.vertices, lists.size/e.vertexSize())) {
		return nil
	}
	vertices, allVertices := collect(e.Face.Vertices(ctx, nil))
	rays, allRays := collect(e.Face.Rays(ctx, nil))
	if !allVertices || !allRays {
		return nil
	}
	return &face.Skeleton{Vertices: vertices, Rays: rays, Complete: true}
}

// collect returns the vectors of a stream, sorted, unless the stream is stopped.
func collect(stream iter.Seq2[[]*big.Rat, error]) (vectors [][]*big.Rat, whole bool) {
	for v, err := range stream {
		if err != nil {
			return nil, false
		}
		vectors = append(vectors, v)
	}
	slices.SortFunc(vectors, exact.Compare)
	return vectors, true
}

// sampleVertices returns the first CPFs of the face, and lists those of its
// factors if they may be wanted. It leaves half of the time for the rest.
func (e *explorer) sampleVertices(ctx context.Context, length int) (*face.Skeleton, error) {
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	f := e.Face
	if len(f.Factors) > 1 {
		if err := e.sampleFactors(ctx); err != nil {
			return nil, err
		}
	}
	skeleton, err := f.Skeleton(ctx, length)
	if err == nil && len(f.Factors) == 1 && !skeleton.Complete {
		alone := *skeleton
		e.Factors = []*face.Skeleton{&alone}
	}
	return skeleton, err
}

// sampleFactors lists the first CPFs and rays of each factor. Each is a vector over all
// variables, so a large model has shorter lists, or none.
func (e *explorer) sampleFactors(ctx context.Context) error {
	factors := e.Face.Factors
	vectorsLeft := factorNumbers / (1 + len(e.Solution.X))
	if vectorsLeft < 2*len(factors) {
		return nil
	}
	e.Factors = make([]*face.Skeleton, len(factors))
	// A large factor must not take the time or the room of the small ones.
	order, _ := exact.Order(len(factors), func(i, j int) int { return factors[i].Dimension - factors[j].Dimension })
	for done, i := range order {
		length := min(factorLength, max(2, vectorsLeft/(len(factors)-done)))
		skeleton, err := e.Face.FactorSkeleton(ctx, i, length)
		if err != nil {
			return err
		}
		e.Factors[i] = skeleton
		vectorsLeft -= len(skeleton.Vertices) + len(skeleton.Rays)
	}
	return nil
}

// addVertices appends a skeleton's CPFs and rays to the lists.
func (e *explorer) addVertices(k *face.Skeleton) {
	for _, x := range k.Vertices {
		e.addVertex(x, e.signs.AtPoint(x))
	}
	e.Rays = append(e.Rays, k.Rays...)
	e.markWholeLists()
	if e.AllVertices && (len(e.Face.Factors) < 2 || len(e.Vertices) <= fewVertices) {
		e.Factors = nil
	}
}

// addVertex lists a CPF, given the slacks that are positive in it.
func (e *explorer) addVertex(x []*big.Rat, positive walk.SlackSet) {
	s := e.Solution
	tight := walk.Members(positive, len(s.Slacks), false)
	e.Vertices = append(e.Vertices, Vertex{X: x, Tight: tight, Degeneracy: len(tight) - len(s.Nonbasic)})
	e.vertices = append(e.vertices, product.Vertex{X: x, Positive: positive})
}
