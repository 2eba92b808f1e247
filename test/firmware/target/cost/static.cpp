#include <span>

#include <kmpdfa/static.hpp>

#include "search.h"

constexpr auto winston =
    kmpdfa::static_automaton<"WINSTON", kmpdfa::Options{.layout = kmpdfa::Layout::LAYOUT}>();

struct search_ram {
    decltype(winston)::state_type state;
} ram;

size_t scan(search_ram* search, const uint8_t* data, size_t size) {
    return winston.scan(search->state, std::span(data, size));
}
