package display

import (
	"strings"

	"github.com/rivo/uniseg"
)

const ellipsis = "..."

// Shorten makes printable text fit in so many columns, at least five, by leaving
// out its middle. Both ends stay, since names tend to differ in their last index.
func Shorten(s string, width int) string {
	total := Width(s)
	if total <= width {
		return s
	}
	room := width - len(ellipsis)
	head := prefix(s, (room+1)/2)
	tail := s[len(prefix(s, total-room/2)):]
	for Width(tail) > room/2 {
		_, tail, _, _ = uniseg.FirstGraphemeClusterInString(tail, -1)
	}
	return head + ellipsis + tail
}

// prefix returns the longest start of s that fits in so many columns.
func prefix(s string, width int) string {
	rest := s
	for rest != "" {
		_, after, size, _ := uniseg.FirstGraphemeClusterInString(rest, -1)
		if size > width {
			break
		}
		width -= size
		rest = after
	}
	return s[:len(s)-len(rest)]
}

// Wrap breaks a printable line into lines of at most so many columns, at least
// twenty. It breaks at spaces where it can, and indents the further lines.
func Wrap(line string, width int) []string {
	const hanging, deepest = 4, 8
	depth := len(line) - len(strings.TrimLeft(line, " "))
	indent := strings.Repeat(" ", min(depth+hanging, deepest))
	var lines []string
	for lead := ""; ; lead = indent {
		head := prefix(line, width-len(lead))
		if head == line {
			return append(lines, lead+line)
		}
		space := strings.LastIndexByte(line[:len(head)+1], ' ')
		if space > len(indent) {
			head = head[:space]
		}
		lines = append(lines, strings.TrimRight(lead+head, " "))
		line = strings.TrimLeft(line[len(head):], " ")
		if line == "" {
			return lines
		}
	}
}
