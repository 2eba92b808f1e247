// The search of one input.
#pragma once

#include <cstdint>

#include <kmpdfa/automaton.hpp>

#include "input.hpp"
#include "line.hpp"
#include "query.hpp"

namespace kmpdfa::tools {

/// Receives what a search finds. Every call comes on the thread that called search().
class Listener {
public:
    /// A wanted match, in order. There are none with Query::count_only. With Query::last there may
    /// be several, and the last of them counts.
    virtual void match(const Match& /*match*/) {}

    /// With Query::lines, a selected line comes in place of its matches. Flow::stop declines it,
    /// and ends the search.
    virtual Flow line(const Line& /*line*/) { return Flow::proceed; }

    /// Called between reads, of which the next may wait for long. The search has read up to
    /// `held.end`, and no later match begins before `held.begin`.
    virtual void before_read(Range /*held*/) {}

protected:
    ~Listener() = default;
};

/// What a search works with: the automaton, the most threads that it may use, and the read buffer
/// of the calling thread.
struct Resources {
    const Automaton& automaton;
    unsigned threads;
    ReadBuffer& buffer;
};

/// Returns the number of wanted matches or lines. They are the same for any number of threads. If
/// Query::max_count ends the search, standard input is left just after the last of them.
std::uint64_t search(Input& input, const Query& query, const Resources& resources,
                     Listener& listener);

}  // namespace kmpdfa::tools
