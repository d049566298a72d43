package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// shuffles is the number of row orders that are tried beside the given one.
const shuffles = 3

// rowOrders counts each polytope as given and with its rows shuffled, beside Normaliz on
// the same file. It returns the inputs that alloptima counted within the cap.
func (b *bench) rowOrders(rng *rand.Rand, inputs []input) (counted []input, err error) {
	heading("Counting in several row orders", "Polytope", "Rows", "Vertices", "alloptima s", "Our MB", "Normaliz s", "Normaliz / ours")
	var speed ratios
	for _, given := range inputs {
		var want string
		for order := range 1 + shuffles {
			in, label := given, "as given"
			if order > 0 {
				label = fmt.Sprint("shuffle ", order)
				in, err = b.shuffled(rng, given)
				if err != nil {
					return nil, err
				}
			}
			ours, count, err := b.countWithinCap("--threads", "2", in.path)
			if err != nil {
				return nil, err
			}
			if ours.capped {
				row(in.name, label, "-", ours, short(ours.megs), "-", "-")
				break
			}
			if order == 0 {
				want = count
				counted = append(counted, given)
			}
			if count != want {
				return nil, fmt.Errorf("%s has %s vertices as given, and %s after %s", in.name, want, count, label)
			}
			theirs, err := b.runPeer(normaliz, in, false, b.limit, count)
			if err != nil {
				return nil, err
			}
			row(in.name, label, count, ours, short(ours.megs), theirs, speed.add(theirs, ours))
		}
	}
	speed.summarise()
	return counted, nil
}

// doubleDescription measures that method on one thread and on two.
func (b *bench) doubleDescription(inputs []input) error {
	heading("Double description", "Polytope", "Vertices", "One thread s", "Two threads s", "One / two", "MB")
	for _, in := range inputs {
		two, count, err := b.countWithinCap("--method", "double-description", "--threads", "2", in.path)
		if err != nil {
			return err
		}
		if two.capped {
			row(in.name, "-", "-", two, "-", short(two.megs))
			continue
		}
		one, again, err := b.count("--count", "--method", "double-description", "--threads", "1", in.path)
		if err != nil {
			return err
		}
		if again != count {
			return fmt.Errorf("%s has %s vertices on one thread, and %s on two", in.name, again, count)
		}
		row(in.name, count, one, two, short(one.seconds/two.seconds), short(two.megs))
	}
	return nil
}

// countWithinCap is count for a run that the cap may stop. It then has no count.
func (b *bench) countWithinCap(args ...string) (measure, string, error) {
	m, err := b.measure(b.limit, b.binary, append([]string{"vertices", "--count"}, args...)...)
	m.capped = m.capped || m.partial
	if err != nil || m.capped {
		return m, "", err
	}
	count, err := b.find(stdoutFile, cornersPattern)
	return m, count, err
}

// shuffled writes a copy of an .ine file with its rows in a random order.
func (b *bench) shuffled(rng *rand.Rand, in input) (input, error) {
	text, err := os.ReadFile(in.path)
	if err != nil {
		return in, err
	}
	mixed, ok := shuffleIne(rng, string(text))
	if !ok {
		return in, fmt.Errorf("%s has no matrix between begin and end", in.path)
	}
	copied := input{in.name, b.path("shuffled.ine")}
	return copied, os.WriteFile(copied.path, []byte(mixed), 0o666)
}

var (
	ineMatrix    = regexp.MustCompile(`(?ms)^\s*begin\s+(\d+)\s+(\d+)\s+\w+(.*?)^\s*end`)
	ineLinearity = regexp.MustCompile(`(?m)^\s*linearity +\d+(.*)`)
)

func shuffleIne(rng *rand.Rand, text string) (mixed string, ok bool) {
	matrix := ineMatrix.FindStringSubmatch(text)
	if matrix == nil {
		return "", false
	}
	columns, _ := strconv.Atoi(matrix[2])
	rows := slices.Collect(slices.Chunk(strings.Fields(matrix[3]), max(1, columns)))
	var equalities []string
	linearity := ineLinearity.FindStringSubmatch(text)
	if linearity != nil {
		equalities = strings.Fields(linearity[1])
	}

	var lines, moved []string
	for place, i := range rng.Perm(len(rows)) {
		lines = append(lines, strings.Join(rows[i], " "))
		if slices.Contains(equalities, strconv.Itoa(i+1)) {
			moved = append(moved, strconv.Itoa(place+1))
		}
	}
	mixed = "H-representation\n"
	if moved != nil {
		mixed += fmt.Sprintln("linearity", len(moved), strings.Join(moved, " "))
	}
	return mixed + fmt.Sprintf("begin\n%d %d rational\n%s\nend\n", len(rows), columns, strings.Join(lines, "\n")), true
}
