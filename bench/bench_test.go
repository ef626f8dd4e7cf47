package bench

import (
	"testing"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/report"
	"github.com/glush/glush/bench/internal/suite"
)

func TestPagesHaveEverySection(t *testing.T) {
	if err := report.CheckPages(".."); err != nil {
		t.Error(err)
	}
}

// BenchmarkSuite runs the built-in suite on regexp and glush, in this process.
func BenchmarkSuite(b *testing.B) { benchmark(b, suite.Builtin(""), engines.Regexp, engines.Glush) }

// BenchmarkHostile shows that ten times the text costs glush ten times the time.
func BenchmarkHostile(b *testing.B) {
	benchmark(b, suite.Hostile(), engines.Glush, engines.NoPrefilter)
}

func benchmark(b *testing.B, s *suite.Suite, names ...string) {
	for _, w := range s.Workloads {
		for _, name := range names {
			b.Run(w.Name+"/engine="+name, func(b *testing.B) {
				if w.Missing != nil {
					b.Skip(w.Missing)
				}
				if w.Want == nil {
					w.Want = new(bind(b, w, engines.Regexp)())
				}
				work := bind(b, w, name)
				work()
				b.SetBytes(w.TimedBytes())
				b.ReportAllocs()
				for b.Loop() {
					if got := work(); got != *w.Want {
						b.Fatalf("answered %d, want %d", got, *w.Want)
					}
				}
			})
		}
	}
}

func bind(b *testing.B, w *suite.Workload, name string) func() int64 {
	check := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	e, err := engines.Lookup(name)
	check(err)
	w.LikeRegexp = true
	j, err := protocol.NewJob(&w.Task)
	check(err)
	work, err := j.Bind(e)
	check(err)
	return func() int64 {
		answer, err := work()
		check(err)
		return answer
	}
}
