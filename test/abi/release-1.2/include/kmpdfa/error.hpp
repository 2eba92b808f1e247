#pragma once

#include <stdexcept>
#include <string>

#include <kmpdfa/detail/visibility.hpp>

namespace kmpdfa {

/// The cause of an Error. Values keep their numbers; later releases may add more.
enum class ErrorCode {
    invalid_argument = 1,
    empty_pattern = 2,
    empty_set = 3,
    pattern_too_long = 4,    ///< Past max_pattern_bytes.
    table_too_large = 5,     ///< Past Options::max_table_bytes, or too large to write.
    unsupported_layout = 6,  ///< The layout cannot hold these patterns, or do what was asked.
    not_an_image = 7,        ///< This and the next four also serve for snapshots.
    image_truncated = 8,
    image_altered = 9,   ///< The checksum is wrong.
    image_too_new = 10,  ///< A later release wrote it.
    image_invalid = 11,  ///< The checksum is right, but the contents are no automaton.
    io_failed = 12,
};

/// What the library throws for bad input: patterns, options, files or checkpoints. what() names the
/// cause in one line. A search itself never throws one.
class KMPDFA_API Error : public std::runtime_error {
public:
    Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

    [[nodiscard]] ErrorCode code() const noexcept { return code_; }

private:
    ErrorCode code_;
};

}  // namespace kmpdfa
