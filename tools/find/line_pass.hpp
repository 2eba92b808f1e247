// One pass over the lines of a part of an input.
//
// The text is not cut into lines first. All the whole lines of a read are searched as one text, and
// the ends of a line are sought only around a match; the search then goes on at the next line. Only
// the line that a read cuts in two is copied, to be searched when it is whole.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "line.hpp"
#include "search.hpp"

namespace kmpdfa::tools {

/// How far a search of lines has come.
struct LinePosition {
    std::uint64_t offset = 0;    ///< Where the next line begins.
    std::uint64_t passed = 0;    ///< The lines before that, with Query::numbers_lines.
    std::uint64_t selected = 0;  ///< Those of them that the query asks for.
};

class LinePass {
public:
    /// `input`, `query`, `resources` and `listener` must outlive the pass. A line of more than
    /// `max_line` bytes is an InputError. That limit must be at least the size of a ReadBuffer.
    LinePass(Input& input, const Query& query, const Resources& resources, Listener& listener,
             std::size_t max_line)
        : input_(input),
          query_(query),
          resources_(resources),
          listener_(listener),
          max_line_(max_line) {}

    /// Gives the listener the selected lines that begin from `position` on and before `end`.
    /// Returns false if the input ends, Query::max_count is reached or the listener stops it.
    bool run(std::uint64_t end);

    /// It is correct however run() ends, even by an exception. The caller may move it to the start
    /// of a later line.
    LinePosition position;

private:
    /// Moves the front of `chunk`, through its first LF, to the end of `partial`.
    void extend(std::string& partial, std::string_view& chunk) const;

    // These take whole lines that begin at `position`, and move it past them. They return false as
    // run() does.
    bool search(std::string_view lines);
    bool take(std::string_view lines, bool hold_matches);

    Input& input_;
    const Query& query_;
    const Resources& resources_;
    Listener& listener_;
    const std::size_t max_line_;
};

}  // namespace kmpdfa::tools
