//go:build playground

// Command wasmreader parses workbooks for the playground's engine. It reads one
// from standard input, and writes a [workbook.Parsed] as JSON.
package main

import (
	"encoding/json"
	"errors"
	"io"
	"log"
	"os"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/workbook"
	_ "github.com/alloptima/alloptima/lp/xlsx"
)

func main() {
	raw, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	sheets, err := workbook.Parse(string(raw))
	parsed := workbook.Parsed{Sheets: sheets, PastLimit: errors.Is(err, fault.ErrLimit)}
	if err != nil {
		parsed.Failure = err.Error()
	}
	if err := json.NewEncoder(os.Stdout).Encode(parsed); err != nil {
		log.Fatal(err)
	}
}
