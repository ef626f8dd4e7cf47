// Generated texts. They draw on PCG's raw output alone, which is specified, so
// they are the same on every machine and with every version of Go.

package corpus

import (
	"fmt"
	"math/rand/v2"
	"time"
)

const (
	generatedSize = 4 << 20 // bytes
	basesPerLine  = 60
)

type dice struct{ *rand.PCG }

func (d dice) roll(n int) int { return int(d.Uint64() % uint64(n)) }

// pick favours the earlier choices, as real traffic favours a few values.
func (d dice) pick(choices ...string) string {
	return choices[min(d.roll(len(choices)), d.roll(len(choices)))]
}

func dna() ([]byte, error) {
	d := dice{rand.NewPCG(1, 1)}
	text := make([]byte, 0, generatedSize)
	for len(text)+basesPerLine < generatedSize {
		for range basesPerLine {
			text = append(text, "aaaccggttt"[d.roll(10)]) // 40% G and C, as in the human genome
		}
		text = append(text, '\n')
	}
	return text, nil
}

// logs writes the combined log format, followed by the time taken in seconds.
func logs() ([]byte, error) {
	d := dice{rand.NewPCG(2, 2)}
	now := time.Date(2025, time.March, 14, 0, 0, 0, 0, time.UTC)
	var text []byte
	for len(text) < generatedSize {
		now = now.Add(time.Duration(d.roll(4000)) * time.Millisecond)
		text = fmt.Appendf(text, "10.%d.%d.%d - %s [%s] \"%s %s HTTP/%s\" %s %d \"%s\" \"%s\" %d.%03d\n",
			d.roll(256), d.roll(256), d.roll(256),
			d.pick("-", "-", "-", "deploy", "admin", "monitor"),
			now.Format("02/Jan/2006:15:04:05 -0700"),
			d.pick("GET", "GET", "GET", "POST", "PUT", "DELETE"), d.path(), d.pick("1.1", "2.0"),
			d.pick("200", "200", "200", "200", "304", "301", "404", "403", "500", "503"), d.roll(90_000),
			d.pick("-", "https://example.com/", "https://shop.example.org/cart"),
			d.pick("Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
				"Mozilla/5.0 (Windows NT 10.0; Win64; x64) Chrome/126.0.0.0 Safari/537.36",
				"curl/8.5.0", "Go-http-client/2.0", "Prometheus/2.53.0"),
			d.roll(3), d.roll(1000))
	}
	return wholeLines(text, generatedSize), nil
}

func (d dice) path() string {
	switch n := d.roll(1000); {
	case n < 2:
		return d.pick("/item?id=1+UNION+SELECT+name+FROM+users", "/files/../../etc/passwd", "/find?q=<script>alert(1)</script>")
	case n < 20:
		return fmt.Sprintf("/invite?to=user%d@%s", d.roll(10_000), d.pick("example.com", "mail.example.org"))
	case n < 70:
		return fmt.Sprintf("/orders/%08x-%04x-%04x-%04x-%012x",
			d.Uint64()>>32, d.roll(1<<16), d.roll(1<<16), d.roll(1<<16), d.Uint64()>>16)
	case n < 120:
		return fmt.Sprintf("/static/%016x%016x.%s", d.Uint64(), d.Uint64(), d.pick("js", "css", "png"))
	case n < 600:
		return fmt.Sprintf("/api/v%d/%s/%d", 1+d.roll(3), d.pick("users", "items", "carts", "reviews"), d.roll(100_000))
	}
	return d.pick("/", "/index.html", "/healthz", "/login", "/metrics", "/favicon.ico")
}
