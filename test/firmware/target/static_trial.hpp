#pragma once

#include <span>

#include <kmpdfa/static.hpp>

#include "trial.h"

template <const auto& Dfa>
constexpr matcher static_matcher{
    [](uint32_t state, uint8_t byte) -> uint32_t { return Dfa.next(state, byte); },
    [](uint32_t state) -> int32_t {
        return Dfa.is_match(state) ? static_cast<int32_t>(Dfa.patterns_at(state).front()) : -1;
    },
    [](uint32_t* state, const uint8_t* data, size_t size) {
        return Dfa.scan(*state, std::span(data, size));
    },
};
