// Cutting a stream into its matches and the data between them.
//
// A Splitter feeds each chunk to a Stream, and delivers data as soon as no match can cover it. The
// bytes at the end of a chunk may still begin a match, so they are *held back*. Usually they need
// no buffer: they are a prefix of a pattern, of which the automaton has a copy. A ring keeps the
// original bytes only where they may differ from that copy, or where the Stream looks ahead.
//
// The invariant: each byte before `next_` has been delivered exactly once, and those from there to
// offset() are held back.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include <kmpdfa/detail/ring.hpp>
#include <kmpdfa/stream.hpp>

namespace kmpdfa {
namespace detail {

/// A function of a match, which may ask for the matched bytes too.
template <class Function>
concept MatchFunction =
    std::invocable<Function&, Match, std::string_view> || std::invocable<Function&, Match>;

template <MatchFunction Function>
decltype(auto) call_with_match(Function& function, Match match, std::string_view bytes) {
    if constexpr (std::invocable<Function&, Match, std::string_view>) {
        return function(Match{match}, std::string_view{bytes});
    } else {
        return function(Match{match});
    }
}

[[noreturn]] KMPDFA_API void refuse_to_split_overlaps();
[[noreturn]] KMPDFA_API void refuse_to_finish_as_data();

}  // namespace detail

/// Delivers every byte of a stream exactly once and in order, as data or as part of a match. The
/// matches are those of its Overlap rule, however the stream is cut. Time is linear in the stream.
class Splitter {
public:
    /// Throws Error for Overlap::yes, whose matches share bytes.
    ///
    /// For literals with exact case, under Overlap::no, with a table and no test of where a match
    /// may stand, it allocates nothing. Otherwise it may allocate about Automaton::max_length()
    /// bytes.
    explicit Splitter(const Automaton& automaton, Overlap overlap = Overlap::no)
        : stream_(automaton, overlap), overlap_(overlap), originals_(ring_bytes()) {
        if (overlap == Overlap::yes) detail::refuse_to_split_overlaps();
    }

    /// Calls `on_data(std::string_view)` for data, as soon as no match can cover it, and
    /// `on_match(Match)` or `on_match(Match, std::string_view bytes)` for each match. A merged
    /// range has no bound on its length, so with Overlap::merge `bytes` is empty.
    ///
    /// Returns the number of bytes consumed. That is all of them, unless `on_match` returns
    /// Flow::stop, which ends the call right after the match. Nothing is then held back, except by
    /// a search that looks ahead: it may have consumed up to max_length() + 3 bytes past the match.
    ///
    /// Data is never empty, and what lies between two matches may come in several calls. Bytes of
    /// `chunk` come as views of it; other views last until the callback returns. A callback must
    /// not change the splitter. If one throws, reset() the splitter before it is fed again.
    template <std::invocable<std::string_view> OnData, detail::MatchFunction OnMatch>
    std::size_t feed(Bytes chunk, OnData&& on_data, OnMatch&& on_match) {
        Window window = open(chunk.view());
        const std::size_t consumed = stream_.feed(chunk, deliverer(window, on_data, on_match));
        if (!window.is_stopped) release(window, stream_.settled(), on_data);
        const std::uint64_t from = (std::max)(next_, window.base);
        originals_.store(from, window.slice(from, offset()));
        return consumed;
    }

    /// Ends the stream: delivers what is held back, resets, and returns true. If `on_match` stops
    /// it while bytes are held, it returns false instead; call it again for those.
    template <std::invocable<std::string_view> OnData, detail::MatchFunction OnMatch>
    bool finish(OnData&& on_data, OnMatch&& on_match) {
        Window window = open({});
        if (stream_.selects()) {
            auto deliver = deliverer(window, on_data, on_match);
            stream_.feed_selection({}, true, deliver);
        }
        if (window.is_stopped && next_ < offset()) return false;
        release(window, offset(), on_data);
        reset();
        return true;
    }

    /// Ends the stream of a Splitter that can hold back only data. Throws Error, and changes
    /// nothing, if it may hold a match: under any rule but Overlap::no, or with whole words, word
    /// edges or line ends.
    template <std::invocable<std::string_view> OnData>
    void finish(OnData&& on_data) {
        if (overlap_ != Overlap::no || detail::criteria_of(automaton()).looks_ahead())
            detail::refuse_to_finish_as_data();
        finish(on_data, [](Match) {});
    }

