// Compiling patterns, and searching buffers.
//
//     const kmpdfa::Automaton dfa = kmpdfa::compile_set({"he", "she"});
//     for (const kmpdfa::Match match : dfa.find_all("ushers")) use(match.begin, match.pattern);
//
// An *occurrence* is any place in the text where a pattern stands. The *matches* are the
// occurrences that a search gives; where occurrences overlap, an Overlap rule chooses among them. A
// *literal* is a pattern of plain bytes, and a *class pattern* is one with wildcards or choices.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/pattern_list.hpp>
#include <kmpdfa/detail/scan.hpp>
#include <kmpdfa/detail/select.hpp>
#include <kmpdfa/detail/visibility.hpp>
#include <kmpdfa/error.hpp>
#include <kmpdfa/match.hpp>
#include <kmpdfa/matches.hpp>
#include <kmpdfa/options.hpp>
#include <kmpdfa/pattern.hpp>

namespace kmpdfa {

class Automaton;

namespace detail {

KMPDFA_API Automaton compile_list(PatternList patterns, const Options& options);
inline Automaton automaton_of(std::shared_ptr<const Machine> machine, Criteria criteria) noexcept;
inline const std::shared_ptr<const Machine>& shared_machine_of(const Automaton& automaton) noexcept;
inline const Machine& machine_of(const Automaton& automaton) noexcept;
inline Criteria criteria_of(const Automaton& automaton) noexcept;

/// The automaton's patterns compiled with another layout, strategy and limit, which are all that is
/// read of `options`. It keeps its names, and its tests of where a match may stand.
KMPDFA_API Automaton compile_again(const Automaton& automaton, const Options& options);

/// The options that it was compiled with.
KMPDFA_API Options options_of(const Automaton& automaton) noexcept;

/// The characters that were given to Automaton::at_word_edges.
KMPDFA_API std::string_view word_chars_of(const Automaton& automaton) noexcept;

/// The patterns' names end to end, and the offset at which each ends.
struct Names {
    std::string bytes;
    std::vector<std::size_t> ends;
};

/// A temporary whose bytes are destroyed with it, as those of a std::string are.
template <class Text>
concept ExpiringBytes = ByteRange<Text> && !std::is_reference_v<Text> &&
                        (!std::is_trivially_destructible_v<Text> ||
                         requires { std::tuple_size<std::remove_cv_t<Text>>::value; });

}  // namespace detail

/// A compiled pattern or set. It is immutable, cheap to copy and safe to share between threads.
///
/// Every search takes time linear in the text plus the matches; for the worst case of
/// Layout::pieces, see there. No search throws. Most allocate nothing, and prepare() says which
/// may.
class Automaton {
public:
    // A move copies too, so no Automaton is ever empty.
    Automaton(const Automaton&) = default;
    Automaton& operator=(const Automaton&) = default;

    /// Of the matches that begin at or after `from`, the one that *ends* first. In a set, another
    /// may begin sooner: to ask whether a text begins with a pattern, use find_prefix. Offsets
    /// count from the text's start.
    [[nodiscard]] std::optional<Match> find(Bytes text, std::size_t from = 0) const noexcept {
        if (criteria_.any()) return find(text, from, Overlap::no);
        if (from >= text.size()) return std::nullopt;
        detail::Scan scan{text.data(), text.size(), from, 0, Overlap::no, false};
        detail::Scratch scratch;
        detail::Hit hit;
        if (machine_->advance(scan, scratch, &hit, 1) == 0) return std::nullopt;
        return reports().match(reports().pattern_at(hit.state), hit.end);
    }

    /// The first match that the rule `overlap` chooses in the text from `from` on. The bytes before
    /// `from` are still read to tell whether a word or a line begins there.
    [[nodiscard]] KMPDFA_API std::optional<Match> find(Bytes text, std::size_t from,
                                                       Overlap overlap) const noexcept;

    /// The last match of Overlap::yes that ends at or before `until`. It searches backward from
    /// there, in time proportional to the distance to the match, plus max_length().
    [[nodiscard]] KMPDFA_API std::optional<Match> find_last(
        Bytes text, std::size_t until = SIZE_MAX) const noexcept;

    /// The longest match that begins the text, and the longest that ends it. Of two equally long,
    /// they give the pattern with the lower index. They read at most max_length() + word_context
    /// bytes.
    [[nodiscard]] KMPDFA_API std::optional<Match> find_prefix(Bytes text) const noexcept;
    [[nodiscard]] KMPDFA_API std::optional<Match> find_suffix(Bytes text) const noexcept;

