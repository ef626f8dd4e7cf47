// What an engine implements. Any method may throw std::runtime_error to give up.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "native.h"

inline std::string_view item(peer_list list, size_t i) {
	size_t start = i ? list.ends[i - 1] : 0;
	return {list.bytes + start, list.ends[i] - start};
}

// Totals over all the matches in a text.
struct Totals {
	int64_t matches = 0, length = 0, groups = 0;
};

struct Matcher {
	virtual ~Matcher() = default;
	virtual bool match(std::string_view text) = 0;
	virtual Totals all(std::string_view text) = 0;
	// rules sums the numbers, from 1, of the patterns that match.
	virtual int64_t rules(std::string_view text) = 0;
};

struct Found {
	size_t start, end;
	int groups; // that took part
};

// find_all repeats find(at, found) by regexp's rules for empty matches.
template <class Find> Totals find_all(std::string_view text, bool utf8, Find find) {
	Totals totals;
	Found found;
	for (size_t at = 0, last_end = text.npos; at <= text.size() && find(at, found);) {
		if (found.end != last_end) {
			totals.matches++;
			totals.length += found.end - found.start;
			totals.groups += found.groups;
		}
		at = last_end = found.end;
		if (found.start == found.end) {
			do at++;
			while (utf8 && at < text.size() && (text[at] & 0xC0) == 0x80);
		}
	}
	return totals;
}

inline bool wants_groups(peer_work work) { return work == COUNT_CAPTURES || work == GREP_CAPTURES; }
