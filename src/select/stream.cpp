// What a Stream does out of line, apart from its checkpoints.
#include <kmpdfa/stream.hpp>

#include "select/stream_selection.hpp"

namespace kmpdfa {
namespace detail {

StreamSelection::Hidden* StreamSelection::clone(const Hidden& hidden) {
    auto* const copy = new Hidden(hidden);
    copy->close();  // a callback may copy its stream
    return copy;
}

void StreamSelection::destroy(Hidden* hidden) noexcept {
    delete hidden;
}

}  // namespace detail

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

void Stream::open_selection(Bytes chunk, bool is_last, bool may_stop) {
    if (!selection_) start_at(offset_);
    selection_->open(chunk, is_last, may_stop);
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
