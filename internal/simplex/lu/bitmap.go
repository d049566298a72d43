package lu

// Bitmap is a set of indexes, 64 to a word. Going through it yields them in
// order, and costs little where it is empty.
type Bitmap []uint64

// NewBitmap returns an empty set for the indexes below size.
func NewBitmap(size int) Bitmap { return make(Bitmap, words(size)) }

func words(size int) int { return (size + 63) / 64 }

// Add puts k in the set.
func (b Bitmap) Add(k int32) { b[k>>6] |= 1 << (k & 63) }

// Next returns the first word from the given one on that is not empty, or len(b).
func (b Bitmap) Next(word int) int {
	if word < len(b) && b[word] != 0 {
		return word
	}
	for word+8 <= len(b) && empty((*[8]uint64)(b[word:])) {
		word += 8
	}
	for word < len(b) && b[word] == 0 {
		word++
	}
	return word
}

// previous returns the last word up to the given one that is not empty, or -1.
func (b Bitmap) previous(word int) int {
	if word >= 0 && b[word] != 0 {
		return word
	}
	for word >= 7 && empty((*[8]uint64)(b[word-7:])) {
		word -= 8
	}
	for word >= 0 && b[word] == 0 {
		word--
	}
	return word
}

func empty(w *[8]uint64) bool { return w[0]|w[1]|w[2]|w[3]|w[4]|w[5]|w[6]|w[7] == 0 }
