// A search for ordinary work on which glush is slower than regexp.

package paired

import (
	"fmt"
	"strings"

	"github.com/glush/glush/bench/internal/sample"
	"github.com/glush/glush/bench/internal/suite"
)

const (
	huntCases = 1800
	huntText  = 512 << 10 // bytes of each kind
)

// Hunt pairs generated patterns with six kinds of text. A run is one compile and
// some calls, each on new text. A case is named "TEXT/CALL/CALLSxBYTES/SEED".
func Hunt(suite.Folders) (*Study, error) {
	s := &Study{Name: "hunt"}
	logs, err := s.Text("logs")
	if err != nil {
		return nil, err
	}
	prose, err := s.Text("english")
	if err != nil {
		return nil, err
	}
	rng := sample.Rand(0)
	kinds := []struct{ name, text string }{
		{"logs", string(logs[:huntText])},
		{"digits", string(sample.Text(rng, "0123456789", huntText))},
		{"zeros", strings.Repeat("\x00", huntText)},
		{"prose", string(prose)},
		{"cjk", string(sample.Chinese(rng, huntText))},
		{"binary", string(sample.Binary(rng, huntText))},
	}
	calls := []call{matchString, findSubmatch, findAll, findAllSubmatch, replaceAll}
	shapes := []struct{ calls, size int }{{1, 200}, {10, 64}, {300, 64}, {1, 4 << 10}, {24, 1 << 10}, {1, 48 << 10}}
	for seed := range huntCases {
		rng := sample.Rand(seed)
		kind, c, shape := kinds[seed%len(kinds)], calls[rng.IntN(len(calls))], shapes[rng.IntN(len(shapes))]
		pattern := sample.Pattern(rng, kind.text)
		s.add(fmt.Sprintf("%s/%s/%dx%d/%04d", kind.name, c.name, shape.calls, shape.size, seed), c.name, pattern, func() (*Work, error) {
			return c.life(pattern, shape.calls, pieces(kind.text, shape.size)), nil
		})
	}
	return s, nil
}
