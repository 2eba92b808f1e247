// Saving a stream as three numbers, and going on from them. Checkpoints of every release must keep
// their meaning.
//
// A stream without a Selector saves its state, and the pattern that a stop left unreported. One
// with a Selector may also have matches that wait, for which a checkpoint has no room. But between
// chunks its earliest live start is one where the rule begins afresh. So the matches that wait are
// those in the state's own prefix, and a search of that prefix brings them back.
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <kmpdfa/stream.hpp>

#include "select/stream_selection.hpp"

namespace kmpdfa {
namespace {

/// Checkpoint::pending where the stream held more than a checkpoint can.
constexpr std::uint32_t unsaved = detail::no_pattern;

/// Checkpoint::pending where the text ends in a word, and no start is alive.
constexpr std::uint32_t after_word = detail::no_pattern - 1;

[[noreturn]] void refuse_checkpoint(const std::string& cause) {
    throw Error(ErrorCode::invalid_argument, "the checkpoint is not this stream's: " + cause);
}

std::string name_of(State state) {
    return "state " + std::to_string(state);
}

/// The report at which a checkpoint of an engine's stream goes on, or no_pattern.
std::uint32_t pending_report(const detail::Table& table, const Stream::Checkpoint& checkpoint) {
    if (checkpoint.pending == 0) return detail::no_pattern;
    const std::uint32_t pattern = checkpoint.pending - 1;
    if (table.accepts(checkpoint.state)) {
        for (std::uint32_t report = table.first_report(checkpoint.state);
             report != detail::no_pattern; report = table.next_report(report)) {
            if (table.pattern_of(report) == pattern) return report;
        }
    }
    refuse_checkpoint("pattern " + std::to_string(pattern) + " does not end in " +
                      name_of(checkpoint.state));
}

}  // namespace

std::optional<Stream::Checkpoint> detail::Selector::save(const Ring* past) const noexcept {
    const auto [at, state] = judged_;
    if (at != consumed() || !text_.chunk.empty()) return std::nullopt;
    Text text = text_;
    text.past = past;
    const bool has_words = criteria_.whole_words();
    const Neighbour last = has_words ? text.before(at) : Neighbour::other;
    if (last == Neighbour::cut_short) return std::nullopt;
    if (state == 0 && is_drained()) {
        return Stream::Checkpoint{at, 0, last == Neighbour::word ? after_word : 0};
    }

    // The prefix must bring back all that waits, and tell the same words as the text did.
    const Queue& queue = rule_.queue();
    const std::uint64_t begin = live_.earliest_at(judged_);
    if (!is_through_chunk_ || (!queue.empty() && queue.front().begin < begin)) return std::nullopt;
    if (!table_.spells_text() && (!queue.empty() || has_words)) return std::nullopt;
    if (has_words && (text.continues(begin) || table_.accepts(state) != awaits_character_)) {
        return std::nullopt;
    }
    return Stream::Checkpoint{at, state, 0};
}

Stream::Checkpoint Stream::save() const noexcept {
    if (selection_) {
        const auto exact = selection_->selector.save(selection_->past());
        return exact.value_or(Checkpoint{offset_, state_, unsaved});
    }
    const bool has_pending = pending_ != detail::no_pattern && !selects();
    return {offset_, state_, has_pending ? reports().pattern_of(pending_) + 1 : 0};
}

bool Stream::can_save() const noexcept {
    return save().pending != unsaved;
}

void Stream::resume(const Checkpoint& checkpoint) {
    const auto [offset, state, pending] = checkpoint;
    const detail::Table& table = detail::table_of(automaton_);
    if (pending == unsaved) {
        throw Error(ErrorCode::invalid_argument,
                    "the checkpoint is incomplete: its stream was looking ahead, and remembered "
                    "more than a checkpoint holds; save where can_save() is true");
    }
    if (state >= table.state_count) refuse_checkpoint("there is no " + name_of(state));
    if (table.depth(state) > offset) {
        refuse_checkpoint(name_of(state) + " cannot be reached by offset " +
                          std::to_string(offset));
    }
    if (!selects()) {
        if (overlap_ == Overlap::no && table.accepts(state)) {
            refuse_checkpoint("with Overlap::no a stream never rests in the accepting " +
                              name_of(state));
        }
        return go_to(offset, state, pending_report(table, checkpoint));
    }

    const bool has_words = automaton_.whole_words();
    const bool is_after_word = pending == after_word && state == 0 && has_words;
    const bool is_spelled = state == 0 || table.spells_text();
    if ((pending != 0 && !is_after_word) || (has_words && !is_spelled)) {
        refuse_checkpoint("its rule or options differ");
    }

    // Where the state does not spell its prefix, no match was waiting.
    const std::string_view unsettled = is_spelled ? table.prefix(state) : "";
    Stream resumed(automaton_, overlap_);
    resumed.start_at(offset - unsettled.size(), is_after_word ? "_" : "");
    if (!is_spelled) resumed.selection_->selector.go_to({offset, state});
    resumed.feed(unsettled, [](Match /*reported_already*/) {});
    *this = std::move(resumed);
}

}  // namespace kmpdfa
