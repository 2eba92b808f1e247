#include <kmpdfa/stream.hpp>

#include <algorithm>
#include <string>

#include "build/table.hpp"

namespace kmpdfa {

void Stream::resume(const Checkpoint& checkpoint) {
    const auto refuse = [](const std::string& cause) {
        throw Error(ErrorCode::invalid_argument, "the checkpoint is not this stream's: " + cause);
    };
    const std::string state = "state " + std::to_string(checkpoint.state);
    if (checkpoint.state >= automaton_.state_count()) refuse("there is no " + state);
    if (detail::table_of(automaton_).depth(checkpoint.state) > checkpoint.offset) {
        refuse(state + " cannot be reached by offset " + std::to_string(checkpoint.offset));
    }
    if (overlap_ == Overlap::no && automaton_.is_match(checkpoint.state)) {
        refuse("with Overlap::no a stream never rests in the accepting " + state);
    }
    if (checkpoint.pending != 0) {
        const std::size_t pattern = checkpoint.pending - 1;
        const std::vector<std::size_t> ending = automaton_.patterns_at(checkpoint.state);
        if (std::find(ending.begin(), ending.end(), pattern) == ending.end()) {
            refuse("pattern " + std::to_string(pattern) + " does not end in " + state);
        }
    }
    go_to(checkpoint);
}

}  // namespace kmpdfa
