// Hyperscan in block mode. It reports every offset at which a match ends, so
// its counts agree with regexp's only where matches cannot overlap or grow.

#include <memory>
#include <numeric>
#include <vector>

#include <hs/hs.h>

#include "matcher.h"

namespace {

using Offset = unsigned long long;

class Hyperscan : public Matcher {
	std::unique_ptr<hs_database_t, decltype(&hs_free_database)> database{nullptr, hs_free_database};
	std::unique_ptr<hs_scratch_t, decltype(&hs_free_scratch)> scratch{nullptr, hs_free_scratch};

	// scan calls each(id, start, end) for every match, until it returns true.
	template <class Each> void scan(std::string_view text, Each each) {
		auto call = [](unsigned id, Offset start, Offset end, unsigned, void *f) -> int {
			return (*static_cast<Each *>(f))(id, start, end);
		};
		hs_error_t status = hs_scan(database.get(), text.data(), text.size(), 0, scratch.get(), call, &each);
		if (status != HS_SUCCESS && status != HS_SCAN_TERMINATED) throw std::runtime_error("the scan failed");
	}

  public:
	explicit Hyperscan(peer_request r) {
		if (wants_groups(r.work)) throw std::runtime_error("no submatches");
		unsigned flags = HS_FLAG_ALLOWEMPTY;
		if (r.work == COUNT_SPANS) flags = HS_FLAG_SOM_LEFTMOST;
		if (r.work != COUNT && r.work != COUNT_SPANS) flags |= HS_FLAG_SINGLEMATCH;
		if (r.ignore_case) flags |= HS_FLAG_CASELESS;
		if (r.utf8) flags |= HS_FLAG_UTF8;
		if (r.unicode_classes) flags |= HS_FLAG_UCP;

		size_t n = r.patterns.len;
		std::vector<std::string> patterns(n);
		std::vector<const char *> pointers(n);
		std::vector<unsigned> ids(n), all_flags(n, flags);
		std::iota(ids.begin(), ids.end(), 1);
		for (size_t i = 0; i < n; i++) pointers[i] = (patterns[i] = item(r.patterns, i)).c_str();

		hs_database_t *db;
		hs_compile_error_t *error;
		if (hs_compile_multi(pointers.data(), all_flags.data(), ids.data(), n, HS_MODE_BLOCK, nullptr, &db, &error) != HS_SUCCESS) {
			std::runtime_error refusal(error->message);
			hs_free_compile_error(error);
			throw refusal;
		}
		database.reset(db);
		hs_scratch_t *s = nullptr;
		if (hs_alloc_scratch(db, &s) != HS_SUCCESS) throw std::runtime_error("no memory for scratch space");
		scratch.reset(s);
	}

	bool match(std::string_view text) override {
		bool matched = false;
		scan(text, [&](unsigned, Offset, Offset) { return matched = true; });
		return matched;
	}

	Totals all(std::string_view text) override {
		Totals totals;
		scan(text, [&](unsigned, Offset start, Offset end) {
			totals.matches++;
			totals.length += end - start;
			return false;
		});
		return totals;
	}

	int64_t rules(std::string_view text) override {
		int64_t sum = 0;
		scan(text, [&](unsigned id, Offset, Offset) {
			sum += id;
			return false;
		});
		return sum;
	}
};

} // namespace

extern "C" void *compile(peer_request r) { return static_cast<Matcher *>(new Hyperscan(r)); }

extern "C" const char *version() { return hs_version(); }
