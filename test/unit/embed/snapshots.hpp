// Making and forging snapshots, for the unit tests and the fuzzer.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <sstream>
#include <string>
#include <string_view>

#include <kmpdfa/snapshot.hpp>

#include "support/front_ends.hpp"
#include "unit/embed/images.hpp"

namespace kmpdfa::test {

/// The offsets of some fields of the header, as docs/format.md gives them.
namespace snapshot_at {
inline constexpr std::size_t size = 8;
inline constexpr std::size_t flags = 16;
inline constexpr std::size_t limit = 24;
inline constexpr std::size_t ready_bytes = 56;
inline constexpr std::size_t byte_order = 64;
inline constexpr std::size_t revision = 68;
inline constexpr std::size_t source = 72;
}  // namespace snapshot_at

inline std::uint32_t word_at(const Image& bytes, std::size_t at) {
    std::uint32_t word = 0;
    for (std::size_t i = 0; i < 4; ++i) word |= std::uint32_t{bytes[at + i]} << (8 * i);
    return word;
}

inline std::size_t source_end(const Image& bytes) {
    return bytes.size() - 4 - word_at(bytes, snapshot_at::ready_bytes);
}

inline Image snapshot_of(const Automaton& dfa) {
    std::ostringstream out;
    write_snapshot(out, dfa);
    const std::string bytes = std::move(out).str();
    return {bytes.begin(), bytes.end()};
}

/// The snapshot with another word in its header, and the checksum to match.
inline Image with_word(Image bytes, std::size_t at, std::uint32_t word) {
    put_word(bytes, at, word);
    repair_checksum(bytes);
    return bytes;
}

/// Opens a copy that the automaton keeps. It has no spare capacity to hide a read past its end.
inline Automaton opened(const Image& bytes, Trust trust = Trust::nothing) {
    const auto copy = std::make_shared<const Image>(bytes);
    return view_snapshot(*copy, copy, trust);
}

/// Searches with an automaton that may be forged, through every front end. Its matches may be
/// wrong. But callers cut their texts by them, so each must lie within the text, come in the rule's
/// order, and begin no sooner than a stream has said.
class ForgedSearch {
public:
    ForgedSearch(const Automaton& dfa, std::string_view text, Dice& dice)
        : dfa_(dfa), text_(text), dice_(dice) {}

    void check(Overlap overlap) {
        dfa_.prepare(overlap);
        const Fenced text(text_, dice_);
        std::uint64_t last_end = 0;
        for (const Match match : dfa_.find_all(text.bytes(), overlap)) {
            take_in_order(match, overlap, last_end);
        }
        for (const auto& found : {dfa_.find(text.bytes(), dice_.below(text_.size() + 1), overlap),
                                  dfa_.find_last(text.bytes()), dfa_.find_prefix(text.bytes()),
                                  dfa_.find_suffix(text.bytes())}) {
            take(found.value_or(Match{0, 1, 0}));
        }
        check_stream(overlap);
        if (overlap != Overlap::yes) check_splitter(overlap);
    }

private:
    void take(const Match& match) const {
        insist(match.begin < match.end && match.end <= text_.size() &&
                   match.pattern < dfa_.pattern_count(),
               "a match lies in the text, and names a pattern");
        touch(dfa_.name(match.pattern));
    }

    void take_in_order(const Match& match, Overlap overlap, std::uint64_t& last_end) const {
        take(match);
        insist((overlap == Overlap::yes ? match.end : match.begin) >= last_end,
               "matches are in order, and overlap only where the rule lets them");
        last_end = match.end;
    }

    /// Reads every byte, so that a sanitizer sees a view that is out of bounds.
    static void touch(std::string_view bytes) {
        insist(std::string(bytes) == bytes, "a view can be read");
    }

    void check_stream(Overlap overlap) {
        Reader reader(text_, dice_);
        Stream stream(dfa_, overlap);
        const bool stops = dice_.one_in(2);
        std::uint64_t last_end = 0;
        std::uint64_t settled = 0;
        const auto on_match = [&](Match match) {
            take_in_order(match, overlap, last_end);
            insist(match.begin >= settled, "no match begins in what was settled");
        };
        const auto on_match_or_stop = [&](Match match) {
            on_match(match);
            return reader.flow();
        };
        while (stream.offset() < text_.size()) {
            const Fenced chunk = reader.chunk_at(stream.offset());
            stops ? stream.feed(chunk.bytes(), on_match_or_stop)
                  : stream.feed(chunk.bytes(), on_match);
            insist(stream.settled() >= settled, "what was settled stays so");
            settled = stream.settled();
            insist(settled <= stream.offset(), "only what was read is settled");
            if (dfa_.state_count() != 0) touch(dfa_.prefix(stream.state()));
            if (stream.can_save() && dice_.one_in(8)) try_to_resume(stream.save(), overlap);
        }
        stream.finish(on_match);
    }

    /// A stream that has missed a match may be in a state that no checkpoint can name.
    void try_to_resume(const Stream::Checkpoint& checkpoint, Overlap overlap) const {
        try {
            Stream(dfa_, overlap).resume(checkpoint);
        } catch (const Error& error) {
            insist(error.code() == ErrorCode::invalid_argument, "a checkpoint is refused as such");
        }
    }

    void check_splitter(Overlap overlap) {
        Reader reader(text_, dice_);
        Splitter splitter(dfa_, overlap);
        const auto on_match = [&](Match match, std::string_view bytes) {
            take(match);
            touch(bytes);
        };
        while (splitter.offset() < text_.size()) {
            splitter.feed(reader.chunk_at(splitter.offset()).bytes(), touch, on_match);
        }
        splitter.finish(touch, on_match);
    }

    const Automaton& dfa_;
    std::string_view text_;
    Dice& dice_;
};

/// Some of the automaton's patterns and their halves, long enough for the filters and the lanes.
inline std::string text_with_patterns(const Automaton& dfa, Dice& dice) {
    std::string text;
    for (const std::size_t size = dice.one_in(4) ? 1500 : 150; text.size() < size;) {
        const std::string_view pattern =
            dfa.pattern(dice.below(dfa.pattern_count())).substr(0, 300);
        text += pattern.substr(0, dice.one_in(2) ? pattern.size() : dice.below(pattern.size()));
        if (dice.one_in(3)) text += " \n\xC3z"[dice.below(4)];
    }
    return text;
}

}  // namespace kmpdfa::test
