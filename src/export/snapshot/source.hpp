// The header and the source of a snapshot, as docs/format.md specifies them. Both are frozen.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>

#include <kmpdfa/automaton.hpp>

#include "builder/pattern_list.hpp"
#include "export/image/envelope.hpp"
#include "store/array.hpp"
#include "variant.hpp"

namespace kmpdfa::snapshot {

inline constexpr std::size_t header_bytes = 72;

/// What follows the magic.
struct Header {
    enum Flag : std::uint32_t {
        ignore_case = 1,
        unicode_case = 2,
        whole_words = 4,
        word_edges = 8,
        line_start = 16,
        line_end = 32,
        named = 64,
        known_flags = 127,
    };

    std::uint16_t version;
    std::uint8_t layout;
    std::uint8_t strategy;
    std::uint64_t size;
    std::uint32_t flags;
    std::uint32_t alignment;
    std::uint64_t max_table_bytes;
    std::uint32_t pattern_count;
    std::uint32_t pattern_bytes;
    std::uint32_t choice_bytes;
    std::uint32_t name_bytes;
    std::uint64_t word_char_bytes;
    std::uint64_t ready_bytes;
    std::uint32_t byte_order;
    std::uint32_t revision;

    /// The header for saving the automaton. The caller has yet to set `ready_bytes` and `size`.
    static Header of(const Automaton& automaton) noexcept;

    /// Reads the header of a snapshot, which must have at least header_bytes.
    static Header in(const std::uint8_t* snapshot) noexcept;

    template <class Visit>
    void each_field(Visit visit) {
        const auto visit_all = [&](auto&... fields) { (visit(fields), ...); };
        visit_all(version, layout, strategy, size, flags, alignment, max_table_bytes, pattern_count,
                  pattern_bytes, choice_bytes, name_bytes, word_char_bytes, ready_bytes, byte_order,
                  revision);
    }

    bool has(Flag flag) const noexcept { return (flags & flag) != 0; }

    /// Where the source ends, and the ready part begins.
    std::uint64_t ready_offset() const noexcept;

    /// The size that the counts add up to, or 0 if they overflow.
    std::uint64_t implied_size() const noexcept;

    /// Whether this library can search the ready part.
    bool has_our_ready_part() const noexcept;
};

/// Passes the header and the source to `sink`, in several calls.
void write_source(const Automaton& automaton, Header header,
                  const std::function<void(Bytes)>& sink);

/// A view of a snapshot's source.
struct Source {
    /// The file must have the size that its header implies. Throws Error for unknown options.
    Source(const image::Envelope& file, const Header& header);

    detail::PatternArrays patterns() const noexcept { return {pattern_bytes, starts, choices}; }

    /// Throws Error unless the patterns and the names fill their sections.
    void check() const;

    Options options;
    detail::Criteria criteria;
    detail::Array<std::uint32_t> starts;
    std::string_view pattern_bytes;
    std::string_view choices;
    detail::NameArrays names;
    std::string_view word_chars;
};

}  // namespace kmpdfa::snapshot
