// Compiling patterns, and searching buffers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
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
inline const Machine& machine_of(const Automaton& automaton) noexcept;
inline Criteria criteria_of(const Automaton& automaton) noexcept;

/// A temporary that takes its bytes with it, as a std::string does and a view does not.
template <class Text>
concept ExpiringBytes = ByteRange<Text> && !std::is_reference_v<Text> &&
                        (!std::is_trivially_destructible_v<Text> ||
                         requires { std::tuple_size<std::remove_cv_t<Text>>::value; });

}  // namespace detail

/// A compiled pattern or set: immutable, cheap to copy and safe to share between threads.
/// Every search takes time linear in the text plus the matches, and allocates nothing but what
/// prepare() describes.
class Automaton {
public:
    // A move copies too, so no Automaton is ever empty.
    Automaton(const Automaton&) = default;
    Automaton& operator=(const Automaton&) = default;

    /// The first match that begins at or after `from`; its offsets count from the text's start.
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
    /// whether a word begins there.
    [[nodiscard]] KMPDFA_API std::optional<Match> find(Bytes text, std::size_t from,
                                                       Overlap overlap) const noexcept;

    /// The last match of Overlap::yes that ends by `until`. The time follows its distance from
    /// there, plus max_length().
    [[nodiscard]] KMPDFA_API std::optional<Match> find_last(
        Bytes text, std::size_t until = SIZE_MAX) const noexcept;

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

    /// The rules that look ahead, whole words and alignment need tables of their own for streams
    /// and for deeply nested sets. A search builds them on first use, thread-safely. This does it
    /// now, so that no search pauses for it, and so that a lack of memory is an exception. Searches
    /// that run at once may still take room of their own for the matches that wait.
    KMPDFA_API void prepare(Overlap overlap) const;

    /// One step by hand, which knows nothing of whole words or alignment. Here and below, `state`
    /// must be less than state_count().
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
    friend Automaton detail::compile_list(detail::PatternList, const Options&);
    friend const detail::Machine& detail::machine_of(const Automaton&) noexcept;
    friend detail::Criteria detail::criteria_of(const Automaton&) noexcept;

    Automaton(std::shared_ptr<const detail::Machine> machine, detail::Criteria criteria) noexcept
        : machine_(std::move(machine)), criteria_(criteria) {}

    const detail::Reports& reports() const noexcept { return machine_->reports; }

    std::shared_ptr<const detail::Machine> machine_;
    detail::Criteria criteria_;
};

inline const detail::Machine& detail::machine_of(const Automaton& automaton) noexcept {
    return *automaton.machine_;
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
