// An automaton built by the compiler, into read-only data. It needs no heap, exceptions, RTTI or
// libkmpdfa, and has the states and the answers that compile and compile_set give.
//
//     constexpr auto dfa = kmpdfa::static_automaton<"WINSTON">();
//     static_assert(dfa.find("SIR WINSTON")->begin == 4);
//
//     constexpr kmpdfa::Options small{.ignore_case = true, .layout = kmpdfa::Layout::classes};
//     constexpr auto replies = kmpdfa::static_automaton<"ok", "error", small>();
//
//     decltype(replies)::state_type state = 0;
//     state = replies.next(state, byte);
//     for (std::size_t pattern : replies.patterns_at(state)) on_reply(pattern);
//
// GCC and Clang take 256 bytes of patterns in any layout with their default limits. Much larger
// tables need -fconstexpr-ops-limit or -fconstexpr-steps; kmpdfa-gen has no such limit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <type_traits>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/static_range.hpp>
#include <kmpdfa/detail/static_table.hpp>
#include <kmpdfa/match.hpp>
#include <kmpdfa/options.hpp>

namespace kmpdfa {

/// What static_automaton returns: an empty object that is free to copy. Its type identifies the
/// table, which a program holds only once. A text is anything that converts to Bytes.
///
/// Every search takes one step in the table for each byte, whatever Options::strategy says. Under
/// Overlap::longest, first and merge, it may read max_length() bytes again for each match, and a
/// merged range twice.
template <detail::Argument... Arguments>
class StaticAutomaton {
    using Recipe = detail::Recipe<Arguments...>;

public:
    /// The narrowest type that holds a state.
    using state_type = typename Recipe::Cell;

    /// Of the matches that begin at or after `from`, the one that ends first. Its offsets count
    /// from the text's start.
    template <class Text = Bytes>
    [[nodiscard]] static constexpr std::optional<Match> find(const Text& text,
                                                             std::size_t from = 0) noexcept {
        const auto bytes = detail::span_of(text);
        if (from >= bytes.size()) return std::nullopt;
        state_type state = 0;
        const std::size_t end = from + scan(state, bytes.subspan(from));
        if (!is_match(state)) return std::nullopt;
        return first_at(state, end).match();
    }

    /// The first match that the rule `overlap` chooses in the text from `from` on.
    template <class Text = Bytes>
    [[nodiscard]] static constexpr std::optional<Match> find(const Text& text, std::size_t from,
                                                             Overlap overlap) noexcept {
        const auto matches = matches_in(detail::span_of(text), from, overlap);
        if (matches.empty()) return std::nullopt;
        return matches.front();
    }

    /// Whether the text has any match.
    template <class Text = Bytes>
    [[nodiscard]] static constexpr bool contains(const Text& text) noexcept {
        state_type state = 0;
        scan(state, text);
        return is_match(state);
    }

    /// The number of matches under the rule `overlap`.
    template <class Text = Bytes>
    [[nodiscard, gnu::always_inline]] static constexpr std::uint64_t count(
        const Text& text, Overlap overlap = Overlap::yes) noexcept {
        return count_of(find_all(text, overlap));
    }

    /// The matches, found one at a time. The text must outlive the range, so a temporary that owns
    /// its bytes does not compile.
    template <detail::LastingText Text = Bytes>
    [[nodiscard, gnu::always_inline]] static constexpr auto find_all(
        Text&& text, Overlap overlap = Overlap::yes) noexcept {
        return matches_in(detail::span_of(text), 0, overlap);
    }

    /// Steps `state` through one chunk of a stream, and stops right after a match. Returns the
    /// number of bytes consumed. A stream begins in state 0. For Overlap::no, set the state to 0
    /// after each match. An empty chunk does not change the state, so is_match() may still tell of
    /// the previous match.
    template <class Number, class Text = Bytes>
        requires std::is_same_v<Number, state_type> || std::is_same_v<Number, State>
    static constexpr std::size_t scan(Number& state, const Text& chunk) noexcept {
        const auto bytes = detail::span_of(chunk);
        auto now = static_cast<state_type>(state);
        std::size_t consumed = 0;
        while (consumed < bytes.size()) {
            now = next(now, bytes[consumed++]);
            if (is_match(now)) break;
        }
        state = now;
        return consumed;
    }

    /// The state that `byte` leads to from `state`. Here and below, `state` must be less than
    /// state_count().
    template <class Value>
        requires std::is_integral_v<Value> || std::is_same_v<Value, std::byte>
    [[nodiscard]] static constexpr state_type next(State state, Value byte) noexcept {
        const auto step = detail::static_steps<Recipe>.step();
        return static_cast<state_type>(step(state, static_cast<std::uint8_t>(byte)));
    }

    /// Whether some pattern ends in `state`.
    [[nodiscard]] static constexpr bool is_match(State state) noexcept {
        return state >= Recipe::first_accepting;
    }

    /// The indices of the patterns that end in `state`, in the order that they are reported: a
    /// range that has empty() and front() too.
    [[nodiscard]] static constexpr auto patterns_at(State state) noexcept {
        return detail::CursorRange(PatternCursor::at(state));
    }

