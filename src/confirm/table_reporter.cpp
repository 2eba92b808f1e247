#include "confirm/table_reporter.hpp"

namespace kmpdfa::detail {

State TableReporter::walk_to(std::size_t end) noexcept {
    if (const std::size_t start = lookback_.earliest_start(text_, walked_, end); start > walked_) {
        jump_to(start, 0);
    }
    steps_ += end - walked_;
    return jump_to(end, table_.with_step([&, state = state_](auto step) {
        State next = state;
        for (std::size_t at = walked_; at < end; ++at) next = step(next, text_[at]);
        return next;
    }));
}

}  // namespace kmpdfa::detail
