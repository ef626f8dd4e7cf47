// What Go sees of an engine that is written in C or C++.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { COUNT, COUNT_SPANS, COUNT_CAPTURES, GREP, GREP_CAPTURES, MATCH_STRINGS, RULES } peer_work;

// A list of strings that lie end to end.
typedef struct {
	const char *bytes;
	const size_t *ends;
	size_t len;
} peer_list;

typedef struct {
	peer_work work;
	peer_list patterns;
	bool ignore_case;
	bool utf8;            // characters, not bytes
	bool unicode_classes; // \w \d \s \b cover all scripts
} peer_request;

// A peer_compiler returns a Matcher (see matcher.h), or throws its refusal.
typedef void *(*peer_compiler)(peer_request);

// peer_compile returns a matcher, or NULL and a message to be freed.
void *peer_compile(peer_compiler, peer_request, char **error);

// peer_run does the work on each text and returns the sum, or -1 if the engine gave up.
int64_t peer_run(void *matcher, peer_work, peer_list texts);

void peer_free(void *matcher);

#ifdef __cplusplus
}
#endif
