package filetype

// builtin has a line for each type: its names, a colon, and its globs.
const builtin = `ada: *.adb *.ads
asciidoc: *.adoc *.asc *.asciidoc
asm: *.s *.S *.asm
awk: *.awk
bat batch cmd: *.bat *.cmd
bazel: *.bzl *.bazel *.bazelrc BUILD WORKSPACE
c: *.c *.h *.H *.c.in *.h.in
clojure: *.clj *.cljc *.cljs *.cljx
cmake: *.cmake CMakeLists.txt
config: *.cfg *.conf *.config *.ini
cpp: *.cc *.cpp *.cxx *.C *.h *.hh *.hpp *.hxx *.H *.inl *.h.in *.hpp.in *.cpp.in
crystal: *.cr *.ecr
cs csharp: *.cs
css: *.css *.scss
csv: *.csv
cuda: *.cu *.cuh
cython: *.pyx *.pxd *.pxi
d: *.d
dart: *.dart
diff: *.diff *.patch
docker: *Dockerfile*
elisp: *.el
elixir: *.ex *.exs *.eex *.heex *.leex
elm: *.elm
erlang: *.erl *.hrl
fish: *.fish
fortran: *.[fF] *.[fF]77 *.[fF]90 *.[fF]95
fsharp: *.fs *.fsi *.fsx
gleam: *.gleam
go: *.go
gradle: *.gradle *.gradle.kts gradle.properties gradlew
graphql: *.graphql *.graphqls
groovy: *.groovy *.gradle
gzip: *.gz *.tgz
h: *.h *.hh *.hpp
haskell hs: *.hs *.lhs *.hsc
html: *.html *.htm *.ejs
java: *.java *.jsp *.jspx *.properties
jinja: *.j2 *.jinja *.jinja2
js: *.js *.jsx *.mjs *.cjs *.vue
json: *.json *.sarif composer.lock
jsonl: *.jsonl
julia jl: *.jl
jupyter: *.ipynb
kotlin: *.kt *.kts
lean: *.lean
less: *.less
license: LICEN[CS]E LICEN[CS]E[.-]* COPYING COPYING[.-]* COPYRIGHT NOTICE PATENTS
lisp: *.lisp *.lsp *.el *.scm
lock: *.lock package-lock.json
log: *.log
lua: *.lua
m4: *.m4 *.ac
make: [Mm]akefile [Mm]akefile.* GNUmakefile *.mk *.mak
man: *.[0-9]
markdown md: *.md *.markdown *.mdx *.mdown *.mkd
matlab: *.m
meson: meson.build meson.options meson_options.txt
minified: *.min.js *.min.css *.min.html
nim: *.nim *.nims *.nimble
nix: *.nix
objc: *.m *.h
objcpp: *.mm *.h
ocaml: *.ml *.mli *.mll *.mly
org: *.org *.org_archive
pascal: *.pas *.pp *.dpr *.lpr *.inc
perl: *.pl *.pm *.t *.PL *.perl
php: *.php *.php[3-8] *.phtml
po: *.po
proto protobuf: *.proto
ps: *.ps1 *.psm1 *.psd1
py python: *.py *.pyi
qml: *.qml
r: *.[rR] *.[rR]md *.[rR]nw
racket: *.rkt
readme: README* *README
rst: *.rst
ruby: *.rb *.rbw *.rake *.gemspec Gemfile Rakefile config.ru
rust: *.rs
sass: *.sass *.scss
scala: *.scala *.sbt
sh: *.sh *.bash *.zsh *.ksh *.csh *.tcsh *.env *.bashrc .bash_profile .bash_login .bash_logout .profile .zshrc .zshenv .zprofile
solidity: *.sol
sql: *.sql *.psql
svelte: *.svelte
svg: *.svg
swift: *.swift
systemd: *.service *.socket *.timer *.target *.mount *.path *.slice
tcl: *.tcl
tex: *.tex *.ltx *.sty *.cls *.bib *.dtx *.ins
tf: *.tf *.tfvars *.tf.json
thrift: *.thrift
toml: *.toml Cargo.lock
ts typescript: *.ts *.tsx *.mts *.cts
txt: *.txt
typst: *.typ
vb: *.vb
verilog: *.v *.vh *.sv *.svh
vhdl: *.vhd *.vhdl
vim vimscript: *.vim .vimrc .gvimrc vimrc
vue: *.vue
xml: *.xml *.xsd *.xsl *.xslt *.xhtml *.dtd *.rng
yacc: *.y
yaml: *.yaml *.yml
zig: *.zig
zsh: *.zsh .zshrc .zshenv .zprofile .zlogin .zlogout
`
