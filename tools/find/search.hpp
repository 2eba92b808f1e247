// The search of one input.
#pragma once

#include <cstdint>

#include <kmpdfa/automaton.hpp>

#include "input.hpp"
#include "query.hpp"

namespace kmpdfa::tools {

/// Hears what a search finds, on the thread that began it.
class Listener {
public:
    /// A wanted match, in order. There are none with Query::count_only. With Query::last there may
    /// be several, and the last of them counts.
    virtual void match(const Match& match) = 0;

    /// Comes before each read, which may wait for long. The search has read up to the end of
    /// `held`, and no match to come begins before it.
    virtual void pause(Range held) = 0;

protected:
    ~Listener() = default;
};

struct Means {
    const Automaton& automaton;
    unsigned threads;
    ReadBuffer& buffer;
};

/// Returns the number of wanted matches. They are the same for any number of threads. If
/// Query::max_count ends the search, standard input is left just after the last of them.
std::uint64_t search(Input& input, const Query& query, const Means& means, Listener& listener);

}  // namespace kmpdfa::tools
