// All that inline code sees of a compiled automaton, and so part of the library's binary interface.
// An *engine* is the function that scans a text for one automaton. The inline code of find,
// find_all and Stream calls it through a pointer. It returns its hits in batches, so that the cost
// of the call is shared among many.
#pragma once

#include <cstddef>
#include <cstdint>

#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/match.hpp>

namespace kmpdfa::detail {

/// A place where patterns end: after `end` bytes of the text, the walk is in the accepting `state`.
struct Hit {
    std::size_t end;
    State state;
};

/// Enough hits to make entering an engine cheap, and few enough to live in an iterator.
inline constexpr std::size_t batch_size = 128;

/// Room for what an engine keeps across batches and chunks. Only the library knows its form, and
/// sets it up when it first needs it, which a short search never does.
struct Scratch {
    Scratch() noexcept {}  // NOLINT(modernize-use-equals-default): that would zero the room

    bool in_use = false;
    alignas(8) std::byte room[120];
};

/// A search under way in one buffer, or in one chunk of a stream.
struct Scan {
    const std::uint8_t* text;
    std::size_t size;
    std::size_t at;     ///< The bytes passed so far...
    State state;        ///< ...and the state to go on from.
    Overlap overlap;    ///< An engine knows `yes` and `no`.
    bool more_follows;  ///< Whether states must be exact: in hits, and when `at` reaches `size`.
};

/// Which patterns end in each state. Each accepting state has a linked list of them, longest first,
/// and a *report* is a node of such a list. Report p stands for pattern p. A class pattern may need
/// further reports, since different patterns may follow it in different states. Those are numbered
/// from pattern_count, and `more_patterns` gives the pattern of each.
struct Reports {
    State first_accepting;  ///< A pattern ends in this state and in all above it.
    std::uint32_t pattern_count;
    const std::uint32_t* first_reports;   ///< A report by accepting state, from first_accepting.
    const std::uint32_t* next_reports;    ///< By report: the next with that end, or no_pattern.
    const std::uint32_t* pattern_starts;  ///< pattern_count + 1 offsets into the patterns' bytes.
    const std::uint32_t* more_patterns;   ///< By report, from pattern_count.
    std::uint32_t report_count;

    bool is_set() const noexcept { return pattern_count > 1; }
    bool accepts(State state) const noexcept { return state >= first_accepting; }

    /// The first report of an accepting state.
    std::uint32_t first_report(State state) const noexcept {
        return first_reports[state - first_accepting];
    }

    std::uint32_t next_report(std::uint32_t report) const noexcept { return next_reports[report]; }

    std::uint32_t pattern_of(std::uint32_t report) const noexcept {
        return report < pattern_count ? report : more_patterns[report - pattern_count];
    }

    std::uint32_t pattern_at(State state) const noexcept { return pattern_of(first_report(state)); }

    std::uint32_t length(std::size_t pattern) const noexcept {
        return pattern_starts[pattern + 1] - pattern_starts[pattern];
    }

    Match match(std::uint32_t pattern, std::uint64_t end) const noexcept {
        return {end - length(pattern), end, pattern};
    }
};

/// The part of a compiled automaton that inline code reads. The library derives the rest from it.
struct Machine {
    /// Advances `scan`, and stores up to `capacity` hits. Returns their number, which is 0 only at
    /// the end of the text.
    using Engine = std::size_t (*)(const Machine&, Scan& scan, Scratch&, Hit* hits,
                                   std::size_t capacity) noexcept;
    using Step = State (*)(const Machine&, State, std::uint8_t byte) noexcept;

    Engine engine;
    Step step;
    const std::uint8_t* byte_rows;  ///< A dense table of 8-bit cells, or null for any other.
    Reports reports;

    std::size_t advance(Scan& scan, Scratch& scratch, Hit* hits,
                        std::size_t capacity) const noexcept {
        return engine(*this, scan, scratch, hits, capacity);
    }

    State next(State state, std::uint8_t byte) const noexcept {
        if (byte_rows != nullptr) return DenseStep<std::uint8_t>{byte_rows}(state, byte);
        return step(*this, state, byte);
    }
};

}  // namespace kmpdfa::detail