    /// Drops what is held back; offsets count from 0 again.
    void reset() noexcept {
        stream_.reset();
        next_ = 0;
    }

    /// Drops what is held back, and goes on at `offset`. `before` is the text that comes before
    /// that offset. It is read only to tell where a word or a line begins.
    void start_at(std::uint64_t offset, Bytes before = {}) {
        stream_.start_at(offset, before);
        next_ = offset;
    }

    /// The bytes consumed so far.
    [[nodiscard]] std::uint64_t offset() const noexcept { return stream_.offset(); }

    /// How many consumed bytes are held back. They are fewer than Automaton::max_length(), and up
    /// to word_context more with whole words, word edges or line ends. Of a merged range that is
    /// still growing, no more than that is kept.
    [[nodiscard]] std::size_t held() const noexcept {
        const bool looks_ahead = detail::criteria_of(automaton()).looks_ahead();
        const std::size_t most = automaton().max_length() - 1 + (looks_ahead ? word_context : 0);
        return static_cast<std::size_t>((std::min<std::uint64_t>)(offset() - next_, most));
    }

    [[nodiscard]] const Automaton& automaton() const noexcept { return stream_.automaton(); }

private:
    /// What one call can deliver: the bytes held back before it, and then its chunk.
    struct Window {
        std::string_view prefix;  ///< The held bytes as a pattern spells them, if there is no ring.
        std::string_view chunk;
        std::uint64_t base;  ///< The offset of the chunk.
        bool is_stopped = false;

        std::string_view slice(std::uint64_t begin, std::uint64_t end) const noexcept {
            return {chunk.data() + (begin - base), static_cast<std::size_t>(end - begin)};
        }
    };

    std::size_t ring_bytes() const noexcept {
        if (stream_.selects()) return automaton().max_length() + word_context;
        return automaton().ignore_case() || !automaton().is_literal() ? automaton().max_length()
                                                                      : 0;
    }

    bool keeps_originals() const noexcept { return originals_.capacity() != 0; }

    Window open(std::string_view chunk) const noexcept {
        return {keeps_originals() ? "" : automaton().prefix(stream_.state()), chunk, offset()};
    }

    /// The callback to give the Stream. It returns a Flow only if `on_match` does.
    template <class OnData, class OnMatch>
    auto deliverer(Window& window, OnData& on_data, OnMatch& on_match) {
        return [&, this](Match match) {
            release(window, match.begin, on_data);
            const std::string_view bytes = take(window, match);
            if constexpr (std::is_void_v<decltype(detail::call_with_match(on_match, match,
                                                                          bytes))>) {
                detail::call_with_match(on_match, match, bytes);
            } else {
                const Flow flow = detail::call_with_match(on_match, match, bytes);
                window.is_stopped = flow == Flow::stop;
                return flow;
            }
        };
    }

    /// The first contiguous run of the undelivered bytes before `end`.
    std::string_view next_run(const Window& window, std::uint64_t end) const noexcept {
        if (next_ >= window.base) return window.slice(next_, end);
        const auto size = static_cast<std::size_t>((std::min)(end, window.base) - next_);
        if (keeps_originals()) return originals_.run(next_, size);
        return {window.prefix.data() + window.prefix.size() - (window.base - next_), size};
    }

    template <class OnData>
    void release(const Window& window, std::uint64_t end, OnData& on_data) {
        static_assert(!std::is_same_v<std::invoke_result_t<OnData&, std::string_view>, Flow>,
                      "only on_match can stop a Splitter");
        while (next_ < end) {
            const std::string_view data = next_run(window, end);
            next_ += data.size();
            on_data(std::string_view{data});
        }
    }

    /// Passes over a match, and returns its bytes as the input spelled them.
    std::string_view take(const Window& window, const Match& match) noexcept {
        next_ = match.end;
        if (overlap_ == Overlap::merge) return {};
        if (match.begin >= window.base) return window.slice(match.begin, match.end);
        if (!keeps_originals()) return automaton().pattern(match.pattern);
        if (match.end > window.base) {
            originals_.store(window.base, window.slice(window.base, match.end));
        }
        return originals_.take(match.begin, static_cast<std::size_t>(match.end - match.begin));
    }

    Stream stream_;
    Overlap overlap_;
    detail::Ring originals_;
    std::uint64_t next_ = 0;  ///< The offset of the first byte not yet delivered.
};

}  // namespace kmpdfa
