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
#include <kmpdfa/detail/visibility.hpp>
#include <kmpdfa/error.hpp>
#include <kmpdfa/match.hpp>
#include <kmpdfa/matches.hpp>
#include <kmpdfa/options.hpp>

namespace kmpdfa {

class Automaton;

namespace detail {

KMPDFA_API Automaton compile_list(PatternList patterns, const Options& options);
inline const Machine& machine_of(const Automaton& automaton) noexcept;

/// A temporary that takes its bytes with it, as a std::string does and a view does not.
template <class Text>
concept ExpiringBytes = ByteRange<Text> && !std::is_reference_v<Text> &&
                        (!std::is_trivially_destructible_v<Text> ||
                         requires { std::tuple_size<std::remove_cv_t<Text>>::value; });

}  // namespace detail

/// A compiled pattern or set: immutable, cheap to copy and safe to share between threads.
/// Every search takes time linear in the text plus the matches, and allocates nothing.
class Automaton {
public:
    // A move copies too, so no Automaton is ever empty.
    Automaton(const Automaton&) = default;
    Automaton& operator=(const Automaton&) = default;

    /// The first match that begins at or after `from`; its offsets count from the text's start.
    [[nodiscard]] std::optional<Match> find(Bytes text, std::size_t from = 0) const noexcept {
        if (from >= text.size()) return std::nullopt;
        detail::Scan scan{text.data(), text.size(), from, 0, Overlap::no, false};
        detail::Scratch scratch;
        detail::Hit hit;
        if (machine_->advance(scan, scratch, &hit, 1) == 0) return std::nullopt;
        return reports().match(reports().pattern_at(hit.state), hit.end);
    }

    [[nodiscard]] bool contains(Bytes text) const noexcept { return find(text).has_value(); }

    [[nodiscard]] KMPDFA_API std::uint64_t count(Bytes text,
                                                 Overlap overlap = Overlap::yes) const noexcept;

    /// The matches, found as they are asked for. The automaton and the text must outlive the range,
    /// so a temporary of either does not compile.
    [[nodiscard]] Matches find_all(Bytes text, Overlap overlap = Overlap::yes) const& noexcept {
        return {*machine_, text, overlap};
    }
    Matches find_all(Bytes, Overlap = Overlap::yes) const&& = delete;
    template <detail::ExpiringBytes Text>
    Matches find_all(Text&&, Overlap = Overlap::yes) const& = delete;

    /// One step by hand. Here and below, `state` must be less than state_count().
    template <class Value>
        requires std::is_integral_v<Value> || std::is_same_v<Value, std::byte>
    [[nodiscard]] State next(State state, Value byte) const noexcept {
        return machine_->next(state, static_cast<std::uint8_t>(byte));
    }

    /// Whether some pattern ends in `state`.
    [[nodiscard]] bool is_match(State state) const noexcept { return reports().accepts(state); }

    /// The indices of the patterns that end in `state`, in the order that they are reported.
    [[nodiscard]] KMPDFA_API std::vector<std::size_t> patterns_at(State state) const;

    /// The longest prefix of a pattern that ends any input which leads to `state`.
    [[nodiscard]] KMPDFA_API std::string_view prefix(State state) const noexcept;

    [[nodiscard]] KMPDFA_API std::size_t state_count() const noexcept;
    [[nodiscard]] std::size_t pattern_count() const noexcept { return reports().pattern_count; }

    /// A pattern as it was given; `index` must be less than pattern_count().
    [[nodiscard]] KMPDFA_API std::string_view pattern(std::size_t index = 0) const noexcept;

    /// The length of the longest pattern. To search a range exactly, read one byte less than this
    /// past its end.
    [[nodiscard]] KMPDFA_API std::size_t max_length() const noexcept;

    [[nodiscard]] KMPDFA_API bool ignore_case() const noexcept;

    /// The layout in use, which is never Layout::automatic.
    [[nodiscard]] KMPDFA_API Layout layout() const noexcept;

    /// The size that Options::max_table_bytes limits.
    [[nodiscard]] KMPDFA_API std::size_t table_bytes() const noexcept;

    /// What searches run on: "scalar", "ssse3", "avx2", "avx512" or "neon".
    [[nodiscard]] KMPDFA_API std::string_view instruction_set() const noexcept;

private:
    friend Automaton detail::compile_list(detail::PatternList, const Options&);
    friend const detail::Machine& detail::machine_of(const Automaton&) noexcept;

    explicit Automaton(std::shared_ptr<const detail::Machine> machine) noexcept
        : machine_(std::move(machine)) {}

    const detail::Reports& reports() const noexcept { return machine_->reports; }

    std::shared_ptr<const detail::Machine> machine_;
};

inline const detail::Machine& detail::machine_of(const Automaton& automaton) noexcept {
    return *automaton.machine_;
}

/// Compiles one pattern, in time linear in its table. Throws Error if the pattern is empty or a
/// limit is passed, before the table is allocated.
[[nodiscard]] KMPDFA_API Automaton compile(Bytes pattern, const Options& options = {});

/// Compiles any range of patterns into one automaton; Match::pattern is the position in the range.
/// Throws as compile does, and for an empty range.
template <class Range = std::initializer_list<Bytes>>
[[nodiscard]] Automaton compile_set(Range&& patterns, const Options& options = {}) {
    detail::PatternList list;
    for (const auto& pattern : patterns) list.add(pattern);
    return detail::compile_list(std::move(list), options);
}

}  // namespace kmpdfa