    /// Whether the text has any match.
    [[nodiscard]] bool contains(Bytes text) const noexcept { return find(text).has_value(); }

    /// The number of matches under the rule `overlap`.
    [[nodiscard]] KMPDFA_API std::uint64_t count(Bytes text,
                                                 Overlap overlap = Overlap::yes) const noexcept;

    /// The matches, found as they are asked for. The automaton and the text must outlive the range,
    /// so a temporary of either does not compile.
    [[nodiscard]] Matches find_all(Bytes text, Overlap overlap = Overlap::yes) const& noexcept {
        return {*machine_, criteria_, text, overlap};
    }
    Matches find_all(Bytes, Overlap = Overlap::yes) const&& = delete;
    template <detail::ExpiringBytes Text>
    Matches find_all(Text&&, Overlap = Overlap::yes) const& = delete;

    /// An automaton that shares this one's table, and for which an occurrence counts only if its
    /// `begin` is a multiple of `alignment`. That is tested before the Overlap rule. Throws Error
    /// unless `alignment` is from 1 to max_alignment.
    [[nodiscard]] KMPDFA_API Automaton aligned(std::uint64_t alignment) const;

    static constexpr std::uint64_t max_alignment = UINT32_MAX;

    // Each of the next four gives an automaton that shares this one's table, and has one more test
    // of where an occurrence may stand. The tests combine, and come before the Overlap rule.

    /// An occurrence counts only if no word character stands right before or after it, as with
    /// Options::whole_words. The word characters are `_` and the letters, marks and digits of
    /// Unicode.
    [[nodiscard]] KMPDFA_API Automaton only_whole_words() const noexcept;

    /// An occurrence counts unless one of its ends lies between two word characters. Here those are
    /// the `\w` of Unicode's UTS #18, and the characters of `extra`. The marks that end an emoji
    /// are left out, and so are scripts that are written without spaces, such as Chinese. Throws
    /// Error if `extra` is not UTF-8.
    [[nodiscard]] KMPDFA_API Automaton at_word_edges(std::string_view extra = "") const;

    /// An occurrence counts if it begins the text or follows LF.
    [[nodiscard]] KMPDFA_API Automaton at_line_start() const noexcept;

    /// An occurrence counts if it ends the text, or stands before LF or CR LF.
    [[nodiscard]] KMPDFA_API Automaton at_line_end() const noexcept;

    /// An automaton that shares this one's table, and has a copy of a name for each pattern. Throws
    /// Error unless there are pattern_count() names, of less than 4 GiB in all.
    template <class Range = std::initializer_list<std::string_view>>
    [[nodiscard]] Automaton named(Range&& names) const {
        detail::Names all;
        for (const auto& one : names) all.ends.push_back((all.bytes += Bytes(one).view()).size());
        return with_names(std::move(all));
    }

    /// A pattern's name, or an empty one; `index` must be less than pattern_count().
    [[nodiscard]] KMPDFA_API std::string_view name(std::size_t index) const noexcept;

    /// Allocates now what a search under `overlap` may need. Throws std::bad_alloc.
    ///
    /// Overlap::longest, first and merge, and the tests of where a match may stand, need tables of
    /// their own in a stream, and for a set whose patterns lie deep inside one another. Without
    /// this call, the first search that needs them builds them, which is thread-safe. That search
    /// then pauses, and a search of a buffer ends the program if there is no memory. Searches that
    /// run at once may still each allocate room for the matches that they hold back.
    KMPDFA_API void prepare(Overlap overlap) const;

    /// The state that `byte` leads to from `state`. It ignores the tests of where a match may
    /// stand. Here and below, `state` must be less than state_count().
    template <class Value>
        requires std::is_integral_v<Value> || std::is_same_v<Value, std::byte>
    [[nodiscard]] State next(State state, Value byte) const noexcept {
        return machine_->next(state, static_cast<std::uint8_t>(byte));
    }

    /// Whether some pattern ends in `state`.
    [[nodiscard]] bool is_match(State state) const noexcept { return reports().accepts(state); }

    /// The indices of the patterns that end in `state`, in the order that they are reported.
    [[nodiscard]] KMPDFA_API std::vector<std::size_t> patterns_at(State state) const;

    /// The text that `state` stands for: the longest prefix of a pattern with which the input so
    /// far ends. For a class pattern, it is the same number of bytes of Pattern::example().
    [[nodiscard]] KMPDFA_API std::string_view prefix(State state) const noexcept;

