// The corpus texts that a run has drawn on.

package sample

import "github.com/glush/glush/corpus"

// Sources loads each corpus text once, and lists them for the saved results.
type Sources struct{ Texts []corpus.Text }

// Text returns the named corpus text.
func (s *Sources) Text(name string) ([]byte, error) {
	for _, t := range s.Texts {
		if t.Name == name {
			return t.Data, nil
		}
	}
	t, err := corpus.Load(name)
	if err == nil {
		s.Texts = append(s.Texts, t)
	}
	return t.Data, err
}
