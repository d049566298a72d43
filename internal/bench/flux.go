package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"math/big"
	"os"
	"os/exec"
	"strconv"
)

// cobrapyScript takes a model, a fraction of the optimum and a CSV file to write. It
// prints the seconds for reading and solving, which leave out Python's start.
const cobrapyScript = `
import sys, time, cobra
start = time.perf_counter()
model = cobra.io.read_sbml_model(sys.argv[1])
ranges = cobra.flux_analysis.flux_variability_analysis(model, fraction_of_optimum=float(sys.argv[2]), processes=2)
ranges.to_csv(sys.argv[3])
print("seconds", time.perf_counter() - start)
`

// flux times analyze beside cobrapy's flux variability analysis, on each gzipped SBML file.
func (b *bench) flux() error {
	if b.folder == "" {
		return errors.New("this suite needs a folder of .xml.gz files")
	}
	inputs, err := b.inputs("*.xml.gz")
	if err != nil {
		return err
	}
	python, err := pythonWithCobrapy()
	if err != nil {
		return err
	}
	heading("Flux variability", "Model", "Gap", "`analyze` s", "MB", "cobrapy s", "Less its start", "Ratio, less its start", "Largest difference")
	for _, in := range inputs {
		if err := b.fluxRow(python, in, "", "1.0"); err != nil {
			return err
		}
		if err := b.fluxRow(python, in, "10%", "0.9"); err != nil {
			return err
		}
	}
	return nil
}

// pythonWithCobrapy prefers the Python on the path to the one that system packages serve.
func pythonWithCobrapy() (string, error) {
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(python, "-c", "import cobra").Run() == nil {
			return python, nil
		}
	}
	return "", errors.New("this suite needs Python with cobrapy")
}

// fluxRow compares one run under a gap, if any, with one at the same fraction of the optimum.
func (b *bench) fluxRow(python string, in input, gap, fraction string) error {
	args, label := []string{"analyze", in.path, "-o", "ours.csv"}, "none"
	if gap != "" {
		args = append(args, "--gap", gap)
		label = gap
	}
	ours, err := b.ours(args...)
	if err != nil {
		return err
	}
	peer, err := b.once(10*b.limit, python, "-c", cobrapyScript, in.path, fraction, "peer.out")
	if err != nil {
		return err
	}
	printed, err := b.find(stdoutFile, `seconds (\S+)`)
	if err != nil {
		return err
	}
	working, err := strconv.ParseFloat(printed, 64)
	if err != nil {
		return err
	}
	difference, err := largestDifference(b.path("ours.csv"), b.path("peer.out"))
	if err != nil {
		return fmt.Errorf("%s: %w", in.name, err)
	}
	row(in.name, label, ours, short(ours.megs), peer, short(working), short(working/ours.seconds), fmt.Sprintf("%.1e", difference))
	const tolerance = 1e-3 // It is far above the peer's rounding errors.
	if difference > tolerance {
		return fmt.Errorf("%s: the ranges differ from cobrapy's", in.name)
	}
	return nil
}

// largestDifference compares two CSV files whose rows begin with a name and two ends.
func largestDifference(ourPath, peerPath string) (float64, error) {
	ours, err := readRanges(ourPath)
	if err != nil {
		return 0, err
	}
	peer, err := readRanges(peerPath)
	if err != nil {
		return 0, err
	}
	var largest float64
	for name, ends := range peer {
		mine, found := ours[name]
		if !found {
			return 0, fmt.Errorf("alloptima gave no range for %s", name)
		}
		largest = max(largest, math.Abs(mine[0]-ends[0]), math.Abs(mine[1]-ends[1]))
	}
	return largest, nil
}

func readRanges(path string) (map[string][2]float64, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil {
		return nil, err
	}
	ranges := make(map[string][2]float64)
	for _, record := range records[1:] {
		var ends [2]float64
		for side := range ends {
			end, ok := new(big.Rat).SetString(record[1+side])
			if !ok {
				return nil, fmt.Errorf("the range of %s ends at %q", record[0], record[1+side])
			}
			ends[side], _ = end.Float64()
		}
		ranges[record[0]] = ends
	}
	return ranges, nil
}
