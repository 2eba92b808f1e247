// The errors that a Splitter throws. The Splitter itself is inline, and <kmpdfa/splitter.hpp> gives
// its design.
#include <kmpdfa/splitter.hpp>

namespace kmpdfa::detail {

void refuse_to_split_overlaps() {
    throw Error(ErrorCode::invalid_argument,
                "matches of Overlap::yes share bytes, and cannot be split or replaced; use "
                "longest, first, merge or no");
}

void refuse_to_finish_as_data() {
    throw Error(ErrorCode::invalid_argument,
                "a Splitter that looks ahead may hold a match; give finish() on_match too");
}

}  // namespace kmpdfa::detail
