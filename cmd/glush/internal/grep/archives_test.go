package grep

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

func TestArchivesOfOtherPrograms(t *testing.T) {
	var text strings.Builder
	for n := range 60_000 {
		fmt.Fprintln(&text, n*7919%100_003, n)
	}
	for _, command := range []string{"gzip -1", "bzip2 -1", "xz -0", "xz -0 -Flzma", "zstd -1", "lz4 -B4"} {
		t.Run(command, func(t *testing.T) {
			cmd := exec.Command(words(command)[0], words(command)[1:]...)
			cmd.Stdin = strings.NewReader(text.String())
			out, err := cmd.Output()
			if err != nil {
				t.Skip(err)
			}
			data := string(out)
			inTree(t, map[string]string{"whole": data, "twice": data + data, "cut": data[:len(data)/2], "padded": data + strings.Repeat("\x00", 512)})
			call{}.expect(t, []example{
				{"--decompress -c . whole padded", "whole:60000\npadded:60000\n", 0, ""},
				{"--decompress ·9000$ cut", "68864 9000\n", 2, "cut: damaged"},
				{"^68864·9000$ whole", "", 1, "try --decompress"},
			})
			twice := example{"--decompress -c . twice", "120000\n", 0, ""}
			if strings.Contains(command, "lzma") { // the format has only one stream
				twice = example{"--decompress ·9000$ twice", "68864 9000\n", 2, "more data follows"}
			}
			call{}.expect(t, []example{twice})
		})
	}
}

func TestOtherCompressionIsNamed(t *testing.T) {
	inTree(t, map[string]string{"a.Z": "\x1f\x9d\x90", "a.lz": "LZIP\x01\x0c", "a.br": "\x0b\x01\x80", "a.zip": "PK\x03\x04\x00"})
	call{}.expect(t, []example{
		{"--decompress x a.Z", "", 2, "compressed with compress, which is not supported"},
		{"--decompress x a.lz", "", 2, "compressed with lzip, which is not supported"},
		{"--decompress x a.br", "", 2, "compressed with brotli, which is not supported"},
		{"--decompress x a.zip", "", 1, "compressed with zip, which is not supported"},
		{"x a.lz", "", 1, "compressed with lzip, which is not supported"},
	})
}

func TestRipgrepReportsAnArchiveWithADamagedStart(t *testing.T) {
	for _, name := range words("a.gz a.bz2 a.xz a.zst a.lz4 a.lzma") {
		inTree(t, map[string]string{name: "x is no signature at all\n"})
		call{name: "rg"}.expect(t, []example{{"-z x " + name, "", 2, name + ": "}})
	}
}
