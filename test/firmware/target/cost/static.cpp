#include <span>

#include <kmpdfa/static.hpp>

#include "search.h"

constexpr auto sought =
    kmpdfa::static_automaton<PATTERNS, kmpdfa::Options{.layout = kmpdfa::Layout::LAYOUT}>();

struct search_ram {
    decltype(sought)::state_type state;
} ram;

size_t scan(search_ram* search, const uint8_t* data, size_t size) {
    return sought.scan(search->state, std::span(data, size));
}

#ifdef WITH_MATCH
int match(const search_ram* search) {
    const auto ending = sought.patterns_at(search->state);
    return ending.empty() ? -1 : static_cast<int>(ending.front());
}
#endif
