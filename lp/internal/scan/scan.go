// Package scan cuts decoded text into lines and fields.
package scan

import (
	"encoding/binary"
	"iter"
	"slices"
	"strings"
)

// Lines yields each line that is not blank, with its number.
func Lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for number, rest := 1, text; rest != ""; number++ {
			var line string
			line, rest, _ = strings.Cut(rest, "\n")
			if SkipBlanks(line, 0) < len(line) && !yield(number, line) {
				return
			}
		}
	}
}

// LineAt returns the number of the line that holds text[offset].
func LineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// LastLine returns the number of the last line that is not blank.
func LastLine(text string) int { return LineAt(text, len(strings.TrimRight(text, " \t\n"))) }

// IsBlank reports whether c is a space or a tab.
func IsBlank(c byte) bool { return c == ' ' || c == '\t' }

// IsDigit reports whether c is an ASCII digit.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsSign reports whether c is a plus or a minus.
func IsSign(c byte) bool { return c == '+' || c == '-' }

// SkipBlanks returns the offset after the blanks that begin at s[i].
func SkipBlanks(s string, i int) int {
	for i < len(s) && IsBlank(s[i]) {
		i++
	}
	return i
}

// SkipDigits returns the offset after the digits that begin at s[i].
func SkipDigits(s string, i int) int {
	for i < len(s) && IsDigit(s[i]) {
		i++
	}
	return i
}

// IsPlain reports whether s holds only printable ASCII characters and the given others.
func IsPlain(s string, others ...byte) bool {
	for i := 0; i < len(s); i++ {
		for i+8 <= len(s) && arePrintable(eightBytes(s[i:])) {
			i += 8
		}
		if i < len(s) && s[i]-' ' > '~'-' ' && !slices.Contains(others, s[i]) {
			return false
		}
	}
	return true
}

// eightBytes returns the first eight bytes of s as one word, the first in its lowest bits.
func eightBytes(s string) uint64 { return binary.LittleEndian.Uint64([]byte(s[:8])) }

// eachByte times a byte is a word that holds that byte eight times.
const eachByte = 0x0101010101010101

// arePrintable reports whether all bytes of a word lie between the space and the tilde.
// Any other byte sets its top bit when a space is taken from it or 1 is added.
func arePrintable(word uint64) bool {
	return ((word-' '*eachByte)|(word+eachByte))&(0x80*eachByte) == 0
}

// CutField returns the first blank-separated field of s, and what follows it.
func CutField(s string) (field, rest string) {
	start := SkipBlanks(s, 0)
	end := start
	for end+8 <= len(s) && !mayHaveBlank(eightBytes(s[end:])) {
		end += 8
	}
	for end < len(s) && !IsBlank(s[end]) {
		end++
	}
	return s[start:end], s[end:]
}

// mayHaveBlank reports whether some byte of a word is a space or less, or is far from ASCII.
func mayHaveBlank(word uint64) bool { return (word-'!'*eachByte)&(0x80*eachByte) != 0 }

// AppendFields appends the fields of s to dst, until dst holds most of them.
func AppendFields(dst []string, s string, most int) []string {
	for len(dst) < most {
		var field string
		field, s = CutField(s)
		if field == "" {
			break
		}
		dst = append(dst, field)
	}
	return dst
}

// OneOf reports whether s is one of the ASCII words, in any letter case.
func OneOf(s string, words ...string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return len(w) == len(s) && strings.EqualFold(w, s) })
}

// EndsInLine reports whether the last line that is not blank is one of the words, in any letter case.
func EndsInLine(text string, words ...string) bool {
	text = strings.TrimSpace(text)
	lastLine := text[strings.LastIndexByte(text, '\n')+1:]
	return OneOf(strings.TrimSpace(lastLine), words...)
}

// Count returns how many of the items pass a test.
func Count[T any](items []T, counts func(T) bool) (n int) {
	for _, item := range items {
		if counts(item) {
			n++
		}
	}
	return n
}
