module github.com/glush/glush/bench/peers

go 1.26.0

require (
	github.com/coregx/coregex v0.12.23
	github.com/dlclark/regexp2/v2 v2.14.0
	github.com/wasilibs/go-re2 v1.13.0
)

require (
	github.com/coregx/ahocorasick v0.3.0 // indirect
	golang.org/x/sys v0.48.0 // indirect
)
