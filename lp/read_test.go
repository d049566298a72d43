package lp_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"math/big"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/alloptima/alloptima/lp"
)

// samples has a file of each format that ends with its last meaningful line.
var samples = map[string]string{
	"lp":    rows("a: x + 2 y <= 14\nb: x - y >= -2\nbounds\n x <= 10"),
	"mps":   mps("L", "RHS\n b r 14\nBOUNDS\n UP b x 10"),
	"fixed": fixedMPS,
	"ine":   "name\nH-representation\n" + matrix,
	"paper": paper,
	"csv":   csvFinal,
}

func gzipped(text string) string {
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	z.Write([]byte(text))
	z.Close()
	return b.String()
}

func wide(text string, order binary.AppendByteOrder) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		b = order.AppendUint16(b, unit)
	}
	return string(b)
}

func TestSavedFormsReadAlike(t *testing.T) {
	for format, text := range samples {
		want := describe(mustRead(t, text, nil))
		crlf := strings.ReplaceAll(text, "\n", "\r\n")
		for form, saved := range map[string]string{
			"BOM":              "\ufeff" + text,
			"CRLF":             crlf + "\x1a",
			"CR":               strings.ReplaceAll(text, "\n", "\r"),
			"blank lines":      "\n \n" + strings.ReplaceAll(text, "\n", " \n\n"),
			"no final newline": strings.TrimSpace(text),
			"UTF-16LE":         wide("\ufeff"+crlf, binary.LittleEndian),
			"UTF-16BE":         wide("\ufeff"+text, binary.BigEndian),
			"bare UTF-16LE":    wide(text, binary.LittleEndian),
			"bare UTF-16BE":    wide(text, binary.BigEndian),
			"gzip":             gzipped(wide("\ufeff"+text, binary.LittleEndian)),
			"PDF":              strings.NewReplacer(" -", " −", " ", "\u00a0", "<=", "≤", ">=", "≥", "x1", "x₁").Replace(text),
			"Windows-1252":     strings.NewReplacer(" -", " \x96", " ", "\xa0").Replace(text),
		} {
			for _, name := range []string{"-", "m.LP", "m.mps", "m.ine.gz", "m.csv"} {
				m, err := lp.Read(iotest.OneByteReader(strings.NewReader(saved)), name, nil)
				if err != nil {
					t.Errorf("%s as %s: %v", format, form, err)
				} else if got := describe(m); got != want {
					t.Errorf("%s as %s in %s:\ngot  %s\nwant %s", format, form, name, got, want)
				}
			}
		}
	}
}

func TestNamesAreUTF8(t *testing.T) {
	runGood(t, []goodCase{
		{"Windows-1252", "min\n caf\xe9 + \x80\nend", "min 1café 1€", "line 2: the text is not UTF-8"},
		{"composed and decomposed", "min\n café + cafe\u0301\nend", "min 2café", ""},
	})
}

func TestTruncatedFilesFail(t *testing.T) {
	for format, text := range samples {
		text = strings.TrimSpace(text)
		whole := len(text)
		if format == "csv" {
			whole-- // an empty last cell is 0, with a note
		}
		for n := range whole {
			if m, err := lp.Read(strings.NewReader(text[:n]), "m", nil); err == nil {
				t.Errorf("%s cut to %q reads as %s", format, text[:n], describe(m))
			}
		}
		packed := gzipped(text)
		for n := range len(packed) {
			if _, err := lp.Read(strings.NewReader(packed[:n]), "m", nil); !errors.Is(err, lp.ErrInvalid) {
				t.Errorf("%s cut to %d bytes of gzip: %v", format, n, err)
			}
		}
	}
}

func TestNotAModel(t *testing.T) {
	runBad(t, "m", lp.ErrInvalid, []badCase{
		{"empty", " \n", 1, "empty"},
		{"prose", "\nDear reader\n", 2, "--format"},
		{"binary", "max\n x\x00\x01\nend\n", 2, "control character"},
		{"undefined byte", "max\n x\x81\nend\n", 2, "encoding"},
		{"half a character", wide("max x end", binary.LittleEndian) + "\n", 1, "truncated"},
	})
	runBad(t, "m", lp.ErrUnsupported, []badCase{{"workbook", "PK\x03\x04...", 1, "spreadsheet"}})
}

func TestLimits(t *testing.T) {
	var harmonic strings.Builder
	for k := range 100 {
		harmonic.WriteString(" + 1/1" + strings.Repeat("0", 900+k) + "1 x")
	}
	runBad(t, "m", lp.ErrLimit, []badCase{
		{"rows of a matrix", "begin\n1000000000 3 rational\n", 2, "rows"},
		{"columns of a matrix", "begin\n1 99999999999999999999999 rational\n", 2, "columns"},
		{"rows of a tableau", "1000000000 5\n", 1, "rows"},
		{"exponent", rows("1e999999999 x <= 1"), 4, "exponent"},
		{"negative exponent", mps("L", " z r 1e-1001"), 8, "exponent"},
		{"digits", rows("x <= " + strings.Repeat("7", 10_001)), 4, "digits"},
		{"digits of a sum", rows(harmonic.String() + " <= 1"), 4, "digits"},
		{"line", "max\n" + strings.Repeat("x", 16<<20+1), 2, "longer"},
	})
}

func TestRefusalTakesLittleMemory(t *testing.T) {
	member := gzipped(strings.Repeat("\n", 8<<20))
	for name, text := range map[string]string{
		"compression bomb":          strings.Repeat(member, 40),
		"claim within limits":       "begin\n1000000 1000000 rational\n1 2\nend\n",
		"claim of the paper layout": "1000000 1000000\n1 0\n",
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := lp.Read(strings.NewReader(text), "m", nil)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; err == nil || used > 48<<20 {
			t.Errorf("%s: error %v after allocating %d bytes", name, err, used)
		}
	}
}

func TestFailedReads(t *testing.T) {
	path := filepath.Join(t.TempDir(), "absent.lp")
	if _, err := lp.ReadFile(path, nil); !errors.Is(err, fs.ErrNotExist) || strings.Count(err.Error(), path) != 1 {
		t.Errorf("absent file: %v", err)
	}
	broken := io.MultiReader(strings.NewReader(samples["lp"]), iotest.ErrReader(io.ErrClosedPipe))
	if _, err := lp.Read(broken, "m", nil); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("broken reader: %v", err)
	}
}

func TestFormatOption(t *testing.T) {
	for format, want := range map[lp.Format]string{"LP": "", "auto": "", lp.FormatMPS: "expected NAME", "xls": "unknown format"} {
		_, err := lp.Read(strings.NewReader(samples["lp"]), "m", &lp.ReadOptions{Format: format})
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("format %s: got %v, want %q", format, err, want)
		}
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	for name, opts := range map[string]*lp.ReadOptions{
		"ReadOptions.Sense is 2":     {Sense: new(lp.Sense(2))},
		"ReadOptions.Infinity is 0":  {Infinity: new(big.Rat)},
		"ReadOptions.Infinity is -5": {Infinity: big.NewRat(-5, 1)},
	} {
		if _, err := lp.Read(strings.NewReader("max\n x\nst\n x <= 1\nend"), "m", opts); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("got %v, want %q", err, name)
		}
	}
}
