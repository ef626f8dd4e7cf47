package engine

import (
	"regexp"
	"testing"

	"github.com/glush/glush/engine/internal/scan"
)

func TestCacheLimit(t *testing.T) {
	const pattern, limit = `[ab]*a[ab]{9}c`, 64 << 10
	text := coinFlips(1<<17) + "c"
	want := regexp.MustCompile(pattern).MatchString(text[len(text)-20:])
	var all []*Regexp
	for range 6 {
		re, err := CompileWith(pattern, Options{Disable: Prefilter})
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, re)
	}
	search := func() (held int) {
		for _, re := range all {
			// A cache grows once the NFA has read enough text in its stead.
			for range 5 {
				if re.MatchString(text) != want {
					t.Fatal("the answer is wrong")
				}
			}
			held += re.Explain().CacheBytes
		}
		return held
	}
	if held := search(); held < 2*limit {
		t.Fatalf("without a limit the caches hold only %d bytes", held)
	}
	old := SetCacheLimit(limit)
	defer SetCacheLimit(old)
	if old != scan.DefaultProcessLimit || SetCacheLimit(-1) != limit || scan.Process.Used() > limit {
		t.Fatalf("the limit was %d and is %d, with %d bytes in use", old, SetCacheLimit(-1), scan.Process.Used())
	}
	const few = 6 * 2 << 10 // for the states that each keeps whatever the limit
	if held := search(); held > limit+few {
		t.Errorf("the caches hold %d bytes", held)
	}
}
