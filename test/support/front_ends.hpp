// Holds every front end to the oracle's occurrences, with random chunks, stops, copies and
// checkpoints. The unit tests and the fuzzer share it; a broken promise is an exception.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <random>
#include <span>
#include <stdexcept>
#include <string_view>
#include <vector>

#include <kmpdfa/splitter.hpp>

#include "support/oracle.hpp"

namespace kmpdfa::test {

inline constexpr Overlap every_rule[] = {Overlap::yes, Overlap::no, Overlap::longest,
                                         Overlap::first, Overlap::merge};

inline void insist(bool kept, const char* promise) {
    if (!kept) throw std::logic_error(std::string("broken promise: ") + promise);
}

/// Choices too many to spend fuzzed bytes on.
class Dice {
public:
    explicit Dice(std::uint32_t seed) : engine_(seed * 2654435761U) {}

    std::size_t below(std::size_t bound) { return (engine_() >> 7) % bound; }
    bool one_in(std::size_t chances) { return below(chances) == 0; }

private:
    std::minstd_rand engine_;
};

/// A copy of some text that ends with its heap block, and often begins with it, so that ASan sees a
/// read past either end.
class Fenced {
public:
    Fenced(std::string_view text, Dice& dice)
        : margin_(dice.one_in(2) ? 0 : dice.below(64)),
          size_(text.size()),
          block_(new char[margin_ + size_]) {
        text.copy(block_.get() + margin_, size_);
    }

    Bytes bytes() const { return {block_.get() + margin_, size_}; }

private:
    std::size_t margin_;
    std::size_t size_;
    std::unique_ptr<char[]> block_;
};

/// Cuts a text into chunks and decides on stops, each at a rate of its own.
class Reader {
public:
    Reader(std::string_view text, Dice& dice)
        : text_(text),
          dice_(dice),
          longest_(2 + (text_.size() >> dice_.below(10))),
          stop_rarity_(std::size_t{1} << dice_.below(dice_.one_in(2) ? 3 : 12)) {}

    Fenced chunk_at(std::uint64_t offset) {
        // What follows a stop is copied again, so frequent stops get short chunks.
        const std::size_t longest = stopped_ ? std::min(longest_, 64 * stop_rarity_) : longest_;
        stopped_ = false;
        return {text_.substr(static_cast<std::size_t>(offset),
                             dice_.below(dice_.one_in(4) ? 3 : longest)),
                dice_};
    }

    Flow flow() {
        insist(!stopped_, "no match follows a stop");
        stopped_ = dice_.one_in(stop_rarity_);
        return stopped_ ? Flow::stop : Flow::proceed;
    }

    bool stopped() const { return stopped_; }
    void go_on() { stopped_ = false; }

private:
    std::string_view text_;
    Dice& dice_;
    std::size_t longest_;
    std::size_t stop_rarity_;
    bool stopped_ = false;
};

/// Requires the oracle's matches, in order.
class Expected {
public:
    explicit Expected(const std::vector<Match>& matches) : matches_(matches) {}

    void next(const Match& match) {
        insist(seen_ < matches_.size() && match == matches_[seen_], "each match is the oracle's");
        ++seen_;
    }

    bool has_one_before(std::uint64_t offset) const {
        const auto rest =
            std::span(matches_).subspan(seen_, std::min<std::size_t>(8, matches_.size() - seen_));
        return std::ranges::any_of(rest, [offset](const Match& m) { return m.begin < offset; });
    }

    void end() const { insist(seen_ == matches_.size(), "no match is missed"); }

private:
    const std::vector<Match>& matches_;
    std::size_t seen_ = 0;
};

/// One automaton under one rule, in one text.
class FrontEnds {
public:
    FrontEnds(const Automaton& dfa, Overlap overlap, std::string_view text,
              const std::vector<Match>& occurrences, Dice& dice)
        : dfa_(dfa),
          overlap_(overlap),
          text_(text),
          occurrences_(occurrences),
          matches_(naive_rule(occurrences, overlap)),
          is_plain_(overlap <= Overlap::no && !detail::criteria_of(dfa).any()),
          dice_(dice) {}

    void check() {
        const Fenced text(text_, dice_);
        check_range(text.bytes());
        check_finds(text.bytes());
        check_stream();
        if (overlap_ != Overlap::yes) check_splitter();
    }

private:
    void check_range(Bytes text) {
        Expected expected(matches_);
        const Matches range = dfa_.find_all(text, overlap_);
        for (MatchIterator it = range.begin(); it != range.end(); ++it) {
            expected.next(*it);
            if (dice_.one_in(1 + matches_.size() / 2)) it = MatchIterator(it);
        }
        expected.end();
        insist(dfa_.count(text, overlap_) == matches_.size(), "count counts the matches");
    }

    void check_finds(Bytes text) {
        const std::size_t bound = dice_.one_in(2) ? 0 : dice_.below(text_.size() + 2);
        std::vector<Match> later = occurrences_;
        std::erase_if(later, [bound](const Match& match) { return match.begin < bound; });
        later = naive_rule(later, overlap_);
        const auto found =
            overlap_ == Overlap::yes ? dfa_.find(text, bound) : dfa_.find(text, bound, overlap_);
        insist(later.empty() ? !found : found == later.front(), "find gives the first match");
        if (overlap_ != Overlap::yes) return;

        std::optional<Match> prefix;
        std::optional<Match> suffix;
        std::uint64_t prefix_end = 0;
        for (const Match& match : occurrences_) {
            if (match.begin == 0 && match.end > prefix_end) {
                prefix = match;
                prefix_end = match.end;
            }
            if (match.end == text_.size() && !suffix) suffix = match;
        }
        insist(dfa_.find_prefix(text) == prefix,
               "find_prefix gives the longest that begins the text");
        insist(dfa_.find_suffix(text) == suffix,
               "find_suffix gives the longest that ends the text");

        const std::size_t until = text_.size() + 1 - bound;
        const auto past = std::ranges::upper_bound(occurrences_, until, {}, &Match::end);
        const std::optional<Match> last = dfa_.find_last(text, until);
        insist(past == occurrences_.begin() ? !last : last == past[-1], "find_last gives the last");
    }

