// Compiling patterns, and searching buffers.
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

/// A temporary that takes its bytes with it, as a std::string does and a view does not.
template <class Text>
concept ExpiringBytes = ByteRange<Text> && !std::is_reference_v<Text> &&
                        (!std::is_trivially_destructible_v<Text> ||
                         requires { std::tuple_size<std::remove_cv_t<Text>>::value; });

}  // namespace detail

/// A compiled pattern or set: immutable, cheap to copy and safe to share between threads.
/// Every search takes time linear in the text plus the matches (see Layout::pieces for its worst
/// case), and allocates nothing but what prepare() describes.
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

    /// The first match under `overlap` of the text from `from` on. What lies before still decides
    /// whether a word or a line begins there.
    [[nodiscard]] KMPDFA_API std::optional<Match> find(Bytes text, std::size_t from,
                                                       Overlap overlap) const noexcept;

    /// The last match of Overlap::yes that ends by `until`. The time follows its distance from
    /// there, plus max_length().
    [[nodiscard]] KMPDFA_API std::optional<Match> find_last(
        Bytes text, std::size_t until = SIZE_MAX) const noexcept;

    /// The longest match that begins the text, and the longest that ends it; of equal ones, that
    /// with the lowest index. They read no more than max_length() + word_context bytes.
    [[nodiscard]] KMPDFA_API std::optional<Match> find_prefix(Bytes text) const noexcept;
    [[nodiscard]] KMPDFA_API std::optional<Match> find_suffix(Bytes text) const noexcept;

    [[nodiscard]] bool contains(Bytes text) const noexcept { return find(text).has_value(); }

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

    /// This automaton, sharing its table, for which an occurrence counts only if its `begin` is a
    /// multiple of `alignment`. That is tested before the Overlap rule. Throws Error unless
    /// `alignment` is from 1 to max_alignment.
    [[nodiscard]] KMPDFA_API Automaton aligned(std::uint64_t alignment) const;

    static constexpr std::uint64_t max_alignment = UINT32_MAX;

    // Each of the next four gives this automaton, sharing its table, with one more test of where an
    // occurrence may stand. The tests combine, and come before the Overlap rule.

    /// The test of Options::whole_words.
    [[nodiscard]] KMPDFA_API Automaton only_whole_words() const noexcept;

    /// An occurrence counts unless one of its ends lies between two word characters. Those are the
    /// `\w` of Unicode's UTS #18, without emoji's marks and the scripts that are written without
    /// spaces, and with the characters of `extra`. Throws Error if `extra` is not UTF-8.
    [[nodiscard]] KMPDFA_API Automaton at_word_edges(std::string_view extra = "") const;

    /// An occurrence counts if it begins the text or follows LF.
    [[nodiscard]] KMPDFA_API Automaton at_line_start() const noexcept;

    /// An occurrence counts if it ends the text, or stands before LF or CR LF.
    [[nodiscard]] KMPDFA_API Automaton at_line_end() const noexcept;

    /// This automaton, sharing its table, with a copy of a name for each pattern. Throws Error if
    /// the range has more or fewer than pattern_count(), or they take 4 GiB.
    template <class Range = std::initializer_list<std::string_view>>
    [[nodiscard]] Automaton named(Range&& names) const {
        detail::Names all;
        for (const auto& one : names) all.ends.push_back((all.bytes += Bytes(one).view()).size());
        return with_names(std::move(all));
    }

    /// A pattern's name, or an empty one; `index` must be less than pattern_count().
    [[nodiscard]] KMPDFA_API std::string_view name(std::size_t index) const noexcept;

    /// The rules that look ahead, whole words and alignment need tables of their own for streams
    /// and for deeply nested sets. A search builds them on first use, thread-safely. This does it
    /// now, so that no search pauses for it, and so that a lack of memory is an exception. Searches
    /// that run at once may still take room of their own for the matches that wait.
    KMPDFA_API void prepare(Overlap overlap) const;

    /// One step by hand, which knows nothing of where a match may stand. Here and below, `state`
    /// must be less than state_count(), which is 0 in Layout::pieces.
    template <class Value>
        requires std::is_integral_v<Value> || std::is_same_v<Value, std::byte>
    [[nodiscard]] State next(State state, Value byte) const noexcept {
        return machine_->next(state, static_cast<std::uint8_t>(byte));
    }

    /// Whether some pattern ends in `state`.
    [[nodiscard]] bool is_match(State state) const noexcept { return reports().accepts(state); }

    /// The indices of the patterns that end in `state`, in the order that they are reported.
    [[nodiscard]] KMPDFA_API std::vector<std::size_t> patterns_at(State state) const;

    /// The longest prefix of a pattern that ends any input which leads to `state`. For a class
    /// pattern, it is that much of its example.
    [[nodiscard]] KMPDFA_API std::string_view prefix(State state) const noexcept;

    [[nodiscard]] KMPDFA_API std::size_t state_count() const noexcept;
    [[nodiscard]] std::size_t pattern_count() const noexcept { return reports().pattern_count; }

    /// A literal as it was given, or Pattern::example(); `index` must be less than pattern_count().
    [[nodiscard]] KMPDFA_API std::string_view pattern(std::size_t index = 0) const noexcept;

    /// A pattern with its choices, unicode_case spelled out among them. Only ignore_case() is not.
    [[nodiscard]] KMPDFA_API Pattern class_pattern(std::size_t index = 0) const;

    /// Whether no pattern has a choice.
    [[nodiscard]] KMPDFA_API bool is_literal() const noexcept;

    /// The length of the longest pattern. To search a range exactly, read one byte less than this
    /// past its end.
    [[nodiscard]] KMPDFA_API std::size_t max_length() const noexcept;

    [[nodiscard]] KMPDFA_API bool ignore_case() const noexcept;
    [[nodiscard]] bool whole_words() const noexcept { return criteria_.whole_words(); }
    [[nodiscard]] std::size_t alignment() const noexcept { return criteria_.alignment(); }

    /// The layout in use, which is never Layout::automatic.
    [[nodiscard]] KMPDFA_API Layout layout() const noexcept;

    /// The size that Options::max_table_bytes limits.
    [[nodiscard]] KMPDFA_API std::size_t table_bytes() const noexcept;

    /// What searches run on: "scalar", "ssse3", "avx2", "avx512" or "neon".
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

/// Compiles a class pattern. A run of wildcards multiplies its states: this throws Error as soon as
/// the table passes the limit.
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
