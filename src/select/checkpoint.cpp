// Saving a stream as three numbers, and going on from them. Checkpoints of every release must keep
// their meaning.
//
// A stream without a Selector saves its offset, its state, and the pattern that a stop left
// unreported. A stream with a Selector may also have matches that wait, and a checkpoint has no
// room for those. But usually they all lie in the text that the state stands for, which is a prefix
// of a pattern. resume() searches that prefix again, and so finds them again. Where that would not
// restore the stream exactly, the checkpoint is marked `unsaved`, and resume() refuses it.
#include <algorithm>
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

/// In state 0, the tests of words and lines still depend on the last character. Checkpoint::pending
/// then selects one of these short texts, whose last character has the same effect on the tests.
struct Context {
    std::uint32_t pending;
    char32_t last;
    std::string_view text;
};

constexpr Context contexts[] = {
    {0, detail::text_start, ""},
    {detail::no_pattern - 1, '_', "_"},
    {detail::no_pattern - 2, detail::no_character, "\xFF"},
};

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

std::optional<Stream::Checkpoint> detail::Selector::save(const History* past) const noexcept {
    const auto [at, state] = judged_;
    if (at != consumed() || !text_.chunk.empty()) return std::nullopt;
    Text text = text_;
    text.past = past;
    text.is_last = false;
    const bool reads_neighbours = boundaries_.criteria().reads_neighbours();
    const char32_t last = reads_neighbours ? text.before(at) : text_start;
    // A hit may have been judged by the rest of a character or a CR LF, which a stop then gave
    // back.
    const bool may_be_in_crlf = last == '\r' && boundaries_.criteria().has(Criteria::line_end);
    if (last == cut_short || may_be_in_crlf) return std::nullopt;
    if (state == 0 && is_drained()) {
        for (const Context& context : contexts) {
            if (boundaries_.classify(context.last) == boundaries_.classify(last)) {
                return Stream::Checkpoint{at, 0, context.pending};
            }
        }
        return std::nullopt;
    }

    // Searching the state's prefix must find every match that waits, with the same word boundaries.
    const Queue& queue = rule_.queue();
    const std::uint64_t begin = live_.earliest_at(judged_);
    if (!is_through_chunk_ || (!queue.empty() && queue.front().begin < begin)) return std::nullopt;
    if (!table_.spells_text() && (!queue.empty() || reads_neighbours)) return std::nullopt;
    const bool would_wait =
        table_.accepts(state) && boundaries_.may_end(text, at) == Verdict::unknown;
    if (reads_neighbours && (text.continues(begin) || would_wait != awaits_character_)) {
        return std::nullopt;
    }
    return Stream::Checkpoint{at, state, 0};
}

Stream::Checkpoint Stream::save() const noexcept {
    if (!detail::table_of(automaton_).has_states()) return {offset_, 0, unsaved};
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
    if (!table.has_states()) {
        throw Error(
            ErrorCode::unsupported_layout,
            "the pieces layout has no states, and so no checkpoints; copy the stream, or go "
            "on with start_at");
    }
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

    const bool reads_neighbours = detail::criteria_of(automaton_).reads_neighbours();
    const auto* const context = std::ranges::find(contexts, pending, &Context::pending);
    const bool is_spelled = state == 0 || table.spells_text();
    const bool may_have_context = reads_neighbours && state == 0 && context != std::end(contexts);
    if ((pending != 0 && !may_have_context) || (reads_neighbours && !is_spelled)) {
        refuse_checkpoint("its rule or options differ");
    }

    // A state of class patterns does not tell which text led to it. save() accepts such a state
    // only if no match waits, so there is nothing to search again.
    const std::string_view unsettled = is_spelled ? table.prefix(state) : "";
    Stream resumed(automaton_, overlap_);
    resumed.start_at(offset - unsettled.size(), context->text);
    if (!is_spelled) resumed.selection_->selector.go_to({offset, state});
    resumed.feed(unsettled, [](Match /*reported_already*/) {});
    *this = std::move(resumed);
}

}  // namespace kmpdfa
