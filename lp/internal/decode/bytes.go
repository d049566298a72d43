package decode

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

const gzipMagic = "\x1f\x8b"

// File is an input that is in memory and decompressed. [Text] takes it without a copy.
type File struct {
	io.Reader
	Bytes string
}

// InMemory returns a file with the given content.
func InMemory(content string) File { return File{strings.NewReader(content), content} }

// Load reads all of r, within the limits.
func Load(r io.Reader) (File, error) {
	if r == nil {
		return File{}, fault.Invalid(0, "the reader is nil")
	}
	content, err := readBytes(r)
	return InMemory(content), err
}

// readBytes returns all of r, decompressed if it is gzip.
func readBytes(r io.Reader) (string, error) {
	if file, ok := r.(File); ok {
		return file.Bytes, nil
	}
	var raw interface {
		io.Writer
		String() string
	} = new(pieces)
	if f, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > fault.MaxTextBytes {
				return "", tooLarge()
			}
			whole := new(strings.Builder)
			whole.Grow(int(info.Size()))
			raw = whole
		}
	}
	if _, err := copyChecked(raw, r, fault.MaxTextBytes); err != nil {
		return "", err
	}
	text := raw.String()
	if strings.HasPrefix(text, gzipMagic) {
		return gunzip(text)
	}
	return text, nil
}

// pieces holds a stream of unknown length without the copies that a growing buffer leaves behind.
type pieces []string

func (p *pieces) Write(b []byte) (int, error) {
	*p = append(*p, string(b))
	return len(b), nil
}

func (p *pieces) String() string { return strings.Join(*p, "") }

// gunzip decompresses packed. Text that is longer than its trailer says, or
// than a model of that packed size would be, is first measured without being
// kept, so that refusing a compression bomb takes little memory.
func gunzip(packed string) (string, error) {
	const modest, usualRatio = 16 << 20, 32
	plausible := min(max(modest, usualRatio*int64(len(packed))), fault.MaxTextBytes)
	var text strings.Builder
	expected := 0
	if n := len(packed); n > 4 {
		expected = int(min(int64(binary.LittleEndian.Uint32([]byte(packed[n-4:]))), plausible))
	}
	text.Grow(expected)
	size, err := inflate(&text, packed, expected)
	if size > expected {
		text.Reset()
		size, err = inflate(io.Discard, packed, fault.MaxTextBytes)
		if err == nil {
			text.Grow(size)
			_, err = inflate(&text, packed, fault.MaxTextBytes)
		}
	}
	if err != nil && !errors.Is(err, fault.ErrLimit) {
		err = fault.Invalid(scan.LineAt(text.String(), text.Len()), "the gzip data is truncated or damaged (%v)", err).
			Advise("copy or compress the file again")
	}
	return text.String(), err
}

func inflate(w io.Writer, packed string, limit int) (int, error) {
	z, err := gzip.NewReader(strings.NewReader(packed))
	if err != nil {
		return 0, err
	}
	return copyChecked(w, z, limit)
}

// copyChecked copies r to w, and stops as soon as the whole passes limit or a
// line passes fault.MaxLineBytes. It returns the number of bytes read.
func copyChecked(w io.Writer, r io.Reader, limit int) (int, error) {
	buf := make([]byte, 32<<10)
	var total, lineBytes, feeds, returns int
	for {
		n, err := r.Read(buf)
		chunk := buf[:n]
		total += n
		if total > limit {
			return total, tooLarge()
		}
		newFeeds := bytes.Count(chunk, []byte{'\n'})
		newReturns := bytes.Count(chunk, []byte{'\r'})
		hasBreak := newFeeds+newReturns > 0
		head := n
		if hasBreak {
			head = bytes.IndexAny(chunk, "\r\n")
		}
		lineBytes += head
		if lineBytes > fault.MaxLineBytes {
			return total, fault.PastLimit(max(feeds, returns)+1, "the line is longer than the limit of %d MiB", fault.MaxLineBytes>>20).
				Advise("break it into shorter lines")
		}
		if hasBreak {
			feeds += newFeeds
			returns += newReturns
			lineBytes = n - 1 - bytes.LastIndexAny(chunk, "\r\n")
		}
		if _, err := w.Write(chunk); err != nil {
			return total, err
		}
		if err == io.EOF {
			return total, nil
		} else if err != nil {
			return total, err
		}
	}
}

func tooLarge() error {
	return fault.PastLimit(0, "the text is larger than the limit of %d MiB", fault.MaxTextBytes>>20)
}
