// How the inline front ends reach the rules that an engine does not know: those that look ahead,
// and the tests of where a match may stand. All their state is the library's own, and may change
// its form.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/scan.hpp>
#include <kmpdfa/detail/visibility.hpp>
#include <kmpdfa/match.hpp>

namespace kmpdfa::detail {

/// The tests of where a match may stand, as bits. If any bit is set, inline code leaves the search
/// to the library, so a later release can add bits.
class Criteria {
public:
    // The low 32 bits are the alignment less one.
    static constexpr std::uint64_t words_bit = std::uint64_t{1} << 32;
    static constexpr std::uint64_t word_edges = words_bit << 1;
    static constexpr std::uint64_t line_start = words_bit << 2;
    static constexpr std::uint64_t line_end = words_bit << 3;

    /// This is no test. It marks Layout::pieces, which has no states, so inline code cannot search
    /// it.
    static constexpr std::uint64_t stateless = words_bit << 4;

    Criteria(std::uint32_t alignment, bool whole_words) noexcept
        : bits_((alignment - 1) | (whole_words ? words_bit : 0)) {}

    Criteria with(std::uint64_t bit) const noexcept { return Criteria(bits_ | bit); }
    Criteria without(std::uint64_t bit) const noexcept { return Criteria(bits_ & ~bit); }
    Criteria aligned(std::uint32_t alignment) const noexcept {
        return Criteria((bits_ & ~(words_bit - 1)) | (alignment - 1));
    }

    bool any() const noexcept { return bits_ != 0; }
    bool has(std::uint64_t any_of_bits) const noexcept { return (bits_ & any_of_bits) != 0; }
    std::uint32_t alignment() const noexcept { return static_cast<std::uint32_t>(bits_) + 1; }
    bool whole_words() const noexcept { return has(words_bit); }

    /// Whether a test reads up to word_context bytes after an occurrence...
    bool looks_ahead() const noexcept { return has(words_bit | word_edges | line_end); }

    /// ...or on either side of it.
    bool reads_neighbours() const noexcept { return looks_ahead() || has(line_start); }

private:
    explicit Criteria(std::uint64_t bits) noexcept : bits_(bits) {}

    std::uint64_t bits_;
};

/// Whether `overlap`, a rule that looks ahead, gives the same matches as Overlap::no for this
/// machine's patterns.
KMPDFA_API bool agrees_with_no(const Machine& machine, Overlap overlap) noexcept;

/// The rule to give the engine, if the engine alone can do this search. Otherwise the search needs
/// a BufferSelection or a StreamSelection.
inline std::optional<Overlap> engine_rule(const Machine& machine, Criteria criteria,
                                          Overlap overlap) noexcept {
    if (criteria.any()) return std::nullopt;
    if (overlap <= Overlap::no) return overlap;
    return agrees_with_no(machine, overlap) ? std::optional(Overlap::no) : std::nullopt;
}

/// A search of one buffer, in the caller's memory. It has no constructor, so that a union can hold
/// it: open() or copy() begins its life, and close() ends it.
class BufferSelection {
public:
    KMPDFA_API void open(const Machine& machine, Criteria criteria, Bytes text,
                         Overlap overlap) noexcept;
    KMPDFA_API void copy(const BufferSelection& other) noexcept;
    KMPDFA_API void close() noexcept;

    /// The next match, or null at the end. The pointer is valid until the next call.
    KMPDFA_API const Match* next() noexcept;

private:
    alignas(8) std::byte room_[4096];
};

/// The same for a stream, on the heap once it is first needed.
class StreamSelection {
public:
    class Hidden;

    StreamSelection() noexcept = default;
    StreamSelection(const StreamSelection& other) : hidden_(other ? clone(*other) : nullptr) {}
    StreamSelection(StreamSelection&& other) noexcept { swap(other); }
    explicit StreamSelection(Hidden* hidden) noexcept : hidden_(hidden) {}

    StreamSelection& operator=(StreamSelection other) noexcept {
        swap(other);
        return *this;
    }

    ~StreamSelection() {
        if (hidden_ != nullptr) destroy(hidden_);
    }

    explicit operator bool() const noexcept { return hidden_ != nullptr; }
    Hidden& operator*() const noexcept { return *hidden_; }
    Hidden* operator->() const noexcept { return hidden_; }

private:
    KMPDFA_API static Hidden* clone(const Hidden& hidden);
    KMPDFA_API static void destroy(Hidden* hidden) noexcept;

    void swap(StreamSelection& other) noexcept { std::swap(hidden_, other.hidden_); }

    Hidden* hidden_ = nullptr;
};

}  // namespace kmpdfa::detail
