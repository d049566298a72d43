package main

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
)

// compress returns a gzip file. The page unpacks it itself, so that it travels
// compressed from any host.
func compress(content []byte) ([]byte, error) {
	const level = 7 // The higher levels take several times as long, and gain little.
	var packed bytes.Buffer
	w, err := gzip.NewWriterLevel(&packed, level)
	if err != nil {
		return nil, err
	}
	_, err = w.Write(content)
	err = errors.Join(err, w.Close())
	return packed.Bytes(), err
}

// These come from the binary format of WebAssembly.
const (
	preambleLength = 8
	dataSection    = 11
	activeSegment  = 0x00
	opI32Const     = 0x41
	opEnd          = 0x0b
)

var errUnexpectedModule = errors.New("the compiler's WebAssembly has an unexpected form")

// joinDataSegments returns a module with the same initial memory in one segment.
// Go's linker leaves out runs of zeros by cutting the data into 100,000 segments,
// whose addresses compress far worse than the zeros would.
func joinDataSegments(code []byte) ([]byte, error) {
	r := moduleReader{rest: code}
	joined := bytes.Clone(r.take(preambleLength))
	for len(r.rest) > 0 && r.err == nil {
		id := r.number()
		section := r.take(r.number())
		if id == dataSection {
			memory, err := initialMemory(section)
			if err != nil {
				return nil, err
			}
			const count, address = 1, 0
			section = appendSized([]byte{count, activeSegment, opI32Const, address, opEnd}, memory)
		}
		joined = appendSized(append(joined, byte(id)), section)
	}
	return joined, r.err
}

// initialMemory returns the memory that a data section sets up, from address 0.
func initialMemory(section []byte) ([]byte, error) {
	r := moduleReader{rest: section}
	var memory []byte
	for count := r.number(); count > 0 && r.err == nil; count-- {
		r.expect(activeSegment, opI32Const)
		address := r.number() // It is signed, which is written the same for a positive number.
		r.expect(opEnd)
		data := r.take(r.number())
		if missing := address + len(data) - len(memory); missing > 0 {
			memory = append(memory, make([]byte, missing)...)
		}
		copy(memory[address:], data)
	}
	return memory, r.err
}

func appendSized(to, content []byte) []byte {
	return append(binary.AppendUvarint(to, uint64(len(content))), content...)
}

// A moduleReader takes WebAssembly apart. After an error it returns zeros.
type moduleReader struct {
	rest []byte
	err  error
}

func (r *moduleReader) take(n int) []byte {
	if r.err == nil && n > len(r.rest) {
		r.err = io.ErrUnexpectedEOF
	}
	if r.err != nil {
		return nil
	}
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}

func (r *moduleReader) number() int {
	const largest = 1 << 30
	n, length := binary.Uvarint(r.rest)
	if length <= 0 || n > largest {
		r.err = errUnexpectedModule
	}
	if r.take(length) == nil {
		return 0
	}
	return int(n)
}

func (r *moduleReader) expect(want ...byte) {
	if !bytes.Equal(r.take(len(want)), want) {
		r.err = errUnexpectedModule
	}
}
