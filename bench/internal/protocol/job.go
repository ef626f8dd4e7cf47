// A job is a task made ready to run: everything that is not the engine's work,
// such as splitting the haystack, is done here, before the clock starts.

package protocol

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
)

// An Engine compiles a job's patterns, or refuses them or the job's model.
type Engine func(*Job) (Matcher, error)

// A Matcher does a job's work once and returns the answer, or a negative number
// if it gave up. One that holds memory outside Go also has a method Free().
type Matcher interface {
	Run(*Job) int64
}

// ErrUnicode is the refusal of an engine whose \w, \d, \s and \b are ASCII only.
var ErrUnicode = errors.New(`no Unicode-aware \w, \d, \s or \b`)

// A Job is a task with its haystack in the form that its model needs.
type Job struct {
	*Task
	Work    Model    // the model, less its compiling and its number
	Factor  int      // the model's number
	Text    string   // for Split
	Strings []string // for MatchStrings, Parallel and FirstRule
	Pieces  [][]byte // for Rules
	Whole   []byte   // for StreamWhole and Unstreamed
	Before  *Job     // the warm-up of a model that [Model.After] made

	stateless bool
}

// Stateless marks an engine that learns nothing from a text. Its first search is
// as fast as any other, so a slow one needs no warm-up, and a text that it has
// searched is as good as a new one.
func Stateless(e Engine) Engine {
	return func(j *Job) (Matcher, error) {
		j.stateless = true
		return e(j)
	}
}

// runsOnce reports whether a second run would find the text learnt.
func (j *Job) runsOnce() bool { return j.Before != nil && !j.stateless }

// NewJob prepares a task.
func NewJob(t *Task) (*Job, error) {
	if base, lines := t.Model.cutAfter(); lines > 0 {
		return newJobAfter(*t, base)
	}
	j := &Job{Task: t}
	switch j.Work, j.Factor = t.Model.Factor(); j.Work {
	case Count, CountSpans, CountCaptures, Grep, GrepCaptures, Replace, Stream, RegexRedux, Lex, LexLoop:
	case Compile:
		j.Work = Count
	case Split:
		j.Text = string(t.Haystack)
	case MatchStrings, Parallel, FirstRule:
		for line := range Lines(t.Haystack) {
			j.Strings = append(j.Strings, string(line))
		}
	case Rules, CompileRules:
		j.Work, j.Pieces = Rules, slices.Collect(slices.Chunk(t.Haystack, PieceSize))
	case StreamWhole, Unstreamed:
		if len(t.Haystack) > math.MaxInt/j.Factor {
			return nil, fmt.Errorf("%d copies of the haystack do not fit in this machine's address space", j.Factor)
		}
		j.Whole = bytes.Repeat(t.Haystack, j.Factor)
	default:
		return nil, fmt.Errorf("unknown model %q", t.Model)
	}
	return j, nil
}

func newJobAfter(t Task, base Model) (*Job, error) {
	cut := t.warmUpBytes()
	t.Model = base
	warmUp, timed := t, t
	warmUp.Haystack, timed.Haystack = t.Haystack[:cut], t.Haystack[cut:]
	j, err := NewJob(&timed)
	if err == nil {
		j.Before, err = NewJob(&warmUp)
	}
	return j, err
}

// Unsupported is the refusal of an engine that cannot do the job's kind of work.
func (j *Job) Unsupported() error {
	return fmt.Errorf("model %s: %w", j.Model, errors.ErrUnsupported)
}

// Lines yields the lines of text, without their LF or CRLF.
func Lines(text []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for rest := text; len(rest) > 0; {
			end := bytes.IndexByte(rest, '\n')
			if end < 0 {
				end = len(rest)
			}
			line := rest[:end]
			if rest = rest[min(end+1, len(rest)):]; end > 0 && line[end-1] == '\r' {
				line = line[:end-1]
			}
			if !yield(line) {
				return
			}
		}
	}
}

// Bind returns one run of the job's timed work on e. Unless the model times
// compiling, it compiles now, and searches the text of j.Before.
func (j *Job) Bind(e Engine) (func() (int64, error), error) {
	if !j.Model.Compiles() {
		m, err := e(j)
		if err == nil && j.runsOnce() {
			touchHeap()
			m.Run(j.Before)
		}
		return func() (int64, error) { return m.Run(j), nil }, err
	}
	return func() (int64, error) {
		m, err := e(j)
		if err != nil {
			return 0, err
		}
		if f, ok := m.(interface{ Free() }); ok {
			defer f.Free()
		}
		return m.Run(j), nil
	}, nil
}
