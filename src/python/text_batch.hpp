// Some consecutive texts of an iterable, in a form that any thread can search without the lock.
//
// Short texts are copied end to end with LF between them, and searched as one. That lets the
// engines use their filters and lanes, for which a text of a hundred bytes is too short. To the
// tests of words and of a line's start, an LF looks like the edge of a text. A match that takes in
// such an LF is false, and may have displaced true ones: then each text is searched again by
// itself.
//
// A long text is not copied. It is borrowed, and is the last of its batch.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "chunked_search.hpp"
#include "throwing.hpp"
#include "workers.hpp"

namespace kmpdfa::python {

/// Filling it and destroying it need the interpreter's lock.
class TextBatch {
public:
    /// Throws TypeError as Text does.
    void add(Foreign object, const Automaton& automaton) {
        {
            const Text text(object.get(), automaton);
            if (text.size() < chunk_units) {
                return add_short(Window(text).bytes().view(), text.needs_encoding());
            }
        }
        long_object_ = std::move(object);
        long_text_.emplace(long_object_.get(), automaton);
    }

    void add_empty() { add_short("", false); }

    [[nodiscard]] std::size_t count() const noexcept {
        return entries_.size() + (long_text_ ? 1 : 0);
    }

    /// About the memory that it holds or keeps alive.
    [[nodiscard]] std::size_t bytes() const noexcept {
        return joined_.size() + entries_.size() * sizeof(Entry) +
               (long_text_ ? long_text_->size() : 0);
    }

    [[nodiscard]] bool is_full() const noexcept { return bytes() >= chunk_units; }

    /// Whether it borrows a buffer that the iterable may refill or close when it is asked for more.
    [[nodiscard]] bool borrows_buffer() const noexcept {
        return long_text_ && !long_text_->is_str() && !PyBytes_Check(long_object_.get());
    }

    /// Calls `tally.start(count())`, and then `tally.add(index, match)` for each match in order. It
    /// may start over once.
    template <class Tally>
    void search(const Automaton& automaton, Overlap overlap, Tally& tally,
                const Pause& pause) const {
        tally.start(count());
        if (!can_join(automaton) || !search_joined(automaton, overlap, tally)) {
            tally.start(count());
            search_each(automaton, overlap, tally);
        }
        if (!long_text_) return;
        const auto take = [&](Match match) { tally.add(entries_.size(), match); };
        search_in_chunks(automaton, *long_text_, overlap, take, pause);
    }

private:
    /// Where a short text lies in `joined_`.
    struct Entry {
        std::uint32_t begin;
        std::uint32_t end;
        bool is_encoded;
    };

    /// Whether LF acts as an edge under all of the automaton's tests. At a line's end it does not,
    /// as it would make CR LF of a text's last CR.
    static bool can_join(const Automaton& automaton) noexcept {
        return automaton.alignment() == 1 &&
               !detail::criteria_of(automaton).has(detail::Criteria::line_end) &&
               detail::word_chars_of(automaton).find('\n') == std::string_view::npos;
    }

    void add_short(std::string_view bytes, bool is_encoded) {
        if (!entries_.empty()) joined_ += '\n';
        const auto begin = static_cast<std::uint32_t>(joined_.size());
        joined_ += bytes;
        entries_.push_back({begin, static_cast<std::uint32_t>(joined_.size()), is_encoded});
    }

    std::string_view bytes_of(const Entry& entry) const noexcept {
        return {joined_.data() + entry.begin, entry.end - entry.begin};
    }

    /// Makes `characters` ready for in_units() of that text's matches.
    void enter(const Entry& entry, Characters& characters) const {
        if (!entry.is_encoded) return;
        characters.clear();
        characters.append(bytes_of(entry));
    }

    static Match in_units(Match match, const Entry& entry, const Characters& characters) noexcept {
        return entry.is_encoded ? characters.covering(match) : match;
    }

    /// Returns false at the first match that lies within no text.
    template <class Tally>
    bool search_joined(const Automaton& automaton, Overlap overlap, Tally& tally) const {
        struct FalseMatch : std::exception {};  // a search that is able to stop is slower

        Characters characters;
        std::size_t index = 0;
        Entry entry{};  // empty, so that the first match enters a text
        try {
            for_each_match(automaton, joined_, overlap, [&](Match match) {
                if (match.end > entry.end) {
                    while (match.end > entries_[index].end) ++index;
                    entry = entries_[index];
                    enter(entry, characters);
                }
                if (match.begin < entry.begin) throw FalseMatch();
                match = {match.begin - entry.begin, match.end - entry.begin, match.pattern};
                tally.add(index, in_units(match, entry, characters));
            });
        } catch (const FalseMatch&) {
            return false;
        }
        return true;
    }

    template <class Tally>
    void search_each(const Automaton& automaton, Overlap overlap, Tally& tally) const {
        Characters characters;
        for (std::size_t index = 0; index < entries_.size(); ++index) {
            const Entry& entry = entries_[index];
            enter(entry, characters);
            for_each_match(automaton, bytes_of(entry), overlap, [&](Match match) {
                tally.add(index, in_units(match, entry, characters));
            });
        }
    }

    std::string joined_;
    std::vector<Entry> entries_;
    Foreign long_object_;
    std::optional<Text> long_text_;
};

}  // namespace kmpdfa::python
