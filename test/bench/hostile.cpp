#include "hostile.hpp"

#include <utility>

namespace kmpdfa::bench {
namespace {

/// A text of the pieces that `next` gives.
template <class Next>
Job joined(const std::string& pattern, Next next) {
    std::string text;
    while (text.size() < text_bytes) text += next();
    text.resize(text_bytes);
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
Job odd_byte(std::size_t length, std::size_t at) {
    std::string pattern(length, 'z');
    pattern[at] = 'e';
    return joined(pattern, [] { return 'z'; });
}

Job fibonacci(std::size_t length, Draw& draw) {
    std::string word = "ab";
    for (std::size_t shorter = 1; word.size() < text_bytes;) {
        word += word.substr(0, std::exchange(shorter, word.size()));
    }
    word.resize(text_bytes);
    return drawn_from(word, length, draw);
}

/// Copies of the pattern with one wrong byte each, never in the same place: no probe helps.
Job near_copies(std::size_t length, Draw& draw) {
    const std::string pattern = two_letters(length, draw);
    return joined(pattern, [&] { return flipped(pattern, draw.below(length)); });
}

/// Candidates everywhere, and now and then a match, after which the search restarts.
Job ragged_runs(std::size_t length, Draw& draw) {
    return joined(std::string(length, 'a'),
                  [&] { return std::string(draw.below(length + length / 4), 'a') + 'b'; });
}

/// Bursts that overdraw the filter's account, between calms that lure the search back to it.
Job bursts(std::size_t length, Draw& draw) {
    return joined(std::string(length, 'a'), [&] {
        return repeated(std::string(length - 1, 'a') + 'b', draw.below(4096)) + 'b' +
               std::string(draw.below(2048), '.');
    });
}

/// Pieces of every length from the pattern's start, which lead a table through all of its rows.
Job prefixes(std::size_t length, Draw& draw) {
    const std::string pattern = flipped(repeated("aab", length), length - 2);
    return joined(pattern, [&] { return pattern.substr(0, 1 + draw.below(length)); });
}

constexpr Hostility all[] = {
    {"odd-first", [](std::size_t m, Draw&) { return odd_byte(m, 0); }},
    {"odd-middle", [](std::size_t m, Draw&) { return odd_byte(m, m / 2); }},
    {"odd-last", [](std::size_t m, Draw&) { return odd_byte(m, m - 1); }},
    {"odd-anywhere", [](std::size_t m, Draw& draw) { return odd_byte(m, draw.below(m)); }},
    {"one-short",
     [](std::size_t m, Draw&) {
         return joined(std::string(m, 'a'), [m] { return std::string(m - 1, 'a') + 'b'; });
     }},
    {"broken-pattern",
     [](std::size_t m, Draw& draw) {
         return joined(flipped(repeated("ab", m), draw.below(m)), [] { return "ab"; });
     }},
    {"broken-text",
     [](std::size_t m, Draw&) {
         return joined(repeated("ab", m), [m] { return repeated("ab", m - 1) + 'c'; });
     }},
    {"two-letters",
     [](std::size_t m, Draw& draw) { return drawn_from(two_letters(text_bytes, draw), m, draw); }},
    {"mostly-one-letter",
     [](std::size_t m, Draw& draw) {
         return drawn_from(two_letters(text_bytes, draw, m / 2), m, draw);
     }},
    {"all-matches",
     [](std::size_t m, Draw&) { return joined(std::string(m, 'a'), [] { return 'a'; }); }},
    {"fibonacci", fibonacci},
    {"near-copies", near_copies},
    {"ragged-runs", ragged_runs},
    {"bursts", bursts},
    {"prefixes", prefixes},
};

}  // namespace

std::span<const Hostility> hostilities() {
    return all;
}

}  // namespace kmpdfa::bench
