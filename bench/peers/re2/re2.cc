// RE2 with its default options, and RE2::Set for rules.

#include <memory>
#include <vector>

#include <re2/re2.h>
#include <re2/set.h>

#include "matcher.h"

namespace {

// A set has no matcher to fall back on, and fails if its DFA outgrows this.
constexpr int64_t set_memory = 256 << 20;

re2::StringPiece piece(std::string_view s) { return {s.data(), s.size()}; }

class Re2 : public Matcher {
	std::unique_ptr<RE2> re;
	std::unique_ptr<RE2::Set> set;
	std::vector<re2::StringPiece> groups;
	std::vector<int> matched;
	bool utf8;

  public:
	explicit Re2(peer_request r) : utf8(r.utf8) {
		if (r.unicode_classes) throw std::runtime_error("no Unicode-aware \\w, \\d, \\s or \\b");
		RE2::Options options;
		options.set_log_errors(false);
		options.set_case_sensitive(!r.ignore_case);
		options.set_encoding(utf8 ? RE2::Options::EncodingUTF8 : RE2::Options::EncodingLatin1);
		if (r.work != RULES) {
			re = std::make_unique<RE2>(piece(item(r.patterns, 0)), options);
			if (!re->ok()) throw std::runtime_error(re->error());
			groups.resize(1 + (wants_groups(r.work) ? re->NumberOfCapturingGroups() : 0));
			return;
		}
		options.set_max_mem(set_memory);
		set = std::make_unique<RE2::Set>(options, RE2::UNANCHORED);
		std::string error;
		for (size_t i = 0; i < r.patterns.len; i++) {
			if (set->Add(piece(item(r.patterns, i)), &error) < 0) throw std::runtime_error(error);
		}
		if (!set->Compile()) throw std::runtime_error("the set is too large");
	}

	bool match(std::string_view text) override {
		return re->Match(piece(text), 0, text.size(), RE2::UNANCHORED, nullptr, 0);
	}

	Totals all(std::string_view text) override {
		return find_all(text, utf8, [&](size_t at, Found &found) {
			if (!re->Match(piece(text), at, text.size(), RE2::UNANCHORED, groups.data(), groups.size())) return false;
			size_t start = groups[0].data() - text.data();
			found = {start, start + groups[0].size(), 0};
			for (auto &group : groups) found.groups += group.data() != nullptr;
			return true;
		});
	}

	int64_t rules(std::string_view text) override {
		RE2::Set::ErrorInfo error{};
		if (!set->Match(piece(text), &matched, &error) && error.kind != RE2::Set::kNoError) {
			throw std::runtime_error("out of memory");
		}
		int64_t sum = 0;
		for (int i : matched) sum += i + 1;
		return sum;
	}
};

} // namespace

extern "C" void *compile(peer_request r) { return static_cast<Matcher *>(new Re2(r)); }
