// Texts made to slow a matcher down: the classic ones, and the worst we know for our own filter.
#pragma once

#include <span>

#include "corpora.hpp"

namespace kmpdfa::bench {

struct Hostility {
    const char* name;
    Job (*make)(std::size_t length, Draw& draw);
};

std::span<const Hostility> hostilities();

}  // namespace kmpdfa::bench
