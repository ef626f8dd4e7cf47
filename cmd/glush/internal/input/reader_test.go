package input

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// open returns a reader of text in a file or, if piped is set, from a pipe.
func open(t *testing.T, text string, piped bool, opt Options) *Reader {
	t.Helper()
	path := filepath.Join(t.TempDir(), "text")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	r := NewReader(&opt)
	if err := r.Open(path, true); err != nil {
		t.Fatal(err)
	}
	r.regular = !piped
	t.Cleanup(r.Close)
	return r
}

func FuzzBlocksAreWholeLines(f *testing.F) {
	for size := range uint8(12) {
		f.Add("one\n\nthree and more\n4\n5\nlast", size, size%2 == 0)
		f.Add("\xef\xbb\xbfone\ntwo\nthree\n", size, size%3 == 0)
	}
	f.Fuzz(func(t *testing.T, text string, size uint8, piped bool) {
		marked := strings.HasPrefix(text, "\ufeff")
		r := open(t, text, piped, Options{BlockSize: int(size), BOM: marked})
		var got []byte
		if marked {
			got = []byte("\ufeff")
		}
		for b := new(Block); ; {
			err := r.Next(b)
			if errors.Is(err, io.EOF) {
				break
			}
			if err != nil || b.Load() != nil || b.Offset != int64(len(got)) {
				t.Fatalf("block at %d, want %d: %v", b.Offset, len(got), err)
			}
			if got = append(got, b.Data...); len(got) < len(text) && !bytes.HasSuffix(got, []byte("\n")) {
				t.Fatalf("block %q ends inside a line", b.Data)
			}
		}
		if string(got) != text {
			t.Errorf("read %q, want %q", got, text)
		}
	})
}

func TestEncodingNames(t *testing.T) {
	for name, c := range map[string][2]string{
		"Latin-1": {"\xe9\x93", "é“"}, "ISO_8859-2": {"\xb3", "ł"}, "windows-1251": {"\xe6", "ж"}, "CP1252": {"\x80", "€"}, "ibm850": {"\x82", "é"},
		"koi8-r": {"\xd6", "ж"}, "EUC-JP": {"\xc6\xfc", "日"}, "gbk": {"\xc8\xd5", "日"}, "GB18030": {"\xc8\xd5", "日"}, "big5": {"\xa4\xe9", "日"},
		"euc-kr": {"\xb0\xa1", "가"}, "UTF-16BE": {"\x04\x36", "ж"}, "utf-32le": {"\x36\x04\x00\x00", "ж"},
	} {
		enc, err := LookupEncoding(name)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := open(t, c[0], false, Options{Encoding: enc}).ReadAll(); got != c[1] {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, c[1])
		}
	}
}

func TestLineLimit(t *testing.T) {
	for _, piped := range []bool{false, true} {
		opt := Options{BlockSize: 16, MaxLine: 100}
		if _, err := open(t, "a\n"+strings.Repeat("x", 100)+"\nb\n", piped, opt).ReadAll(); err != nil {
			t.Errorf("piped %v: %v", piped, err)
		}
		_, err := open(t, "a\n"+strings.Repeat("x", 200)+"\nb\n", piped, opt).ReadAll()
		if err == nil || !strings.Contains(err.Error(), "at byte 2 is longer than the limit of 100 bytes") {
			t.Errorf("piped %v: %v", piped, err)
		}
	}
}

// Whatever an input claims to be, reading it ends in text or in an error.
func FuzzSniff(f *testing.F) {
	for _, s := range slices.Concat(archives, byteOrderMarks) {
		f.Add(s.start + "\x00\x01text\n")
	}
	f.Add("plain\n")
	f.Fuzz(func(t *testing.T, data string) {
		text, err := open(t, data, true, Options{Decompress: true, BOM: true, BlockSize: 64, MaxLine: 1 << 20}).ReadAll()
		if strings.HasPrefix(data, "p") && (text != data || err != nil) {
			t.Errorf("plain %q became %q, %v", data, text, err)
		}
	})
}
