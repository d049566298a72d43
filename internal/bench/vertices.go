package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/alloptima/alloptima/internal/families"
	"github.com/alloptima/alloptima/lp"
)

// generate writes the polytopes, with their rows shuffled.
func (b *bench) generate(rng *rand.Rand, polytopes ...*families.Polytope) (inputs []input, err error) {
	for _, p := range polytopes {
		in := input{p.Name, b.path(p.Name + ".generated.ine")}
		if err := os.WriteFile(in.path, []byte(p.Shuffle(rng).Ine()), 0o666); err != nil {
			return nil, err
		}
		if b.only.MatchString(in.name) {
			inputs = append(inputs, in)
		}
	}
	return inputs, nil
}

// size is n, or much less with --small.
func (b *bench) size(n int) int {
	if b.small {
		return min(n, 3+n/4)
	}
	return n
}

func (b *bench) vertices() error {
	rng, n := rand.New(rand.NewPCG(b.seed, 0)), b.size
	generated, err := b.generate(rng, families.Packing(rng, n(17), n(16)), families.Dense(rng, n(15), n(15)),
		families.Transportation(rng, n(4), n(8)), families.Assignment(n(6)), families.Permutahedron(n(8)))
	if err != nil {
		return err
	}
	given, err := b.inputs("*.ine")
	if err != nil {
		return err
	}
	if len(given) > 0 {
		given, err = b.rowOrders(rng, given)
		if err != nil {
			return err
		}
	}
	if err := b.doubleDescription(slices.Concat(given, generated)); err != nil {
		return err
	}
	for i, inputs := range [][]input{given, generated} {
		if len(inputs) == 0 {
			continue
		}
		group := []string{"given files", fmt.Sprint("generated with seed ", b.seed)}[i]
		for _, listing := range []bool{false, true} {
			if err := b.compare(group, inputs, listing); err != nil {
				return err
			}
		}
	}
	return nil
}

// A peer prepares its input in the scratch folder, runs, and gives its count.
type peer struct {
	name    string
	prepare func(b *bench, in input, listing bool) (command []string, err error)
	count   func(b *bench) (string, error)
}

var normaliz = peer{"Normaliz", prepareNormaliz, func(b *bench) (string, error) {
	return b.find("peer.out", `(\d+) vertices of polyhedron\n`)
}}

var peers = []peer{
	{"lrs", prepareLrs, func(b *bench) (string, error) { return b.find(stdoutFile, ` vertices=(\d+)`) }},
	normaliz,
	{"cdd", prepareCdd, func(b *bench) (string, error) {
		count, err := b.find("peer.ext", `begin\s+(\d+)`)
		if err != nil { // where a folder's name has a dot, it keeps the extension
			return b.find("peer.ine.ext", `begin\s+(\d+)`)
		}
		return count, nil
	}},
}

func (b *bench) copyInput(in input, options string) error {
	text, err := os.ReadFile(in.path)
	if err != nil {
		return err
	}
	return os.WriteFile(b.path("peer.ine"), append(text, options...), 0o666)
}

func prepareLrs(b *bench, in input, listing bool) ([]string, error) {
	options := "\ncountonly\n"
	if listing {
		options = ""
	}
	return []string{"lrs", "peer.ine"}, b.copyInput(in, options)
}

func prepareCdd(b *bench, in input, _ bool) ([]string, error) {
	return []string{"scdd_gmp", "peer.ine"}, b.copyInput(in, "")
}

