// Searching text that arrives in pieces.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include <kmpdfa/automaton.hpp>

namespace kmpdfa {

/// A search over chunks, with the same matches however the text is cut. It is a small copyable
/// value that shares its automaton and keeps no text. Offsets count from the stream's start.
class Stream {
public:
    /// All that a stream must remember, as plain numbers to keep in a file or send elsewhere.
    struct Checkpoint {
        std::uint64_t offset = 0;
        State state = 0;
        std::uint32_t pending = 0;  ///< 1 + the pattern that a stop left unreported, or 0.

        friend bool operator==(const Checkpoint&, const Checkpoint&) = default;
    };

    explicit Stream(const Automaton& automaton, Overlap overlap = Overlap::yes) noexcept
        : automaton_(automaton), overlap_(overlap) {}

    /// Calls `on_match(Match)` for each match that ends in `chunk`, and returns the bytes consumed.
    ///
    /// That is all of them, unless `on_match` returns Flow::stop: then feed returns right after the
    /// match's last byte. Other matches with that end come first in the next feed, even of an empty
    /// chunk. An exception from `on_match` leaves the stream as a stop does. `on_match` may read
    /// the stream, but not change it.
    template <class OnMatch>
    std::size_t feed(Bytes chunk, OnMatch&& on_match) {
        if (pending_ != detail::no_pattern && report_pending(on_match) == Flow::stop) return 0;
        if (chunk.size() != 1) return feed_engine(chunk, on_match);

        // A lone byte, as from a serial port, is one step: far less than entering an engine.
        const State state = machine().next(state_, *chunk.data());
        if (reports().accepts(state)) {
            report(offset_ + 1, state, on_match);
        } else {
            ++offset_;
            state_ = state;
        }
        return 1;
    }

    /// Forgets the text so far; offsets count from 0 again.
    void reset() noexcept { go_to({}); }

    /// The bytes consumed so far.
    [[nodiscard]] std::uint64_t offset() const noexcept { return offset_; }

    /// The state that the next byte is stepped from.
    [[nodiscard]] State state() const noexcept { return state_; }

    [[nodiscard]] const Automaton& automaton() const noexcept { return automaton_; }

    // Adding 1 wraps no_pattern to 0, and go_to wraps it back.
    [[nodiscard]] Checkpoint save() const noexcept { return {offset_, state_, pending_ + 1}; }

    /// Goes on from what a stream with the same patterns and Overlap saved, in any layout.
    /// `resume({.offset = n})` begins a search at offset n. Throws Error, and changes nothing, if
    /// this automaton cannot have given the checkpoint.
    KMPDFA_API void resume(const Checkpoint& checkpoint);

private:
    template <class OnMatch>
    static constexpr bool can_stop = !std::is_void_v<std::invoke_result_t<OnMatch&, Match>>;

    const detail::Machine& machine() const noexcept { return detail::machine_of(automaton_); }
    const detail::Reports& reports() const noexcept { return machine().reports; }

    void go_to(const Checkpoint& checkpoint) noexcept {
        offset_ = checkpoint.offset;
        state_ = checkpoint.state;
        pending_ = checkpoint.pending - 1;
        scratch_.in_use = false;
    }

    template <class OnMatch>
    std::size_t feed_engine(Bytes chunk, OnMatch& on_match) {
        const std::uint64_t base = offset_;
        detail::Scan scan{chunk.data(), chunk.size(), 0, state_, overlap_, true};
        detail::Hit hits[detail::batch_size];
        // A stop wastes the rest of its batch, so a caller that can stop earns its batch size.
        std::size_t capacity = can_stop<OnMatch> ? 1 : detail::batch_size;
        while (scan.at < scan.size) {
            const std::size_t count = machine().advance(scan, scratch_, hits, capacity);
            for (std::size_t i = 0; i < count; ++i) {
                if (report(base + hits[i].end, hits[i].state, on_match) == Flow::stop) {
                    return hits[i].end;
                }
            }
            capacity = std::min(2 * capacity, detail::batch_size);
        }
        offset_ = base + scan.size;
        state_ = scan.state;
        return scan.size;
    }

    template <class OnMatch>
    Flow report(std::uint64_t end, State accepting, OnMatch& on_match) {
        offset_ = end;
        state_ = overlap_ == Overlap::yes ? accepting : 0;
        pending_ = reports().pattern_at(accepting);
        return report_pending(on_match);
    }

    template <class OnMatch>
    Flow report_pending(OnMatch& on_match) {
        do {
            const Match match = reports().match(pending_, offset_);
            pending_ =
                overlap_ == Overlap::yes ? reports().next_pattern[pending_] : detail::no_pattern;
            if constexpr (can_stop<OnMatch>) {
                static_assert(std::is_same_v<std::invoke_result_t<OnMatch&, Match>, Flow>,
                              "a feed callback returns kmpdfa::Flow or nothing");
                if (on_match(Match{match}) == Flow::stop) return Flow::stop;
            } else {
                on_match(Match{match});
            }
        } while (pending_ != detail::no_pattern);
        return Flow::proceed;
    }

    Automaton automaton_;
    std::uint64_t offset_ = 0;
    State state_ = 0;
    std::uint32_t pending_ = detail::no_pattern;
    Overlap overlap_;
    detail::Scratch scratch_;
};

}  // namespace kmpdfa
