// Cutting a stream into its matches and the data between them.
//
// After any input, the bytes that may still begin a match are those that the state stands for.
// They are a prefix of a pattern, so the automaton has a copy already. Only where case is ignored
// may the input differ from that copy, and then a ring keeps the original.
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

}  // namespace detail

/// Delivers every byte of a stream exactly once and in order, as data or as part of a match. The
/// matches are those of Overlap::no, however the stream is cut. Time is linear in the stream.
class Splitter {
public:
    /// With ignore_case this allocates Automaton::max_length() bytes. Nothing else allocates.
    explicit Splitter(const Automaton& automaton)
        : stream_(automaton, Overlap::no),
          originals_(automaton.ignore_case() ? automaton.max_length() : 0) {}

    /// Calls `on_data(std::string_view)` for data, as soon as no pattern can begin in it, and
    /// `on_match(Match)` or `on_match(Match, std::string_view bytes)` for each match. Returns the
    /// bytes consumed: all, unless `on_match` returns Flow::stop, which ends the call right after
    /// the match, with nothing held back.
    ///
    /// Data is never empty, and what lies between two matches may come in several calls. Bytes of
    /// `chunk` come as views of it; other views last until the callback returns. A callback must
    /// not change the splitter. If one throws, reset() the splitter before it is fed again.
    template <std::invocable<std::string_view> OnData, detail::MatchFunction OnMatch>
    std::size_t feed(Bytes chunk, OnData&& on_data, OnMatch&& on_match) {
        Window window = open(chunk.view());
        const std::size_t consumed = stream_.feed(chunk, [&](Match match) {
            release(window, match.begin, on_data);
            return detail::call_with_match(on_match, match, take(window, match));
        });
        release(window, offset() - held(), on_data);
        if (keeps_originals()) {
            const std::uint64_t from = std::max(window.next, window.base);
            originals_.store(from, window.slice(from, offset()));
        }
        return consumed;
    }

    /// Ends the stream: delivers what is held back as data, and then resets.
    template <std::invocable<std::string_view> OnData>
    void finish(OnData&& on_data) {
        Window window = open({});
        release(window, offset(), on_data);
        reset();
    }

    /// Drops what is held back; offsets count from 0 again.
    void reset() noexcept { stream_.reset(); }

    /// The bytes consumed so far.
    [[nodiscard]] std::uint64_t offset() const noexcept { return stream_.offset(); }

    /// How many of them are not yet delivered: always fewer than Automaton::max_length().
    [[nodiscard]] std::size_t held() const noexcept { return prefix().size(); }

    [[nodiscard]] const Automaton& automaton() const noexcept { return stream_.automaton(); }

private:
    /// What one call can deliver: the bytes held back before it, and then its chunk.
    struct Window {
        std::string_view prefix;  ///< The held bytes, as a pattern spells them.
        std::string_view chunk;
        std::uint64_t base;  ///< The offset of the chunk.
        std::uint64_t next;  ///< The offset of the first byte not yet delivered.

        std::string_view slice(std::uint64_t begin, std::uint64_t end) const noexcept {
            return {chunk.data() + (begin - base), static_cast<std::size_t>(end - begin)};
        }
    };

    bool keeps_originals() const noexcept { return originals_.capacity() != 0; }
    std::string_view prefix() const noexcept { return automaton().prefix(stream_.state()); }

    Window open(std::string_view chunk) const noexcept {
        return {prefix(), chunk, offset(), offset() - held()};
    }

    /// The first contiguous run of the undelivered bytes before `end`.
    std::string_view next_run(const Window& window, std::uint64_t end) const noexcept {
        if (window.next >= window.base) return window.slice(window.next, end);
        const auto size = static_cast<std::size_t>(std::min(end, window.base) - window.next);
        if (keeps_originals()) return originals_.run(window.next, size);
        return {window.prefix.data() + window.prefix.size() - (window.base - window.next), size};
    }

    template <class OnData>
    void release(Window& window, std::uint64_t end, OnData& on_data) const {
        static_assert(!std::is_same_v<std::invoke_result_t<OnData&, std::string_view>, Flow>,
                      "only on_match can stop a Splitter");
        while (window.next < end) {
            const std::string_view data = next_run(window, end);
            window.next += data.size();
            on_data(std::string_view{data});
        }
    }

    /// Passes over a match, and returns its bytes as the input spelled them.
    std::string_view take(Window& window, const Match& match) noexcept {
        window.next = match.end;
        if (match.begin >= window.base) return window.slice(match.begin, match.end);
        if (!keeps_originals()) return automaton().pattern(match.pattern);
        originals_.store(window.base, window.slice(window.base, match.end));
        return originals_.take(match.begin, static_cast<std::size_t>(match.end - match.begin));
    }

    Stream stream_;
    detail::Ring originals_;
};

}  // namespace kmpdfa
