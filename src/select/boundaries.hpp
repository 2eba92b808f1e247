// Where a match may stand. An alignment, whole words, word edges and line anchors are all one
// mechanism: a test of the offset at which an occurrence begins, and one of that at which it ends.
// Neither knows the pattern, and each reads at most word_context bytes on either side.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>

#include <kmpdfa/detail/select.hpp>

#include "select/text.hpp"
#include "select/word_characters.hpp"

namespace kmpdfa::detail {

enum class Verdict : std::uint8_t {
    no,
    yes,
    unknown,  ///< It depends on bytes that are still to come.
};

class Boundaries {
public:
    /// `edge_words` are the characters for word edges, or null for the usual ones.
    Boundaries(Criteria criteria, const WordCharacters* edge_words) noexcept : criteria_(criteria) {
        if (criteria.whole_words()) whole_words_ = &WordCharacters::of_whole_words();
        if (criteria.has(Criteria::word_edges)) {
            edge_words_ = edge_words != nullptr ? edge_words : &WordCharacters::of_word_edges();
        }
    }

    Criteria criteria() const noexcept { return criteria_; }

    /// Whether an occurrence may begin at `begin`. If that depends on bytes still to come, it is
    /// true, and may_end() then waits for those bytes.
    bool may_begin(const Text& text, std::uint64_t begin) const noexcept {
        if (criteria_.alignment() != 1 && begin % criteria_.alignment() != 0) return false;
        if (!criteria_.reads_neighbours()) return true;
        const Before before = classify(text.before(begin));
        return !before.forbids && !(before.joins && edge_words_->has(text.after(begin)));
    }

    /// Whether an occurrence may end at `end`.
    Verdict may_end(const Text& text, std::uint64_t end) const noexcept {
        if (!criteria_.looks_ahead()) return Verdict::yes;
        const char32_t next = text.after(end);
        if (whole_words_ != nullptr && whole_words_->has(next)) return Verdict::no;
        if (criteria_.has(Criteria::line_end)) return at_line_end(text, end, next);
        if (whole_words_ != nullptr && next == cut_short) return Verdict::unknown;
        return edge_words_ != nullptr ? at_word_edge(text, end, next) : Verdict::yes;
    }

    /// If `end` cuts a character, may_begin() reads past `end` to judge an occurrence that begins
    /// with that character. Returns where the character begins, if may_begin() refuses that offset.
    std::optional<std::uint64_t> begin_refused_past(const Text& text,
                                                    std::uint64_t end) const noexcept {
        if (edge_words_ == nullptr || end == text.end() || !text.continues(end)) return {};
        const std::uint64_t begin = text.start_of_last(end);
        return may_begin(text, begin) ? std::nullopt : std::optional(begin);
    }

    /// All that the character before an offset means for an occurrence that begins there.
    struct Before {
        bool forbids;
        bool joins;  ///< With a word character after it, the offset is no word edge.

        friend bool operator==(const Before&, const Before&) = default;
    };

    Before classify(char32_t code) const noexcept {
        return {(whole_words_ != nullptr && whole_words_->has(code)) ||
                    (criteria_.has(Criteria::line_start) && code != '\n' && code != text_start),
                edge_words_ != nullptr && edge_words_->has(code)};
    }

    static constexpr unsigned key_bits = 34;

    /// A number of key_bits bits that identifies the test that may_begin() makes, for use in a
    /// cache. It packs the id of the word characters, the alignment and two flags. Nothing if they
    /// do not fit.
    std::optional<std::uint64_t> key() const noexcept {
        const std::uint64_t id = edge_words_ != nullptr ? edge_words_->id() + 1 : 0;
        // Five bits give the alignment's width, so that a small one leaves the rest to the id.
        const std::uint64_t alignment = criteria_.alignment() - 1;
        const auto width = static_cast<unsigned>(std::bit_width(alignment));
        const std::uint64_t both = id << width | alignment;
        if (both >> (key_bits - 7) != 0) return std::nullopt;
        return both << 7 | width << 2 | (criteria_.whole_words() ? 2U : 0U) |
               (criteria_.has(Criteria::line_start) ? 1U : 0U);
    }

private:
    /// A line end is no word character, unless the caller has made it one.
    Verdict at_line_end(const Text& text, std::uint64_t end, char32_t next) const noexcept {
        if (end == text.end()) return text.is_last ? Verdict::yes : Verdict::unknown;
        if (next == '\r' && end + 1 == text.end() && !text.is_last) return Verdict::unknown;
        const bool is_crlf = next == '\r' && end + 1 < text.end() && text[end + 1] == '\n';
        if (next != '\n' && !is_crlf) return Verdict::no;
        return edge_words_ != nullptr ? at_word_edge(text, end, next) : Verdict::yes;
    }

    Verdict at_word_edge(const Text& text, std::uint64_t end, char32_t next) const noexcept {
        if (next != cut_short && !edge_words_->has(next) &&
            (end == text.end() || !text.continues(end))) {
            return Verdict::yes;
        }
        const char32_t last = text.before(end);
        // An occurrence that ends within a character may also begin with that character.
        if (last == cut_short) {
            return text.after(text.start_of_last(end)) == cut_short ? Verdict::unknown
                                                                    : Verdict::yes;
        }
        if (!edge_words_->has(last)) return Verdict::yes;
        if (next == cut_short) return Verdict::unknown;
        return edge_words_->has(next) ? Verdict::no : Verdict::yes;
    }

    Criteria criteria_;
    const WordCharacters* whole_words_ = nullptr;  ///< Each is null unless its test is asked for.
    const WordCharacters* edge_words_ = nullptr;
};

}  // namespace kmpdfa::detail
