package input

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
)

func FuzzDecodersAgreeWithTheLibrary(f *testing.F) {
	for _, enc := range []encoding.Encoding{utf16LE, utf16BE, encoding.Nop} {
		text, _ := enc.NewEncoder().String(strings.Repeat("The quick brown fox jumps over the lazy dog, and on. ", 3) + "é中😀\n")
		f.Add(text + text + "\x00\xd8\xd8\x00\x00\xdc\x00\xdc\xdc\x00\xd8")
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, enc := range []encoding.Encoding{utf16LE, utf16BE, charmap.Windows1252, charmap.KOI8R, charmap.CodePage037, japanese.ShiftJIS} {
			want, err := enc.NewDecoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			for _, src := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
				if err := iotest.TestReader(&transcoder{src: src, decoder: decoderOf(enc), buf: make([]byte, 200)}, []byte(want)); err != nil {
					t.Errorf("%v, in small pieces: %v", enc, err)
				}
			}
			got, err := io.ReadAll(&transcoder{src: strings.NewReader(text), decoder: decoderOf(enc), buf: make([]byte, 200)})
			if err != nil || string(got) != want {
				t.Errorf("%v: got %q, %v, want %q", enc, got, err, want)
			}
		}
	})
}
