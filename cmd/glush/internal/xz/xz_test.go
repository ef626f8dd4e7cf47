package xz

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	writer "github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

func decodeAll(data []byte) ([]byte, error) {
	decode := DecodeLZMA
	if bytes.HasPrefix(data, []byte(Magic[:1])) {
		decode = Decode
	}
	var text []byte
	for piece, err := range decode(bufio.NewReader(bytes.NewReader(data))) {
		if err != nil || len(text) > 1<<24 {
			return text, err
		}
		text = append(text, piece...)
	}
	return text, nil
}

// sample returns a text with words, runs, far copies and stretches that cannot be compressed.
func sample(size int) []byte {
	rng := rand.New(rand.NewPCG(1, 2))
	var text []byte
	for len(text) < size {
		switch n := rng.IntN(4000); {
		case n == 0 && size > 1<<17:
			for range 70_000 {
				text = append(text, byte(rng.Uint32()))
			}
		case n < 400:
			text = append(text, bytes.Repeat([]byte("ab "[:1+n%3]), n/3)...)
		case n < 1600 && len(text) > 0:
			from := rng.IntN(len(text))
			text = append(text, text[from:min(from+n%40, len(text))]...)
		default:
			text = fmt.Appendf(text, "word%d\n", n%70)
		}
	}
	return text[:size]
}

func compress(t *testing.T, text []byte, options string) []byte {
	t.Helper()
	if _, err := exec.LookPath("xz"); err != nil {
		t.Skip("needs xz")
	}
	cmd := exec.Command("xz", strings.Fields(options)...)
	cmd.Stdin = bytes.NewReader(text)
	data, err := cmd.Output()
	if err != nil {
		t.Fatal(options, err)
	}
	return data
}

func TestAgainstTheProgram(t *testing.T) {
	for _, size := range []int{0, 1, 5000, 1_600_000} {
		text := sample(size)
		for _, options := range []string{
			"--lzma2=preset=0,dict=1MiB", "-2 -Csha256", "-1 -Cnone --block-size=70000", "-1 -T2 -Ccrc32 --block-size=200000", "--lzma2=dict=4KiB,lc=0,lp=4,pb=4", "--lzma2=dict=96KiB,lc=4,pb=0",
			"-1 -Flzma", "-Flzma --lzma1=dict=4KiB,lc=1,lp=2",
		} {
			if got, err := decodeAll(compress(t, text, options)); err != nil || !bytes.Equal(got, text) {
				t.Errorf("%s on %d bytes: %d bytes, %v", options, size, len(got), err)
			}
		}
	}
}

func TestNumberEqualsPlain(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	in, tree := new(inputBuffer), new(tree)
	for i := range in {
		in[i] = byte(rng.Uint32())
	}
	fill(tree[:])
	twin := *tree
	r := rangeDecoder{1<<32 - 1, 1 << 30, inputSize - 1000} // so that the input goes round
	for range 20_000 {
		limit := uint32(2) << rng.IntN(8)
		want, wantValue := r.plainNumber(in, &twin, limit)
		got, value := number(r, in, tree, limit)
		if got != want || value != wantValue || *tree != twin {
			t.Fatalf("from %v below %d: got %v and %d, want %v and %d", r, limit, got, value, want, wantValue)
		}
		r = got
	}
}

func TestACutStreamGivesItsText(t *testing.T) {
	text := sample(4000)
	for _, options := range []string{"-1", "-1 -Flzma"} {
		data, most := compress(t, text, options), 0
		for n := 1; n < len(data); n++ {
			got, err := decodeAll(data[:n])
			if err == nil || !bytes.HasPrefix(text, got) || len(got) < most {
				t.Fatalf("%s, cut at %d of %d: %d bytes after %d, %v", options, n, len(data), len(got), most, err)
			}
			most = len(got)
		}
		if most != len(text) {
			t.Errorf("%s: without its last byte, the stream gives only %d bytes", options, most)
		}
	}
}

func TestEveryChangedByteIsNoticed(t *testing.T) {
	data := compress(t, sample(1000), "-1")
	for i := 1; i < len(data); i++ {
		changed := bytes.Clone(data)
		changed[i] ^= 0x10
		if _, err := decodeAll(changed); err == nil {
			t.Errorf("a change at %d of %d passes", i, len(data))
		}
	}
}

func TestOtherFiltersAreNamed(t *testing.T) {
	for options, want := range map[string]UnsupportedError{"--x86 --lzma2=preset=0": "the xz filter x86", "--delta --lzma2=preset=0": "the xz filter delta"} {
		if _, err := decodeAll(compress(t, sample(99), options)); !errors.Is(err, want) {
			t.Errorf("%s: %v", options, err)
		}
	}
}

// The input is decoded as it is, which must end, and after a library has compressed it.
func FuzzDecode(f *testing.F) {
	f.Add(sample(300))
	f.Add([]byte("\x5d\x00\x10\x00\x00\xff\xff\xff\xff\xff\xff\xff\xff\x00\x30\xc1\xfb\xff\xff\xff\xe0\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, text []byte) {
		_, _ = decodeAll(text) // any result will do
		var modern, old bytes.Buffer
		w, err := writer.WriterConfig{DictCap: 4096}.NewWriter(&modern)
		sized, errSized := lzma.WriterConfig{DictCap: 4096, SizeInHeader: true, Size: int64(len(text))}.NewWriter(&old)
		if err != nil || errSized != nil || len(text) == 0 {
			t.Skip()
		}
		if _, err := io.MultiWriter(w, sized).Write(text); errors.Join(err, w.Close(), sized.Close()) != nil {
			t.Skip()
		}
		for _, data := range [][]byte{modern.Bytes(), old.Bytes()} {
			if got, err := decodeAll(data); err != nil || !bytes.Equal(got, text) {
				t.Errorf("%q became %q, %v", text, got, err)
			}
			data[len(data)/2] ^= text[0]
			_, _ = decodeAll(data)
		}
	})
}
