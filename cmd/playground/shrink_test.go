package main

import "testing"

func TestDataSegmentsAreJoined(t *testing.T) {
	const preamble, other = "\x00asm\x01\x00\x00\x00", "\x05\x03\x01\x00\x01"
	// Two segments, out of order: "yz" at address 4, and "x" at address 1.
	const data = "\x0b\x0e\x02" + "\x00\x41\x04\x0b\x02yz" + "\x00\x41\x01\x0b\x01x"
	const want = preamble + other + "\x0b\x0c\x01" + "\x00\x41\x00\x0b\x06\x00x\x00\x00yz" + other
	got, err := joinDataSegments([]byte(preamble + other + data + other))
	if err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	for cut := 1; cut < len(data); cut++ {
		if _, err := joinDataSegments([]byte(preamble + data[:cut])); err == nil {
			t.Errorf("a data section of %d bytes is accepted", cut)
		}
	}
	if _, err := joinDataSegments([]byte(preamble + "\x0b\x04\x01\x01\x01x")); err == nil {
		t.Error("a passive segment is accepted")
	}
}