func prepareNormaliz(b *bench, in input, listing bool) ([]string, error) {
	m, err := lp.ReadFile(in.path, nil)
	if err != nil {
		return nil, err
	}
	text := fmt.Sprintln("amb_space", len(m.Variables))
	rows := slices.Clone(m.Rows)
	for j, v := range m.Variables {
		if v.Lower != nil {
			rows = append(rows, lp.Row{Terms: []lp.Term{{Variable: j, Coefficient: big.NewRat(1, 1)}}, Lower: v.Lower})
		}
	}
	sections := map[bool][]string{}
	for _, row := range rows {
		cells, sign, bound := slices.Repeat([]string{"0"}, len(m.Variables)), big.NewRat(1, 1), row.Lower
		if bound == nil {
			sign, bound = big.NewRat(-1, 1), row.Upper
		}
		for _, term := range row.Terms {
			cells[term.Variable] = new(big.Rat).Mul(sign, term.Coefficient).RatString()
		}
		cells = append(cells, new(big.Rat).Neg(new(big.Rat).Mul(sign, bound)).RatString())
		equality := row.Lower != nil && row.Upper != nil
		sections[equality] = append(sections[equality], strings.Join(cells, " "))
	}
	for i, name := range []string{"inhom_inequalities", "inhom_equations"} {
		if lines := sections[i == 1]; lines != nil {
			text += fmt.Sprintf("%s %d\n%s\n", name, len(lines), strings.Join(lines, "\n"))
		}
	}
	if text += "VerticesOfPolyhedron\n"; !listing {
		text += "NoExtRaysOutput\n"
	}
	return []string{"normaliz", "-x=2", "peer.in"}, os.WriteFile(b.path("peer.in"), []byte(text), 0o666)
}

// runPeer measures a peer, and checks its count if it finishes.
func (b *bench) runPeer(p peer, in input, listing bool, limit time.Duration, want string) (measure, error) {
	command, err := p.prepare(b, in, listing)
	if err != nil {
		return measure{}, err
	}
	m, err := b.measure(limit, command[0], command[1:]...)
	if err != nil || m.capped {
		return m, err
	}
	got, err := p.count(b)
	if err == nil && got != want {
		err = fmt.Errorf("%s: %s finds %s vertices, and alloptima %s", in.name, p.name, got, want)
	}
	return m, err
}

// cornersPattern finds the number of vertices in the text of alloptima.
const cornersPattern = `Corners: (\d+) `

// count runs alloptima on a polytope, and returns its number of vertices.
func (b *bench) count(args ...string) (measure, string, error) {
	m, err := b.ours(append([]string{"vertices"}, args...)...)
	if err != nil {
		return m, "", err
	}
	count, err := b.find(stdoutFile, cornersPattern)
	return m, count, err
}

func (b *bench) compare(group string, inputs []input, listing bool) error {
	columns := []any{"Polytope", "Vertices", "alloptima s", "lrs s", "Normaliz s", "cdd s", "Best peer / ours", "Our MB", "Ours / best peer, MB"}
	title, flags := "Listing to a file", []string{"-o", listFile}
	if !listing {
		title, flags, columns = "Counting", []string{"--count"}, append(columns, "lrs / our one thread")
	}
	heading(title+", "+group, columns...)
	var speed, single ratios
	for _, in := range inputs {
		ours, count, err := b.count(append(flags, "--threads", "2", in.path)...)
		if err != nil {
			return err
		}
		cells, limit := []any{in.name, count, ours}, b.limit
		var runs []measure
		for _, p := range peers {
			m, err := b.runPeer(p, in, listing, limit, count)
			if err != nil {
				return err
			}
			// A peer that takes twice as long as another is not the best.
			limit = min(limit, time.Duration((2*m.seconds+0.1)*float64(time.Second)))
			runs, cells = append(runs, m), append(cells, m)
		}
		best := slices.MinFunc(runs, func(a, b measure) int { return int(1e9 * (a.seconds - b.seconds)) })
		memory := "-" // a peer that was stopped had not reached its peak
		if !best.capped {
			memory = short(ours.megs / best.megs)
		}
		cells = append(cells, speed.add(best, ours), short(ours.megs), memory)
		if !listing {
			one, _, err := b.count("--count", "--threads", "1", in.path)
			if err != nil {
				return err
			}
			cells = append(cells, single.add(runs[0], one))
		}
		row(cells...)
	}
	speed.summarise()
	return nil
}
