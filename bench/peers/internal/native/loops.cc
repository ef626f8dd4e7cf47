// The models' loops. They are on this side so that a run costs one cgo call.

#include <cstring>

#include "matcher.h"

namespace {

template <class Each> int64_t sum_lines(std::string_view text, Each each) {
	int64_t sum = 0;
	while (!text.empty()) {
		std::string_view line = text.substr(0, text.find('\n'));
		text.remove_prefix(std::min(line.size() + 1, text.size()));
		if (!line.empty() && line.back() == '\r') line.remove_suffix(1);
		sum += each(line);
	}
	return sum;
}

int64_t run(Matcher &m, peer_work work, std::string_view text) {
	switch (work) {
	case COUNT: return m.all(text).matches;
	case COUNT_SPANS: return m.all(text).length;
	case COUNT_CAPTURES: return m.all(text).groups;
	case GREP: return sum_lines(text, [&](auto line) { return m.match(line); });
	case GREP_CAPTURES: return sum_lines(text, [&](auto line) { return m.all(line).groups; });
	case MATCH_STRINGS: return m.match(text);
	case RULES: return m.rules(text);
	}
	throw std::runtime_error("unknown work");
}

} // namespace

void *peer_compile(peer_compiler compile, peer_request request, char **error) try {
	return compile(request);
} catch (const std::exception &e) {
	*error = strdup(e.what());
	return nullptr;
}

int64_t peer_run(void *matcher, peer_work work, peer_list texts) try {
	int64_t sum = 0;
	for (size_t i = 0; i < texts.len; i++) sum += run(*static_cast<Matcher *>(matcher), work, item(texts, i));
	return sum;
} catch (const std::exception &) {
	return -1;
}

void peer_free(void *matcher) { delete static_cast<Matcher *>(matcher); }
