// Searching text that arrives in chunks.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <type_traits>

#include <kmpdfa/automaton.hpp>

namespace kmpdfa {

/// A search of a text that arrives in chunks. It finds the same matches however the text is cut,
/// and their offsets count from the start of the stream. It can be copied, and shares its
/// automaton.
///
/// Overlap::longest, first and merge, whole words, word edges and line ends *look ahead*: a match
/// waits until no further text can change it, and is then *settled*. So end the text with finish().
///
/// With Overlap::yes or no, a table, and no test of where a match may stand, a stream keeps no text
/// and allocates nothing. Any other stream may allocate once: room for the matches that can wait,
/// and for a longest pattern's length of text.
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
        : automaton_(automaton), overlap_(overlap) {
        const auto rule = detail::engine_rule(machine(), detail::criteria_of(automaton), overlap);
        overlap_ = rule.value_or(overlap);
        pending_ = rule ? detail::no_pattern : selecting;
    }

    /// Calls `on_match(Match)` for each match that `chunk` settles, and returns the bytes consumed.
    ///
    /// That is all of them, unless `on_match` returns Flow::stop: then feed returns right after the
    /// match's last byte, and the rest is to be fed again. Other matches with that end come first
    /// in the next feed, even of an empty chunk. A stream that looks ahead may have consumed up to
    /// max_length() + 3 bytes past the match, some of them in earlier feeds; the matches among
    /// those come first too.
    ///
    /// An exception from `on_match` leaves the stream as a stop does. `on_match` may read the
    /// stream, but not change it.
    template <class OnMatch>
    std::size_t feed(Bytes chunk, OnMatch&& on_match) {
        if (pending_ != detail::no_pattern) [[unlikely]] {
            if (selects()) {
                const std::uint64_t base = offset_;
                feed_selection(chunk, false, on_match);
                return static_cast<std::size_t>(offset_ - base);
            }
            if (report_pending(on_match) == Flow::stop) return 0;
        }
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

    /// Ends the text: reports the matches that waited for more, resets, and returns true. If
    /// `on_match` stops it while more may wait, it returns false instead; call it again for those.
    template <class OnMatch>
    bool finish(OnMatch&& on_match) {
        if (selects()) {
            feed_selection({}, true, on_match);
        } else if (pending_ != detail::no_pattern) {
            report_pending(on_match);
        }
        if (selects() ? !is_selection_drained() : pending_ != detail::no_pattern) return false;
        reset();
        return true;
    }

    /// Forgets the text so far; offsets count from 0 again.
    void reset() noexcept { selects() ? reset_selection() : go_to(0, 0, detail::no_pattern); }

    /// Forgets the text so far, and goes on at `offset`. `before` is the text that comes before
    /// that offset. No match begins in it; its last word_context bytes are read only to tell where
    /// a word or a line begins.
    KMPDFA_API void start_at(std::uint64_t offset, Bytes before = {});

    /// The bytes consumed so far.
    [[nodiscard]] std::uint64_t offset() const noexcept { return offset_; }

    /// The state that the next byte is stepped from.
    [[nodiscard]] State state() const noexcept { return state_; }

    /// No match that is still to be reported begins before this offset.
    [[nodiscard]] KMPDFA_API std::uint64_t settled() const noexcept;

    [[nodiscard]] const Automaton& automaton() const noexcept { return automaton_; }

    /// The checkpoint from which resume() goes on. If can_save() is false, resume() will refuse it.
    [[nodiscard]] KMPDFA_API Checkpoint save() const noexcept;

    /// Whether a Checkpoint can hold all that the stream remembers now. It always can for a stream
    /// that allocates nothing, and never in Layout::pieces. For any other stream, feed more and ask
    /// again, or copy the stream instead.
    [[nodiscard]] KMPDFA_API bool can_save() const noexcept;

    /// Goes on from a checkpoint. The stream that saved it must have had the same patterns, options
    /// and Overlap rule, but may have had another layout. `resume({.offset = n})` begins a search
    /// at offset n. Throws Error, and changes nothing, if this automaton cannot have given the
    /// checkpoint, and always in Layout::pieces.
    KMPDFA_API void resume(const Checkpoint& checkpoint);

private:
    friend class Splitter;

    /// The value of `pending_` in a stream that uses the library's Selector. One test in feed()
    /// thus finds both rare cases: that, and a report left over from a stop.
    static constexpr std::uint32_t selecting = detail::no_pattern - 1;

    template <class OnMatch>
    static constexpr bool can_stop = !std::is_void_v<std::invoke_result_t<OnMatch&, Match>>;

    template <class OnMatch>
    static Flow call(OnMatch& on_match, Match match) {
        if constexpr (can_stop<OnMatch>) {
            static_assert(std::is_same_v<std::invoke_result_t<OnMatch&, Match>, Flow>,
                          "a feed callback returns kmpdfa::Flow or nothing");
            return on_match(Match{match});
        } else {
            on_match(Match{match});
            return Flow::proceed;
        }
    }

    const detail::Machine& machine() const noexcept { return detail::machine_of(automaton_); }
    const detail::Reports& reports() const noexcept { return machine().reports; }
    bool selects() const noexcept { return pending_ == selecting; }

    void go_to(std::uint64_t offset, State state, std::uint32_t pending) noexcept {
        offset_ = offset;
        state_ = state;
        pending_ = pending;
        scratch_.in_use = false;
    }

    KMPDFA_API void open_selection(Bytes chunk, bool is_last, bool may_stop);
    KMPDFA_API const Match* next_selected();
    KMPDFA_API void close_selection() noexcept;
    KMPDFA_API void reset_selection() noexcept;
    KMPDFA_API bool is_selection_drained() const noexcept;

    template <class OnMatch>
    void feed_selection(Bytes chunk, bool is_last, OnMatch& on_match) {
        open_selection(chunk, is_last, can_stop<OnMatch>);
        const auto close = [](Stream* stream) { stream->close_selection(); };
        const std::unique_ptr<Stream, decltype(close)> closing(this, close);
        while (const Match* const match = next_selected()) {
            if (call(on_match, *match) == Flow::stop) return;
        }
    }

    template <class OnMatch>
    std::size_t feed_engine(Bytes chunk, OnMatch& on_match) {
        const std::uint64_t base = offset_;
        detail::Scan scan{chunk.data(), chunk.size(), 0, state_, overlap_, true};
        detail::Hit hits[detail::batch_size];
        // A stop wastes the rest of its batch. So if the caller can stop, the first batch has one
        // hit, and each later one twice as many.
        std::size_t capacity = can_stop<OnMatch> ? 1 : detail::batch_size;
        while (scan.at < scan.size) {
            const std::size_t count = machine().advance(scan, scratch_, hits, capacity);
            for (std::size_t i = 0; i < count; ++i) {
                if (report(base + hits[i].end, hits[i].state, on_match) == Flow::stop) {
                    return hits[i].end;
                }
            }
            capacity = (std::min)(2 * capacity, detail::batch_size);
        }
        offset_ = base + scan.size;
        state_ = scan.state;
        return scan.size;
    }

    template <class OnMatch>
    Flow report(std::uint64_t end, State accepting, OnMatch& on_match) {
        offset_ = end;
        state_ = overlap_ == Overlap::yes ? accepting : 0;
        pending_ = reports().first_report(accepting);
        return report_pending(on_match);
    }

    template <class OnMatch>
    Flow report_pending(OnMatch& on_match) {
        do {
            const Match match = reports().match(reports().pattern_of(pending_), offset_);
            pending_ =
                overlap_ == Overlap::yes ? reports().next_report(pending_) : detail::no_pattern;
            if (call(on_match, match) == Flow::stop) return Flow::stop;
        } while (pending_ != detail::no_pattern);
        return Flow::proceed;
    }

    Automaton automaton_;
    std::uint64_t offset_ = 0;
    State state_ = 0;
    std::uint32_t pending_;  ///< The next report at `offset_`, no_pattern, or `selecting`.
    Overlap overlap_;
    detail::StreamSelection selection_;
    detail::Scratch scratch_;
};

}  // namespace kmpdfa
