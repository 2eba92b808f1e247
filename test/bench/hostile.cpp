#include "hostile.hpp"

#include <cstring>
#include <utility>

namespace kmpdfa::bench {
namespace {

/// A text of the pieces that `next` gives.
template <class Next>
Job joined(Extent extent, const std::string& pattern, Next next) {
    std::string text;
    while (text.size() < extent.text) text += next();
    text.resize(extent.text);
    return {{pattern}, share(std::move(text))};
}

std::string two_letters(std::size_t size, Draw& draw, std::size_t one_b_in = 2) {
    std::string text(size, 'a');
    for (char& byte : text) byte = draw.below(one_b_in) == 0 ? 'b' : 'a';
    return text;
}

std::string flipped(std::string letters, std::size_t at) {
    letters[at] = letters[at] == 'a' ? 'b' : 'a';
    return letters;
}

Job drawn_from(std::string text, std::size_t length, Draw& draw) {
    return {{draw.slice(text, length)}, share(std::move(text))};
}

/// The run is of a byte that tables of frequencies call rare, and the odd byte is a common one.
Job odd_byte(Extent extent, std::size_t at) {
    std::string pattern(extent.length, 'z');
    pattern[at] = 'e';
    return joined(extent, pattern, [] { return 'z'; });
}

Job fibonacci(Extent extent, Draw& draw) {
    std::string word = "ab";
    for (std::size_t shorter = 1; word.size() < extent.text;) {
        word += word.substr(0, std::exchange(shorter, word.size()));
    }
    word.resize(extent.text);
    return drawn_from(word, extent.length, draw);
}

/// Copies of the pattern with one wrong byte each, never in the same place: no probe helps.
Job near_copies(Extent extent, Draw& draw) {
    const std::string pattern = two_letters(extent.length, draw);
    return joined(extent, pattern, [&] { return flipped(pattern, draw.below(extent.length)); });
}

/// Candidates everywhere, and now and then a match, after which the search restarts.
Job ragged_runs(Extent extent, Draw& draw) {
    return joined(extent, std::string(extent.length, 'a'), [&] {
        return std::string(draw.below(extent.length + extent.length / 4), 'a') + 'b';
    });
}

/// Bursts that overdraw the filter's account, between calms that lure the search back to it.
Job bursts(Extent extent, Draw& draw) {
    return joined(extent, std::string(extent.length, 'a'), [&] {
        return repeated(std::string(extent.length - 1, 'a') + 'b', draw.below(4096)) + 'b' +
               std::string(draw.below(2048), '.');
    });
}

/// Pieces of every length from the pattern's start, which lead a table through all of its rows.
Job prefixes(Extent extent, Draw& draw) {
    const std::string pattern = flipped(repeated("aab", extent.length), extent.length - 2);
    return joined(extent, pattern,
                  [&] { return pattern.substr(0, 1 + draw.below(extent.length)); });
}

constexpr Hostility against_one[] = {
    {"odd-first", [](Extent extent, Draw&) { return odd_byte(extent, 0); }},
    {"odd-middle", [](Extent extent, Draw&) { return odd_byte(extent, extent.length / 2); }},
    {"odd-last", [](Extent extent, Draw&) { return odd_byte(extent, extent.length - 1); }},
    {"odd-anywhere",
     [](Extent extent, Draw& draw) { return odd_byte(extent, draw.below(extent.length)); }},
    {"one-short",
     [](Extent extent, Draw&) {
         return joined(extent, std::string(extent.length, 'a'),
                       [&] { return std::string(extent.length - 1, 'a') + 'b'; });
     }},
    {"broken-pattern",
     [](Extent extent, Draw& draw) {
         return joined(extent, flipped(repeated("ab", extent.length), draw.below(extent.length)),
                       [] { return "ab"; });
     }},
    {"broken-text",
     [](Extent extent, Draw&) {
         return joined(extent, repeated("ab", extent.length),
                       [&] { return repeated("ab", extent.length - 1) + 'c'; });
     }},
    {"two-letters",
     [](Extent extent, Draw& draw) {
         return drawn_from(two_letters(extent.text, draw), extent.length, draw);
     }},
    {"mostly-one-letter",
     [](Extent extent, Draw& draw) {
         return drawn_from(two_letters(extent.text, draw, extent.length / 2), extent.length, draw);
     }},
    {"all-matches",
     [](Extent extent, Draw&) {
         return joined(extent, std::string(extent.length, 'a'), [] { return 'a'; });
     }},
    {"fibonacci", fibonacci},
    {"near-copies", near_copies},
    {"ragged-runs", ragged_runs},
    {"bursts", bursts},
    {"prefixes", prefixes},
};

/// Patterns from `pattern`, and a text of the pieces that `piece` makes from them.
template <class Pattern, class Piece>
Job hostile_set(Extent extent, Draw& draw, Pattern pattern, Piece piece) {
    Job job{
        .patterns = std::vector<std::string>(extent.count), .text = {}, .overlap = Overlap::yes};
    std::ranges::generate(job.patterns, pattern);
    std::string text;
    while (text.size() < extent.text) text += piece(job.patterns[draw.below(extent.count)]);
    job.text = share(std::move(text));
    return job;
}

std::string all_but_first(const std::string& pattern) {
    return '.' + pattern.substr(1);
}

std::string all_but_last(const std::string& pattern) {
    return pattern.substr(0, pattern.size() - 1) + '.';
}

template <std::size_t Length, auto Piece>
Job tokens(Extent extent, Draw& draw) {
    const auto token = [&] { return draw.token(Length); };
    return hostile_set(extent, draw, token, Piece);
}

Job shared_prefix(Extent extent, Draw& draw) {
    const std::string shared = draw.token(extent.length);
    const auto pattern = [&] { return shared + draw.token(8); };
    return hostile_set(extent, draw, pattern, all_but_last);
}

Job shared_suffix(Extent extent, Draw& draw) {
    const std::string shared = draw.token(extent.length);
    const auto pattern = [&] { return draw.token(8) + shared; };
    return hostile_set(extent, draw, pattern, all_but_first);
}

/// Every start is a candidate, and the walk never leaves a deep state.
Job shared_run(Extent extent, Draw& draw) {
    const auto pattern = [&] { return std::string(extent.length, 'a') + draw.token(8); };
    return hostile_set(extent, draw, pattern, [](const std::string&) { return 'a'; });
}

/// Every end is a candidate, at which each pattern of a few is compared for most of its length.
Job closing_run(Extent extent, Draw& draw) {
    const auto pattern = [&] { return draw.token(8) + std::string(extent.length, 'a'); };
    return hostile_set(extent, draw, pattern, [](const std::string&) { return 'a'; });
}

/// Every end is a candidate, at which patterns of sixteen lengths are looked up.
Job many_lengths(Extent extent, Draw& draw) {
    const auto pattern = [&] { return draw.token(4) + std::string(20 + draw.below(16), 'a'); };
    return hostile_set(extent, draw, pattern, [](const std::string&) { return 'a'; });
}

/// A long pattern matches at every end, and is compared whole each time.
Job matching_run(Extent extent, Draw& draw) {
    Job job = closing_run(extent, draw);
    for (std::string& pattern : job.patterns) pattern.resize(24);
    job.patterns[0].assign(extent.length, 'a');
    return job;
}

constexpr Hostility against_sets[] = {
    {"grams", tokens<24, all_but_first>},
    {"heads", tokens<40, all_but_last>},
    {"nibbles", tokens<5, all_but_last>},
    {"prefix", shared_prefix},
    {"suffix", shared_suffix},
    {"runs", shared_run},
    {"long-misses", tokens<200, all_but_first>},
    {"closing-runs", closing_run},
    {"lengths", many_lengths},
    {"long-matches", matching_run},
};

}  // namespace

std::span<const Hostility> hostile_patterns() {
    return against_one;
}

std::span<const Hostility> hostile_sets() {
    return against_sets;
}

std::vector<std::string> Nesting::patterns(std::size_t length) const {
    const std::string run = repeated(unit, length);
    const std::size_t odd = whole_words ? 1 : 0;
    std::vector<std::string> set{run + '!', run.substr(0, std::strlen(unit) - odd)};
    for (std::size_t size = 2 * step; size != 0 && size < length / 2; size += step) {
        set.push_back(run.substr(skip, size - odd));
    }
    return set;
}

}  // namespace kmpdfa::bench
