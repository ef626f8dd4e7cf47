package input

import (
	"bytes"
	"testing"
)

func TestNarrowEqualsPlain(t *testing.T) {
	for shift, notASCII := range map[int]uint64{0: 0xff80ff80ff80ff80, 8: 0x80ff80ff80ff80ff} {
		for odd := range 140 {
			src := make([]byte, 140)
			for i := shift / 8; i < len(src); i += 2 {
				src[i] = byte(127 - i/2)
			}
			src[odd] |= 0x80
			for size := range 70 {
				got, want, text := make([]byte, 70), make([]byte, 70), src[:140-odd%40]
				n, m := narrow(got[:size], text, notASCII, shift), plainNarrow(want[:size], text, notASCII, shift)
				if n != m || !bytes.Equal(got, want) {
					t.Fatalf("shift %d, byte %d, room %d: got %d, %q; want %d, %q", shift, odd, size, n, got, m, want)
				}
			}
		}
	}
}
