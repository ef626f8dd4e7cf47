package literal

// A fixed model of text. A literal's own bytes tell which script it will be
// searched in, so each byte has the frequency of the texts in which it is at
// home: ASCII that of a blend of English, source code and logs, 0xD0 and 0xD1
// that of Russian, 0xE4 to 0xE9 that of Chinese. The figures are rough, and
// the whole adds up to more than one.

import "math/bits"

// frequency holds occurrences per byte of text.
var frequency = func() (f [256]float32) {
	per10k := func(count float32, bytes string) {
		for i := range len(bytes) {
			f[bytes[i]] = count / 10000
		}
	}
	between := func(count float32, lo, hi int) {
		for b := lo; b <= hi; b++ {
			f[b] = count / 10000
		}
	}
	between(0.1, 0x00, 0xFF)

	letters := [26]float32{
		470, 95, 210, 230, 740, 160, 130, 260, 430, 10, 50, 260, 160,
		430, 450, 150, 8, 410, 410, 560, 190, 70, 110, 35, 120, 9,
	}
	capitals := [26]float32{
		40, 16, 26, 20, 32, 16, 12, 16, 45, 4, 5, 20, 20,
		24, 24, 22, 2, 24, 40, 42, 11, 9, 15, 6, 8, 2,
	}
	for i := range letters {
		f['a'+i], f['A'+i] = letters[i]/10000, capitals[i]/10000
	}
	per10k(1300, " ")
	per10k(250, "\n")
	per10k(150, "\t.0")
	per10k(100, ",1")
	per10k(60, "()\"/:=-_2")
	per10k(35, "3456789'")
	per10k(20, "{}[];*?\r")
	per10k(10, "<>!&+\\")
	per10k(4, "#%|`$")
	per10k(1, "@^~")

	// Continuation bytes are spread evenly in Chinese, but for its commonest
	// characters and punctuation. In Russian they name the letter: а to п are
	// 0xB0 to 0xBF, р to я 0x80 to 0x8F, and the capitals lie between.
	between(60, 0x80, 0xBF)
	russian := [32]float32{
		340, 75, 180, 75, 135, 360, 50, 70, 270, 50, 145, 170, 140, 270, 450, 115,
		190, 220, 290, 120, 12, 40, 16, 65, 38, 14, 2, 80, 90, 20, 26, 90,
	}
	for i, count := range russian {
		f[0x80+(0x30+i)%0x40] = 40.0/10000 + count/10000
	}
	per10k(200, "\x9A\xB8\xBA\xBC")

	between(10, 0xC2, 0xF0)
	per10k(100, "\xC3\xE3\xEF")
	per10k(30, "\xE2")
	per10k(1400, "\xCE\xCF\xD1\xD7\xD8\xD9\xE0") // Greek, Russian, Hebrew, Arabic, Indic
	per10k(2900, "\xD0")
	per10k(550, "\xE4\xE5\xE6\xE7\xE8")
	per10k(250, "\xE9\xEA\xEB\xEC\xED")
	return f
}()

// maxNonASCII is the share of bytes above 0x7F in Russian or Chinese text.
const maxNonASCII = 0.85

// Frequency estimates the share of a text's bytes that are in the set.
func (s ByteSet) Frequency() float64 { return float64(s.frequency()) }

func (s *ByteSet) frequency() float32 {
	ascii := min(sumOfWord(0, s[0])+sumOfWord(1, s[1]), 1)
	if s[2]|s[3] == 0 {
		return ascii
	}
	return either(ascii, min(sumOfWord(2, s[2])+sumOfWord(3, s[3]), maxNonASCII))
}

// sumOfWord adds up the frequencies of the bytes in word i of a set, four at a time.
func sumOfWord(i int, word uint64) (sum float32) {
	for word != 0 {
		shift := bits.TrailingZeros64(word) & 60
		sum += sumsOfFour[i&3<<4+shift>>2][word>>shift&15]
		word &^= 15 << shift
	}
	return sum
}

// sumsOfFour has for each four neighbouring bytes the frequency of each subset.
var sumsOfFour = func() (sums [64][16]float32) {
	for i := range sums {
		for subset := 1; subset < 16; subset++ {
			sums[i][subset] = sums[i][subset&(subset-1)] + frequency[4*i+bits.TrailingZeros(uint(subset))]
		}
	}
	return sums
}()

// strayRate is how often a byte beyond ASCII follows text that is ASCII.
const strayRate = 0.01

// frequencyAt is the frequency of set k. A set that is all the bytes beyond ASCII
// stands for the rest of a wide class, and says nothing about the text's script.
func (n Literal) frequencyAt(k int) float32 {
	if n[k] == highBytes && k > 0 && n[0][2]|n[0][3] == 0 {
		return strayRate
	}
	return n[k].frequency()
}

// Counts are the frequencies of the bytes in a sample of text.
type Counts [256]float32

// Count returns the frequencies in a sample. The model counts as a few bytes of it,
// and so ranks the bytes that it lacks.
func Count(sample string) *Counts {
	const modelWeight = 16
	c := new(Counts)
	for i := range len(sample) {
		c[sample[i]]++
	}
	for b := range c {
		c[b] = (c[b] + modelWeight*frequency[b]) / float32(len(sample)+modelWeight)
	}
	return c
}

func (c *Counts) frequency(s *ByteSet) (sum float32) {
	for b := range s.all() {
		sum += c[b]
	}
	return min(sum, 1)
}

// Rate estimates how often one of some short literals occurs, by the rarest set of each.
func (c *Counts) Rate(literals []Literal) float64 {
	var sum float32
	for _, n := range literals {
		least := float32(1)
		for k := range n {
			least = min(least, c.frequency(&n[k]))
		}
		sum += least
	}
	return float64(min(sum, 1))
}

// either returns the chance of one or both of two independent events.
func either(p, q float32) float32 { return p + q - p*q }

// Kinds of byte that tend to follow one another.
var (
	digitBytes   = ByteSet{0: 0x3FF << '0'}
	capitalBytes = ByteSet{1: (1<<26 - 1) << ('A' - 64)}
	wordBytes    = ByteSet{0: 1 << ' ', 1: (1<<26-1)<<('A'-64) | (1<<26-1)<<('a'-64)}
	highBytes    = ByteSet{2: 1<<64 - 1, 3: 1<<64 - 1}
)

// after turns p, the frequency of set k, into the chance that it matches given
// that the sets before it did.
func (n Literal) after(k int, p float32) float32 {
	both := n[k].Union(n[k-1])
	var odds float32
	switch {
	case both.within(&digitBytes):
		odds = 20
	case both.within(&capitalBytes):
		odds = 10
	case both.within(&highBytes):
		odds = 3 + float32(min(k, 4))
	case n[k].Len() > 8:
		odds = 1 // a wide class says little about its neighbours
	case both.within(&wordBytes):
		odds = 2 + 2*float32(min(k, 3)) // a literal is likely a word, not random letters
	default:
		odds = 4
	}
	return p * odds / (1 + p*(odds-1))
}

// rate estimates the occurrences of n per byte.
func (n Literal) rate() float64 {
	rate := 1.0
	var p float32
	for k := range n {
		if k == 0 || n[k] != n[k-1] {
			p = n.frequencyAt(k)
		}
		if k == 0 {
			rate = float64(p)
		} else {
			rate *= float64(n.after(k, p))
		}
	}
	return rate
}

// Rate estimates the share of the offsets of a typical text at which one of
// the literals occurs.
func Rate(literals []Literal) float64 {
	sum := 0.0
	for _, n := range literals {
		sum += n.rate()
	}
	return min(sum, 1)
}
