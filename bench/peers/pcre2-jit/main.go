// This command is a rebar runner for PCRE2 with its JIT compiler.
package main

// #cgo CXXFLAGS: -std=c++17 -O2 -I${SRCDIR}/../internal/native
// #cgo CFLAGS: -I${SRCDIR}/../internal/native
// #cgo LDFLAGS: -lpcre2-8
// #include "native.h"
// void *compile(peer_request);
// const char *version(void);
import "C"

import (
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/peers/internal/native"
)

func main() {
	protocol.Main(func() string { return C.GoString(C.version()) }, protocol.Stateless(native.Engine(C.compile, false)))
}
