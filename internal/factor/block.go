package factor

import (
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
)

// Block is a part of a sparse dictionary whose nonbasic slacks occur in no
// other part's rows. It stands for the polyhedron on which its columns and its
// rows are nonnegative, which is full-dimensional and has a vertex at 0.
type Block struct {
	Columns []int  // the nonbasic slacks, sorted
	Rows    []Form // the basic slacks that have not been found redundant
	Moves   []Form // what the block adds to variables, sorted by variable

	// outside lists the other blocks' columns, as they were when this block split
	// from them. With those at zero, only this block moves.
	outside *columnSet
}

// columnSet is a list of the columns of a block's ancestors.
type columnSet struct {
	all    []int // the parent's, sorted
	mine   []int // those that the block took
	parent *columnSet
}

func (c *columnSet) others() []int {
	var slacks []int
	for ; c != nil; c = c.parent {
		for _, k := range c.all {
			if _, mine := slices.BinarySearch(c.mine, k); !mine {
				slacks = append(slacks, k)
			}
		}
	}
	return slacks
}

// Column returns the index of a nonbasic slack.
func (b *Block) Column(slack int) int {
	j, _ := slices.BinarySearch(b.Columns, slack)
	return j
}

// Constraints lists the slacks that bound the block: columns, then rows.
func (b *Block) Constraints() []int {
	slacks := slices.Clone(b.Columns)
	for _, row := range b.Rows {
		slacks = append(slacks, row.ID)
	}
	return slacks
}

// split returns the connected components of the rows' nonzero pattern.
func (b *Block) split() []*Block {
	links := newLinks(b)
	for _, row := range b.Rows {
		links.join(row)
	}
	if links.classes == 1 {
		return []*Block{b}
	}
	var parts []*Block
	partOf := make([]*Block, len(b.Columns))
	for j, slack := range b.Columns {
		root := links.Find(j)
		if partOf[root] == nil {
			partOf[root] = new(Block)
			parts = append(parts, partOf[root])
		}
		partOf[j] = partOf[root]
		partOf[j].Columns = append(partOf[j].Columns, slack)
	}
	for _, part := range parts {
		part.outside = &columnSet{b.Columns, slices.Clone(part.Columns), b.outside}
	}
	for _, row := range b.Rows {
		part := partOf[b.Column(row.Terms[0].Slack)]
		part.Rows = append(part.Rows, row)
	}
	for _, move := range b.Moves {
		for _, t := range move.Terms {
			part := partOf[b.Column(t.Slack)]
			if n := len(part.Moves); n == 0 || part.Moves[n-1].ID != move.ID {
				part.Moves = append(part.Moves, Form{ID: move.ID, Constant: move.Constant})
			}
			last := &part.Moves[len(part.Moves)-1]
			last.Terms = append(last.Terms, t)
		}
	}
	return parts
}

// links sorts a block's columns into classes that rows have linked.
type links struct {
	exact.Components
	block   *Block
	classes int
}

func newLinks(b *Block) *links {
	return &links{exact.NewComponents(len(b.Columns)), b, len(b.Columns)}
}

func (l *links) class(t Term) int { return l.Find(l.block.Column(t.Slack)) }

// crosses reports whether a row has columns in several classes.
func (l *links) crosses(row Form) bool {
	first := l.class(row.Terms[0])
	return l.classes > 1 && slices.ContainsFunc(row.Terms, func(t Term) bool { return l.class(t) != first })
}

// join puts a row's columns in one class.
func (l *links) join(row Form) {
	first := l.class(row.Terms[0])
	for _, t := range row.Terms {
		if l.classes == 1 {
			return
		}
		if other := l.class(t); other != first {
			l.Join(other, first)
			l.classes--
		}
	}
}
