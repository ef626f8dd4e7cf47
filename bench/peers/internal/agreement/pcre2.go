// Package agreement tests glush's lookaround against PCRE2 and regexp2. This file
// binds PCRE2, since a test file cannot use cgo.
package agreement

// #cgo LDFLAGS: -lpcre2-8
// #define PCRE2_CODE_UNIT_WIDTH 8
// #include <pcre2.h>
import "C"

import (
	"fmt"
	"runtime"
	"unsafe"
)

// A PCRE2 is a compiled pattern, for one goroutine.
type PCRE2 struct {
	code *C.pcre2_code_8
	data *C.pcre2_match_data_8
}

// CompilePCRE2 compiles a pattern for UTF-8, with ^ and $ as Go has them.
func CompilePCRE2(pattern string) (*PCRE2, error) {
	// These two optimisations have been known to change answers.
	const plain = C.PCRE2_NO_START_OPTIMIZE | C.PCRE2_NO_AUTO_POSSESS
	var code C.int
	var offset C.size_t
	p := &PCRE2{}
	p.code = C.pcre2_compile_8(units(pattern), C.size_t(len(pattern)), plain|C.PCRE2_UTF|C.PCRE2_DOLLAR_ENDONLY|C.PCRE2_ALT_CIRCUMFLEX, &code, &offset, nil)
	if p.code == nil {
		return nil, fmt.Errorf("PCRE2: error %d at offset %d", code, offset)
	}
	p.data = C.pcre2_match_data_create_from_pattern_8(p.code, nil)
	runtime.AddCleanup(p, func(p PCRE2) {
		C.pcre2_match_data_free_8(p.data)
		C.pcre2_code_free_8(p.code)
	}, *p)
	return p, nil
}

// FindAt returns the offsets of the first match from an offset on and of its groups, or nil.
func (p *PCRE2) FindAt(text string, at int) ([]int, error) {
	defer runtime.KeepAlive(p)
	set := int(C.pcre2_match_8(p.code, units(text), C.size_t(len(text)), C.size_t(at), 0, p.data, nil))
	switch {
	case set == C.PCRE2_ERROR_NOMATCH:
		return nil, nil
	case set < 0:
		return nil, fmt.Errorf("PCRE2: error %d", set)
	}
	var loc []int
	for _, offset := range unsafe.Slice(C.pcre2_get_ovector_pointer_8(p.data), 2*C.pcre2_get_ovector_count_8(p.data)) {
		loc = append(loc, int(offset)) // PCRE2_UNSET becomes -1
	}
	return loc, nil
}

// units returns a copy of s whose address is not nil, even if it is empty.
func units(s string) C.PCRE2_SPTR8 { return (*C.uchar)(&append([]byte(s), 0)[0]) }
