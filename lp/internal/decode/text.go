// Package decode turns the bytes of a file into text, whatever their compression
// and encoding.
package decode

import (
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Text is the layer beneath every reader. The text that it returns is
// valid UTF-8 whose only control characters are tab and line feed, with
// typographic characters in their ASCII spelling.
func Text(r io.Reader, notes *draft.Notes) (string, error) {
	raw, err := Raw(r)
	if err != nil {
		return "", err
	}
	text, _, err := Plain(raw, notes)
	return text, err
}

// Plain turns the result of [Raw] into that of [Text]. It also reports whether the
// file had symbols such as ≤, which people use and solvers refuse.
func Plain(raw string, notes *draft.Notes) (text string, typeset bool, err error) {
	if isPlain(raw) {
		return raw, false, nil
	}
	text, err = simplify(raw, notes)
	return text, strings.ContainsAny(raw, "≤≦⩽≥≧⩾−₁₂\uf0a3\uf0b3"), err
}

// ByteOrderMark may begin the result of [Raw].
const ByteOrderMark = "\ufeff"

const legacyNote = "the text is not UTF-8, so it was read as Windows-1252; if names look wrong, save the file as UTF-8"

// Verbatim turns the result of [Raw] into valid UTF-8, and respells nothing.
func Verbatim(raw string, notes *draft.Notes) string {
	raw = strings.TrimLeft(raw, ByteOrderMark)
	if utf8.ValidString(raw) {
		return raw
	}
	notes.Add(0, legacyNote)
	var text strings.Builder
	text.Grow(len(raw))
	for raw != "" {
		r, size := utf8.DecodeRuneInString(raw)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(raw[0])
		}
		text.WriteRune(r)
		raw = raw[size:]
	}
	return text.String()
}

// Raw returns the text of r in UTF-8 or a legacy encoding, with line feeds.
func Raw(r io.Reader) (string, error) {
	if r == nil {
		return "", fault.Invalid(0, "the reader is nil")
	}
	text, err := readBytes(r)
	if err != nil {
		return "", err
	}
	if kind := foreignKind(text); kind != "" {
		return "", &fault.Error{Line: 1, Cause: "this is " + kind + ", not a text file", Kind: fault.ErrUnsupported,
			Mend: "save the model as plain text or CSV; only gzip is unpacked"}
	}
	if wide, unit := wideEncoding(text); wide != nil {
		cut := len(text)%unit != 0
		if text, err = wide.NewDecoder().String(text); err != nil {
			return "", err
		}
		if cut {
			return "", fault.Invalid(scan.LineAt(text, len(text)), "the file ends in the middle of a UTF-%d character, so it may be truncated", 8*unit)
		}
	}
	text = strings.TrimRight(text, "\x1a") // the end-of-file mark of DOS
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	return text, nil
}

// foreignKind names the binary formats that are commonly mistaken for a model.
func foreignKind(raw string) string {
	for _, f := range [...]struct{ magic, kind string }{
		{"PK\x03\x04", "a zip archive or a spreadsheet"},
		{"\xd0\xcf\x11\xe0", "an Office document"},
		{"%PDF-", "a PDF document"},
		{`{\rtf`, "a rich text document"},
		{"\xfd7zXZ", "an xz archive"},
		{"\x28\xb5\x2f\xfd", "a zstd archive"},
		{"BZh91AY", "a bzip2 archive"},
		{gzipMagic, "a gzip archive inside another"},
	} {
		if strings.HasPrefix(raw, f.magic) {
			return f.kind
		}
	}
	return ""
}

// wideEncoding recognises UTF-16 and UTF-32, and gives the bytes in a code
// unit. Without a byte-order mark, UTF-16 shows in the zero bytes of its ASCII
// characters, which all fall on one parity.
func wideEncoding(raw string) (encoding.Encoding, int) {
	var zeros [2]int
	sample := raw[:min(len(raw), 4096)]
	for i := range len(sample) {
		if sample[i] == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(parity int) bool { return zeros[parity] > len(sample)/8+4*zeros[1-parity] }
	switch {
	case strings.HasPrefix(raw, "\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case strings.HasPrefix(raw, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case strings.HasPrefix(raw, "\xff\xfe"), mostly(1):
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM), 2
	case strings.HasPrefix(raw, "\xfe\xff"), mostly(0):
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM), 2
	}
	return nil, 1
}

func isPlain(text string) bool { return scan.IsPlain(text, '\n', '\t') }

// simplify reads bytes that are not UTF-8 as Windows-1252, and respells the
// characters that word processors and PDF viewers put in place of ASCII.
func simplify(text string, notes *draft.Notes) (string, error) {
	var out strings.Builder
	out.Grow(len(text))
	line := 1
	legacy := false
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[i])
			if !legacy {
				notes.Add(line, legacyNote)
			}
			legacy = true
		}
		switch {
		case ' ' <= r && r <= '~', r == '\t':
			out.WriteByte(byte(r))
		case r == '\n', r == '\u0085', r == '\u2028', r == '\u2029':
			out.WriteByte('\n')
			line++
		case r == utf8.RuneError:
			return "", fault.Invalid(line, "a character is damaged or in an unknown encoding").Advise("retype it and save the file as UTF-8")
		case unicode.IsControl(r) && !unicode.IsSpace(r):
			return "", fault.Invalid(line, "control character %U: the file is binary or damaged", r).Advise("save the model as plain text")
		case numeral.IsVulgarFraction(r) && besideDigit(text, i, i+size):
			out.WriteRune(r) // respelling 1½ would make it 11/2
		default:
			out.WriteString(respell(r))
		}
		i += size
	}
	return norm.NFC.String(out.String()), nil
}

// besideDigit reports whether a digit comes just before or after text[from:to].
func besideDigit(text string, from, to int) bool {
	return from > 0 && scan.IsDigit(text[from-1]) || to < len(text) && scan.IsDigit(text[to])
}

// symbolFont is where Word and PDF viewers put the characters of the font Symbol.
// Its digits and signs of arithmetic are in the order of ASCII.
const symbolFont = 0xf000

func respell(r rune) string {
	switch r {
	case symbolFont + 0xb7:
		return "•"
	case '−', '‐', '‑', '‒', '–', '—', '﹣':
		return "-"
	case '≤', '≦', '⩽', symbolFont + 0xa3:
		return "<="
	case '≥', '≧', '⩾', symbolFont + 0xb3:
		return ">="
	case '⁄', '∕':
		return "/"
	case '∞', symbolFont + 0xa5:
		return "inf"
	case '‘', '’', '′':
		return "'"
	case '“', '”':
		return `"`
	case '\u200c', '\u200d': // joiners are part of the spelling in some scripts
		return string(r)
	}
	switch {
	case symbolFont+' ' <= r && r <= symbolFont+'>' && !strings.ContainsRune(`"$'`, r-symbolFont):
		return string(r - symbolFont)
	case unicode.IsSpace(r):
		return " "
	case unicode.Is(unicode.Cf, r): // byte-order marks, soft hyphens, zero-width spaces, direction marks
		return ""
	case numeral.IsVulgarFraction(r):
		return strings.Replace(norm.NFKC.String(string(r)), "⁄", "/", 1)
	case '₀' <= r && r <= '₉', 'ﬀ' <= r && r <= 'ﬆ', '！' <= r && r <= '～',
		r == 'ℎ', 0x1d400 <= r && r <= 0x1d7ff: // the letters and digits of typeset mathematics
		return norm.NFKC.String(string(r))
	}
	return string(r)
}
