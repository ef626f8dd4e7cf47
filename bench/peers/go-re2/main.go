// This command is a rebar runner for github.com/wasilibs/go-re2.
package main

import (
	"github.com/wasilibs/go-re2"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/peers/internal/version"
)

func main() {
	protocol.Main(func() string { return version.Of("github.com/wasilibs/go-re2") }, protocol.LikeRegexp(re2.Compile))
}
