package glob

// A Signature is a Bloom filter of the pairs of adjacent bytes in a name, with
// a slash for each of its ends. A name can match a glob only if its signature
// has all the bits of the glob's, which rejects most of a long list of globs at
// one instruction each.
type Signature uint64

const edge = '/'

func pair(a, b byte) Signature {
	const golden = 0x9e3779b1 // Fibonacci hashing keeps the product's top six bits
	return 1 << ((uint32(a)<<8 | uint32(b)) * golden >> 26)
}

// SignatureOf returns the signature of a name.
func SignatureOf(name string) Signature {
	var s Signature
	last := byte(edge)
	for i := range len(name) {
		s |= pair(last, name[i])
		last = name[i]
	}
	return s | pair(last, edge)
}

// Signature returns the bits that every matching name has.
func (g Glob) Signature() Signature {
	var s Signature
	last, known := byte(edge), true
	for rest := g.pattern; rest != ""; {
		c := rest[0]
		rest = rest[1:]
		switch c {
		case '[':
			after, _, closed := g.dialect.bracket(rest, 0)
			if closed {
				rest = after
			}
			known = false
		case '*', '?':
			known = false
		case '\\':
			rest, known = rest[min(1, len(rest)):], false
		default:
			if known {
				s |= pair(last, c)
			}
			last, known = c, true
		}
	}
	if known {
		s |= pair(last, edge)
	}
	return s
}
