// What every function of the C API needs: the handles, checks on arguments, and a guard that turns
// exceptions into statuses.
#pragma once

#include <algorithm>
#include <string>

#include <kmpdfa/kmpdfa.h>
#include <kmpdfa/automaton.hpp>

struct kmpdfa_automaton {
    kmpdfa::Automaton automaton;
};

namespace kmpdfa::c_api {

[[noreturn]] void refuse(const char* argument, const std::string& cause);

template <class T>
T& required(T* pointer, const char* name) {
    if (pointer == nullptr) refuse(name, "is NULL");
    return *pointer;
}

/// The caller's place for a result, emptied so that any later failure leaves nothing to free.
template <class T>
T& emptied(T* result) {
    return required(result, "result") = {};
}

inline Bytes checked_bytes(const void* data, std::size_t size, const char* name) {
    if (data == nullptr && size != 0) refuse(name, "is NULL, but its size is not 0");
    return {data, size};
}

inline kmpdfa_buffer copy_of(Bytes bytes) {
    char* const data = new char[bytes.size() + 1];
    *std::copy_n(bytes.view().data(), bytes.size(), data) = '\0';
    return {data, bytes.size()};
}

/// The rule for a search. Those return no status and cannot refuse a bad number, so they take it as
/// Overlap::no.
inline Overlap overlap_of(kmpdfa_overlap overlap) noexcept {
    const auto number = static_cast<unsigned>(overlap);
    return number <= KMPDFA_OVERLAP_MERGE ? static_cast<Overlap>(number) : Overlap::no;
}

inline Overlap checked_overlap(kmpdfa_overlap overlap) {
    const auto number = static_cast<unsigned>(overlap);
    if (number > KMPDFA_OVERLAP_MERGE) {
        refuse("overlap", "is " + std::to_string(number) + ", which names no rule");
    }
    return static_cast<Overlap>(number);
}

inline kmpdfa_match c_match(const Match& match) noexcept {
    return {match.begin, match.end, match.pattern};
}

inline Flow flow_of(int answer) noexcept {
    return answer == KMPDFA_PROCEED ? Flow::proceed : Flow::stop;
}

/// Describes the exception being handled, without allocating.
kmpdfa_status current_failure(kmpdfa_error* error) noexcept;

template <class Work>
kmpdfa_status guarded(kmpdfa_error* error, Work work) noexcept {
    try {
        work();
    } catch (...) {
        return current_failure(error);
    }
    if (error != nullptr) error->message[0] = '\0';
    return KMPDFA_OK;
}

template <class Make>
kmpdfa_status make_automaton(kmpdfa_automaton** result, kmpdfa_error* error, Make make) {
    return guarded(error, [&] {
        kmpdfa_automaton*& handle = emptied(result);
        handle = new kmpdfa_automaton{make()};
    });
}

}  // namespace kmpdfa::c_api
