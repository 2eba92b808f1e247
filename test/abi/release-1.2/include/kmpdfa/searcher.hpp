// A searcher for std::search.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <ranges>
#include <string>
#include <utility>

#include <kmpdfa/stream.hpp>

namespace kmpdfa {
namespace detail {

template <class Iterator>
concept ByteIterator = std::forward_iterator<Iterator> && Byte<std::iter_value_t<Iterator>>;

}  // namespace detail

/// Use it as you would std::boyer_moore_searcher: `std::search(first, last, Searcher(automaton))`.
/// The text may be any forward range of bytes. Only a contiguous one is searched with vector
/// instructions.
class Searcher {
public:
    /// Shares the automaton, which may be a set.
    explicit Searcher(const Automaton& automaton) noexcept : automaton_(automaton) {}

    /// Compiles the pattern [first, last), and keeps no reference to it. Throws as compile does,
    /// so also for an empty pattern, which the standard's searchers accept.
    template <detail::ByteIterator Iterator>
    Searcher(Iterator first, Iterator last, const Options& options = {})
        : automaton_(compile(gather(first, last), options)) {}

    /// The bounds of the match that ends first, or {last, last} if there is none. It takes time
    /// linear in the text up to that match. For a range that is not contiguous it may allocate, but
    /// only in Layout::pieces or with a test of where a match may stand.
    template <detail::ByteIterator Iterator>
    [[nodiscard]] std::pair<Iterator, Iterator> operator()(Iterator first, Iterator last) const {
        using Distance = std::iter_difference_t<Iterator>;
        const std::optional<Match> match = find(first, last);
        if (!match) return {last, last};
        const Iterator begin = std::ranges::next(first, static_cast<Distance>(match->begin));
        return {begin, std::ranges::next(begin, static_cast<Distance>(match->end - match->begin))};
    }

    /// The same for a range, as Boost's searchers have it. All of an array is searched, a closing
    /// NUL too.
    template <std::ranges::common_range Range>
        requires std::ranges::borrowed_range<Range> &&
                 detail::ByteIterator<std::ranges::iterator_t<Range>>
    [[nodiscard]] auto operator()(Range&& text) const {
        return (*this)(std::ranges::begin(text), std::ranges::end(text));
    }

private:
    template <class Iterator>
    static std::string gather(Iterator first, Iterator last) {
        std::string bytes;
        for (; first != last; ++first) {
            bytes.push_back(static_cast<char>(std::iter_value_t<Iterator>(*first)));
        }
        return bytes;
    }

    template <std::contiguous_iterator Iterator>
    std::optional<Match> find(Iterator first, Iterator last) const {
        return automaton_.find({std::to_address(first), static_cast<std::size_t>(last - first)});
    }

    template <class Iterator>
    std::optional<Match> find(Iterator first, Iterator last) const {
        std::optional<Match> found;
        const auto keep = [&](Match match) {
            found = match;
            return Flow::stop;
        };
        Stream stream(automaton_, Overlap::no);
        for (; first != last && !found; ++first) {
            const std::iter_value_t<Iterator> byte = *first;
            stream.feed({&byte, 1}, keep);
        }
        if (!found) stream.finish(keep);
        return found;
    }

    Automaton automaton_;
};

}  // namespace kmpdfa