    /// A pattern as it was given; `index` must be less than pattern_count(). Only a program that
    /// reads these bytes pays flash for them.
    [[nodiscard]] static constexpr std::string_view pattern(std::size_t index = 0) noexcept {
        return {Recipe::given.data() + Recipe::starts[index], Recipe::length(index)};
    }

    static constexpr std::size_t state_count() noexcept { return Recipe::state_count; }
    static constexpr std::size_t pattern_count() noexcept { return Recipe::pattern_count; }
    static constexpr std::size_t max_length() noexcept { return Recipe::longest; }
    static constexpr bool ignore_case() noexcept { return Recipe::options.ignore_case; }
    static constexpr Layout layout() noexcept { return Recipe::layout; }
    static constexpr std::size_t table_bytes() noexcept { return Recipe::table_bytes; }

private:
    struct PatternCursor {
        std::size_t index = Recipe::pattern_count;

        static constexpr PatternCursor at(State state) noexcept {
            return {detail::static_chains<Recipe>.first(state)};
        }

        constexpr bool done() const noexcept { return index == Recipe::pattern_count; }
        constexpr std::size_t value() const noexcept { return index; }
        constexpr void advance() noexcept { index = detail::static_chains<Recipe>.after(index); }
    };

    /// A match in a buffer, or none if `ending` is done.
    struct Found {
        std::size_t begin = 0;
        std::size_t end = 0;
        PatternCursor ending = {};

        constexpr Match match() const noexcept { return {begin, end, ending.index}; }
    };

    static constexpr Found found(PatternCursor ending, std::size_t end) noexcept {
        return {ending.done() ? end : end - Recipe::length(ending.index), end, ending};
    }

    /// The longest occurrence that ends in `state`, which is also the leftmost.
    static constexpr Found first_at(State state, std::size_t end) noexcept {
        return found(PatternCursor::at(state), end);
    }

    /// The first match from `from` on, under a rule that looks ahead.
    template <class Span>
    static constexpr Found leftmost(Span text, std::size_t from, Overlap overlap) noexcept {
        Found best;
        state_type state = 0;
        for (std::size_t at = from; at < text.size();) {
            if (!best.ending.done() && at - best.begin >= Recipe::longest) break;
            state = next(state, text[at++]);
            if (!is_match(state)) continue;
            const Found now = first_at(state, at);
            const bool wins_tie = overlap != Overlap::first || now.ending.index < best.ending.index;
            if (best.ending.done() || now.begin < best.begin ||
                (now.begin == best.begin && wins_tie)) {
                best = now;
            }
        }
        return overlap == Overlap::merge && !best.ending.done() ? merged(text, best) : best;
    }

    template <class Span>
    static constexpr Found merged(Span text, Found range) noexcept {
        state_type state = 0;
        for (std::size_t at = range.begin;
             at < text.size() && at + 1 < range.end + Recipe::longest;) {
            state = next(state, text[at++]);
            if (at > range.end && first_at(state, at).begin < range.end) range.end = at;
        }
        return range;
    }

    template <class Span>
    struct MatchCursor {
        Span text;
        Overlap overlap = Overlap::yes;
        /// Null unless the rule looks ahead, so that the linker can leave that code out of other
        /// programs.
        Found (*look_ahead)(Span, std::size_t, Overlap) noexcept = nullptr;
        Found now = {};
        state_type state = 0;

        constexpr bool done() const noexcept { return now.ending.done(); }
        constexpr Match value() const noexcept { return now.match(); }

        constexpr void advance() noexcept {
            now.ending.advance();
            if (overlap != Overlap::yes) state = 0;
            now = overlap == Overlap::yes && !done() ? found(now.ending, now.end) : seek(now.end);
        }

        constexpr Found seek(std::size_t from) noexcept {
            if (from >= text.size()) return {};
            if (overlap > Overlap::no) return look_ahead(text, from, overlap);
            const std::size_t end = from + scan(state, text.subspan(from));
            return first_at(state, end);
        }
    };

    /// Inlined into the caller, where the rule is usually a constant.
    template <class Span>
    [[gnu::always_inline]] static constexpr auto matches_in(Span text, std::size_t from,
                                                            Overlap overlap) noexcept {
        return range_from(
            MatchCursor<Span>{text, overlap, overlap > Overlap::no ? &leftmost<Span> : nullptr},
            from);
    }

    template <class Cursor>
    static constexpr auto range_from(Cursor first, std::size_t from) noexcept {
        first.now = first.seek(from);
        return detail::CursorRange(first);
    }

    template <class Range>
    static constexpr std::uint64_t count_of(const Range& matches) noexcept {
        std::uint64_t total = 0;
        for ([[maybe_unused]] const Match match : matches) ++total;
        return total;
    }
};

/// Compiles one pattern or a set. Each is a string literal, which may hold NULs, or a std::array of
/// bytes. One of the arguments may be an Options. Layout::automatic takes the first of dense,
/// classes and failure that fits max_table_bytes. An empty pattern or too large a table fails the
/// build, and so do whole_words and unicode_case.
template <detail::Argument... Arguments>
[[nodiscard]] constexpr StaticAutomaton<Arguments...> static_automaton() noexcept {
    return {};
}

}  // namespace kmpdfa
