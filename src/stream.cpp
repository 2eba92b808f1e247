// What a Stream does out of line: its selection, and its checkpoints.
#include <kmpdfa/stream.hpp>

#include <algorithm>
#include <string>

#include "select/selector.hpp"

namespace kmpdfa {
namespace detail {

/// A Selector, and for whole words the text that it may ask for again.
class StreamSelection::Hidden {
public:
    Hidden(const Automaton& automaton, Overlap overlap)
        : automaton_(automaton),
          past_(automaton.whole_words() ? automaton.max_length() + 2 * word_context : 0),
          selector(machine_of(automaton), criteria_of(automaton), overlap) {
        if (overlap > Overlap::no) selector.reserve();
    }

    const Ring* past() const noexcept { return &past_; }

    void start(std::uint64_t offset, Bytes before) noexcept {
        const auto known = static_cast<std::size_t>(
            std::min<std::uint64_t>({before.size(), word_context, offset}));
        past_.store(offset - known, before.view().substr(before.size() - known));
        selector.start(offset, offset - known);
    }

    void close() noexcept {
        const Text text = selector.text();
        selector.close();
        const auto consumed = static_cast<std::size_t>(selector.consumed() - text.base);
        past_.store(text.base, text.chunk.view().substr(0, consumed));
    }

private:
    Automaton automaton_;  // outlives the selector, which hands its room back to it
    Ring past_;

public:
    Selector selector;
};

StreamSelection::Hidden* StreamSelection::clone(const Hidden& hidden) {
    auto* const copy = new Hidden(hidden);
    copy->close();  // a callback may copy its stream
    return copy;
}

void StreamSelection::destroy(Hidden* hidden) noexcept {
    delete hidden;
}

}  // namespace detail

namespace {

/// Checkpoint::pending where the stream held more than a checkpoint can.
constexpr std::uint32_t unsaved = detail::no_pattern;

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

void Stream::start_at(std::uint64_t offset, Bytes before) {
    if (!selects()) return go_to(offset, 0, detail::no_pattern);
    if (!selection_) {
        selection_ =
            detail::StreamSelection(new detail::StreamSelection::Hidden(automaton_, overlap_));
    }
    selection_->start(offset, before);
    go_to(offset, 0, selecting);
}

std::uint64_t Stream::settled() const noexcept {
    if (selection_) return selection_->selector.settled();
    return offset_ - detail::table_of(automaton_).depth(state_);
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

    const bool is_after_word =
        pending == detail::Selector::after_word && state == 0 && automaton_.whole_words();
    const bool has_lost_words = state != 0 && table.has_classes() && automaton_.whole_words();
    if ((pending != 0 && !is_after_word) || has_lost_words)
        refuse_checkpoint("its rule or options differ");

    // The state of literals spells the text in which matches may wait. With classes none does.
    const std::string_view unsettled = table.has_classes() ? "" : table.prefix(state);
    Stream resumed(automaton_, overlap_);
    resumed.start_at(offset - unsettled.size(), is_after_word ? "_" : "");
    if (table.has_classes()) resumed.selection_->selector.go_to({offset, state});
    resumed.feed(unsettled, [](Match /*reported_already*/) {});
    *this = std::move(resumed);
}

void Stream::open_selection(Bytes chunk, bool is_last, bool may_stop) {
    if (!selection_) start_at(offset_);
    selection_->selector.open(chunk, selection_->past(), is_last, may_stop);
}

const Match* Stream::next_selected() {
    detail::Selector& selector = selection_->selector;
    const Match* const match = selector.next();
    offset_ = selector.consumed();
    state_ = selector.state();
    return match;
}

void Stream::close_selection() noexcept {
    selection_->close();
    offset_ = selection_->selector.consumed();
    state_ = selection_->selector.state();
}

void Stream::reset_selection() noexcept {
    if (selection_) selection_->start(0, {});
    go_to(0, 0, selecting);
}

bool Stream::is_selection_drained() const noexcept {
    return selection_->selector.is_drained();
}

}  // namespace kmpdfa
