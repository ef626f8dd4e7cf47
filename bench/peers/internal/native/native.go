// Package native makes a runner of an engine that is written in C or C++.
package native

// #cgo CXXFLAGS: -std=c++17 -O2
// #include <stdlib.h>
// #include "native.h"
import "C"

import (
	"errors"
	"slices"
	"unicode/utf8"
	"unsafe"

	"github.com/glush/glush/bench/internal/protocol"
)

var works = map[protocol.Model]C.peer_work{
	protocol.Count:         C.COUNT,
	protocol.CountSpans:    C.COUNT_SPANS,
	protocol.CountCaptures: C.COUNT_CAPTURES,
	protocol.Grep:          C.GREP,
	protocol.GrepCaptures:  C.GREP_CAPTURES,
	protocol.MatchStrings:  C.MATCH_STRINGS,
	protocol.Rules:         C.RULES,
}

// Engine wraps a peer_compiler. Unless the engine has sets, several patterns
// reach it as one alternation, for any work but rules.
func Engine(compiler unsafe.Pointer, hasSets bool) protocol.Engine {
	// A runner has one job. Copying it to C's memory, where it stays until the
	// process ends, falls in the first warm-up run.
	var job *protocol.Job
	var request C.peer_request
	var texts, before C.peer_list
	return func(j *protocol.Job) (protocol.Matcher, error) {
		if j != job {
			work, ok := works[j.Work]
			if !ok {
				return nil, j.Unsupported()
			}
			if j.Unicode && (!validText(j) || j.Before != nil && !validText(j.Before)) {
				return nil, errors.New("the text is not valid UTF-8")
			}
			patterns := j.Patterns
			if !hasSets && j.Work != protocol.Rules {
				patterns = []string{j.Alternation()}
			}
			job, texts = j, textsOf(j)
			if j.Before != nil {
				before = textsOf(j.Before)
			}
			request = C.peer_request{
				work: work, patterns: list(patterns), ignore_case: C.bool(j.IgnoreCase),
				utf8: C.bool(j.Unicode), unicode_classes: C.bool(j.NeedsUnicodeClasses()),
			}
		}
		var message *C.char
		m := C.peer_compile(C.peer_compiler(compiler), request, &message)
		if m == nil {
			defer C.free(unsafe.Pointer(message))
			return nil, errors.New(C.GoString(message))
		}
		return matcher{m, request.work, j, texts, before}, nil
	}
}

type matcher struct {
	handle        unsafe.Pointer
	work          C.peer_work
	job           *protocol.Job
	texts, before C.peer_list // of the job, and of its warm-up
}

func (m matcher) Run(j *protocol.Job) int64 {
	if j == m.job.Before {
		m.texts = m.before
	}
	return int64(C.peer_run(m.handle, m.work, m.texts))
}

func (m matcher) Free() { C.peer_free(m.handle) }

// validText reports whether the engines may trust the text, as their fastest
// UTF-8 modes do.
func validText(j *protocol.Job) bool {
	return utf8.Valid(j.Haystack) && !slices.ContainsFunc(j.Pieces, func(p []byte) bool { return !utf8.Valid(p) })
}

func textsOf(j *protocol.Job) C.peer_list {
	switch j.Work {
	case protocol.MatchStrings:
		return list(j.Strings)
	case protocol.Rules:
		return list(j.Pieces)
	}
	return list([][]byte{j.Haystack})
}

func list[T string | []byte](items []T) C.peer_list {
	// C.malloc never returns nil, and the slice is as long as its allocation.
	ends := unsafe.Slice((*C.size_t)(C.malloc(C.size_t(len(items)+1)*C.sizeof_size_t)), len(items)+1)
	var bytes []byte
	for i, item := range items {
		bytes = append(bytes, item...)
		ends[i] = C.size_t(len(bytes))
	}
	return C.peer_list{bytes: (*C.char)(C.CBytes(bytes)), ends: &ends[0], len: C.size_t(len(items))}
}