    State walk(State state, std::string_view bytes) const {
        for (const char byte : bytes) {
            state = dfa_.next(state, byte);
            if (overlap_ == Overlap::no && dfa_.is_match(state)) state = 0;
        }
        return state;
    }

    /// Goes on in another stream.
    void hand_over(Stream& stream) {
        insist(stream.can_save() || !is_plain_, "a stream that keeps nothing can always be saved");
        if (stream.can_save() && !dice_.one_in(4)) {
            const Stream::Checkpoint checkpoint = stream.save();
            stream.reset();
            stream.resume(checkpoint);
        } else {
            stream = Stream(stream);
        }
    }

    void check_stream() {
        Reader reader(text_, dice_);
        Expected expected(matches_);
        Stream stream(dfa_, overlap_);
        // A callback that returns nothing can still stop its stream, by an exception.
        const bool throws = dice_.one_in(4);
        const auto take = [&](Match match) {
            expected.next(match);
            insist(!expected.has_one_before(stream.settled()), "no match begins in settled text");
            if (throws && reader.flow() == Flow::stop) throw Flow::stop;
        };
        const auto feed_and_catch = [&](Bytes chunk) {
            const std::uint64_t before = stream.offset();
            try {
                return stream.feed(chunk, take);
            } catch (Flow /*stop*/) {
                return static_cast<std::size_t>(stream.offset() - before);
            }
        };
        const auto take_or_stop = [&](Match match) {
            expected.next(match);
            const std::uint64_t ahead = stream.offset() - match.end;
            insist(is_plain_ ? ahead == 0 : ahead < dfa_.max_length() + word_context,
                   "a callback sees the stream at its match's end, or as far on as it must look");
            return reader.flow();
        };

        const bool stops = dice_.one_in(2);
        const std::size_t hand_over_rarity = 1 + std::min<std::size_t>(text_.size() / 16, 64);
        for (State state = 0; stream.offset() < text_.size();) {
            const std::uint64_t before = stream.offset();
            const Fenced chunk = reader.chunk_at(before);
            const std::size_t used =
                stops ? stream.feed(chunk.bytes(), take_or_stop) : feed_and_catch(chunk.bytes());
            insist(reader.stopped() || used == chunk.bytes().size(), "only a stop leaves bytes");
            insist(stream.offset() == before + used, "the offset counts the bytes consumed");
            insist(!expected.has_one_before(stream.settled()), "no match begins in settled text");
            if (is_plain_) {
                state = walk(state, chunk.bytes().view().substr(0, used));
                insist(stream.state() == state, "a chunk ends in the plain walk's state");
            }
            if (dice_.one_in(hand_over_rarity)) hand_over(stream);
        }
        do {
            reader.go_on();
        } while (!stream.finish(take_or_stop));
        expected.end();
        insist(dfa_.layout() == Layout::pieces ? stream.offset() == 0 && !stream.can_save()
                                               : stream.save() == Stream::Checkpoint{},
               "finish resets the stream");
    }

    void check_splitter() {
        std::size_t delivered = 0;
        const auto on_data = [&](std::string_view bytes) {
            insist(!bytes.empty() && text_.substr(delivered, bytes.size()) == bytes,
                   "the splitter delivers the input's own bytes, in order");
            delivered += bytes.size();
        };
        Reader reader(text_, dice_);
        Expected expected(matches_);
        const auto on_match = [&](Match match, std::string_view bytes) {
            expected.next(match);
            insist(delivered == match.begin, "all data before a match comes before it");
            if (overlap_ == Overlap::merge) {
                insist(bytes.empty(), "a merged range comes without its bytes");
                delivered = static_cast<std::size_t>(match.end);
            } else {
                on_data(bytes);
            }
            insist(delivered == match.end, "a match comes whole");
            return reader.flow();
        };

        Splitter splitter(dfa_, overlap_);
        const std::size_t bound =
            dfa_.max_length() + (detail::criteria_of(dfa_).looks_ahead() ? word_context : 0);
        while (splitter.offset() < text_.size()) {
            splitter.feed(reader.chunk_at(splitter.offset()).bytes(), on_data, on_match);
            insist(overlap_ == Overlap::merge || delivered + splitter.held() == splitter.offset(),
                   "what is not delivered is held");
            insist(splitter.held() < bound, "only what may still be part of a match is held");
        }
        do {
            reader.go_on();
        } while (!splitter.finish(on_data, on_match));
        expected.end();
        insist(delivered == text_.size(), "the splitter delivers every byte");
    }

    const Automaton& dfa_;
    Overlap overlap_;
    std::string_view text_;
    const std::vector<Match>& occurrences_;
    std::vector<Match> matches_;
    bool is_plain_;  ///< Whether nothing looks ahead or is dropped.
    Dice& dice_;
};

}  // namespace kmpdfa::test