    /// The number of states, which is 0 in Layout::pieces.
    [[nodiscard]] KMPDFA_API std::size_t state_count() const noexcept;
    [[nodiscard]] std::size_t pattern_count() const noexcept { return reports().pattern_count; }

    /// The bytes of a literal, or one text that a class pattern matches. `index` must be less than
    /// pattern_count().
    [[nodiscard]] KMPDFA_API std::string_view pattern(std::size_t index = 0) const noexcept;

    /// A pattern with all its choices. The cases that Options::unicode_case adds are among them,
    /// but those of ignore_case() are not. `index` must be less than pattern_count().
    [[nodiscard]] KMPDFA_API Pattern class_pattern(std::size_t index = 0) const;

    /// Whether every pattern is a literal.
    [[nodiscard]] KMPDFA_API bool is_literal() const noexcept;

    /// The length of the longest pattern. To find every occurrence that begins in a part of a text,
    /// search max_length() - 1 bytes past that part.
    [[nodiscard]] KMPDFA_API std::size_t max_length() const noexcept;

    /// Whether ASCII letters match in either case, whether only whole words count, and the number
    /// that the `begin` of a match is a multiple of.
    [[nodiscard]] KMPDFA_API bool ignore_case() const noexcept;
    [[nodiscard]] bool whole_words() const noexcept { return criteria_.whole_words(); }
    [[nodiscard]] std::size_t alignment() const noexcept { return criteria_.alignment(); }

    /// The layout in use, which is never Layout::automatic.
    [[nodiscard]] KMPDFA_API Layout layout() const noexcept;

    /// The size of the table, which is what Options::max_table_bytes limits.
    [[nodiscard]] KMPDFA_API std::size_t table_bytes() const noexcept;

    /// The instruction set that searches use: "scalar", "ssse3", "avx2", "avx512" or "neon".
    [[nodiscard]] KMPDFA_API std::string_view instruction_set() const noexcept;

private:
    friend Automaton detail::automaton_of(std::shared_ptr<const detail::Machine>,
                                          detail::Criteria) noexcept;
    friend const std::shared_ptr<const detail::Machine>& detail::shared_machine_of(
        const Automaton&) noexcept;
    friend detail::Criteria detail::criteria_of(const Automaton&) noexcept;

    Automaton(std::shared_ptr<const detail::Machine> machine, detail::Criteria criteria) noexcept
        : machine_(std::move(machine)), criteria_(criteria) {}

    KMPDFA_API Automaton with_names(detail::Names names) const;

    const detail::Reports& reports() const noexcept { return machine_->reports; }

    std::shared_ptr<const detail::Machine> machine_;
    detail::Criteria criteria_;
};

inline Automaton detail::automaton_of(std::shared_ptr<const Machine> machine,
                                      Criteria criteria) noexcept {
    return {std::move(machine), criteria};
}

inline const std::shared_ptr<const detail::Machine>& detail::shared_machine_of(
    const Automaton& automaton) noexcept {
    return automaton.machine_;
}

inline const detail::Machine& detail::machine_of(const Automaton& automaton) noexcept {
    return *shared_machine_of(automaton);
}

inline detail::Criteria detail::criteria_of(const Automaton& automaton) noexcept {
    return automaton.criteria_;
}

/// Compiles one pattern, in time linear in its table. Throws Error if the pattern is empty or a
/// limit is passed, before the table is allocated.
[[nodiscard]] KMPDFA_API Automaton compile(Bytes pattern, const Options& options = {});

/// Compiles a class pattern. A run of wildcards can multiply the number of states. This throws
/// Error as soon as the table passes Options::max_table_bytes.
template <std::same_as<Pattern> Given>
[[nodiscard]] Automaton compile(const Given& pattern, const Options& options = {}) {
    if (pattern.is_literal()) return compile(pattern.example(), options);
    detail::PatternList list;
    list.add(pattern);
    return detail::compile_list(std::move(list), options);
}

/// Compiles any range of literals or Patterns into one automaton; Match::pattern is the position in
/// the range. Throws as compile does, and for an empty range.
template <class Range = std::initializer_list<detail::AnyPattern>>
[[nodiscard]] Automaton compile_set(Range&& patterns, const Options& options = {}) {
    detail::PatternList list;
    for (const auto& pattern : patterns) list.add(pattern);
    return detail::compile_list(std::move(list), options);
}

}  // namespace kmpdfa
