// PCRE2 through pcre2_jit_match, its fastest call. Rules are tested in a loop.

#include <memory>
#include <vector>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "matcher.h"

namespace {

// The default stack of 32 KiB is too small for repeated groups on long lines.
constexpr size_t stack_start = 32 << 10, stack_limit = 64 << 20;

[[noreturn]] void fail(int code) {
	PCRE2_UCHAR message[256];
	pcre2_get_error_message(code, message, sizeof message);
	throw std::runtime_error(reinterpret_cast<char *>(message));
}

// One stack serves every pattern, as it would in a program with one thread.
pcre2_match_context *context() {
	static pcre2_match_context *shared = [] {
		pcre2_match_context *c = pcre2_match_context_create(nullptr);
		pcre2_jit_stack_assign(c, nullptr, pcre2_jit_stack_create(stack_start, stack_limit, nullptr));
		return c;
	}();
	return shared;
}

PCRE2_SPTR units(std::string_view s) { return reinterpret_cast<PCRE2_SPTR>(s.data()); }

class Pcre2 : public Matcher {
	std::vector<std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)>> codes;
	std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> data{nullptr, pcre2_match_data_free};
	bool utf8;

	// search returns the number of offset pairs that were set, or -1 without a match.
	int search(size_t pattern, std::string_view text, size_t at) {
		int n = pcre2_jit_match(codes[pattern].get(), units(text), text.size(), at, 0, data.get(), context());
		if (n < 0 && n != PCRE2_ERROR_NOMATCH) fail(n);
		return n < 0 ? -1 : n;
	}

  public:
	explicit Pcre2(peer_request r) : utf8(r.utf8) {
		uint32_t options = PCRE2_DOLLAR_ENDONLY;
		if (r.ignore_case) options |= PCRE2_CASELESS;
		if (r.utf8) options |= PCRE2_UTF;
		if (r.unicode_classes) options |= PCRE2_UCP;
		for (size_t i = 0; i < r.patterns.len; i++) {
			std::string_view pattern = item(r.patterns, i);
			int error;
			PCRE2_SIZE offset;
			codes.emplace_back(pcre2_compile(units(pattern), pattern.size(), options, &error, &offset, nullptr), pcre2_code_free);
			if (!codes.back() || (error = pcre2_jit_compile(codes.back().get(), PCRE2_JIT_COMPLETE))) fail(error);
		}
		data.reset(wants_groups(r.work) ? pcre2_match_data_create_from_pattern(codes[0].get(), nullptr)
		                                : pcre2_match_data_create(1, nullptr));
	}

	bool match(std::string_view text) override { return search(0, text, 0) >= 0; }

	Totals all(std::string_view text) override {
		PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(data.get());
		return find_all(text, utf8, [&](size_t at, Found &found) {
			int pairs = search(0, text, at);
			if (pairs < 0) return false;
			found = {offsets[0], offsets[1], 0};
			for (int i = 0; i < pairs; i++) found.groups += offsets[2 * i] != PCRE2_UNSET;
			return true;
		});
	}

	int64_t rules(std::string_view text) override {
		int64_t sum = 0;
		for (size_t i = 0; i < codes.size(); i++) {
			if (search(i, text, 0) >= 0) sum += i + 1;
		}
		return sum;
	}
};

} // namespace

extern "C" void *compile(peer_request r) { return static_cast<Matcher *>(new Pcre2(r)); }

extern "C" const char *version() {
	static char text[64];
	pcre2_config(PCRE2_CONFIG_VERSION, text);
	return text;
}
