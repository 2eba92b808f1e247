// What the tests of the C API share.
#pragma once

#include <boost/test/unit_test.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/kmpdfa.h>
#include <kmpdfa/bytes.hpp>

#include "support/oracle.hpp"

namespace kmpdfa::test {

using Handle = std::unique_ptr<kmpdfa_automaton, decltype(&kmpdfa_free)>;
using StreamHandle = std::unique_ptr<kmpdfa_stream, decltype(&kmpdfa_stream_free)>;

template <class Struct>
Struct defaults() {
    Struct options{};
    options.struct_size = sizeof options;
    return options;
}

inline Handle compiled(const Patterns& patterns, const kmpdfa_options* options = nullptr) {
    std::vector<kmpdfa_bytes> list;
    for (const std::string& pattern : patterns) list.push_back({pattern.data(), pattern.size()});
    kmpdfa_automaton* dfa = nullptr;
    kmpdfa_error error{"stale"};
    const kmpdfa_status status =
        list.size() == 1 ? kmpdfa_compile(list[0].data, list[0].size, options, &dfa, &error)
                         : kmpdfa_compile_set(list.data(), list.size(), options, &dfa, &error);
    BOOST_REQUIRE_MESSAGE(status == KMPDFA_OK && *error.message == '\0', error.message);
    return {dfa, kmpdfa_free};
}

inline StreamHandle stream_of(const Handle& dfa, kmpdfa_overlap overlap = KMPDFA_OVERLAP_YES) {
    kmpdfa_stream* stream = nullptr;
    BOOST_REQUIRE(kmpdfa_stream_new(dfa.get(), overlap, &stream, nullptr) == KMPDFA_OK);
    return {stream, kmpdfa_stream_free};
}

template <int Answer>
int collect(const kmpdfa_match* match, void* matches) {
    static_cast<std::vector<Match>*>(matches)->push_back(
        {match->begin, match->end, match->pattern});
    return Answer;
}

inline std::string taken(kmpdfa_buffer& buffer) {
    std::string bytes(buffer.data, buffer.size);
    BOOST_TEST(buffer.data[buffer.size] == '\0');
    kmpdfa_buffer_free(&buffer);
    BOOST_CHECK(buffer.data == nullptr && buffer.size == 0);
    return bytes;
}

/// For tests of refusals, whose messages must name the cause.
struct Refusal {
    kmpdfa_error error{};
    kmpdfa_automaton* dfa = nullptr;

    void check(kmpdfa_status status, kmpdfa_status expected, std::string_view cause) const {
        BOOST_TEST_INFO_SCOPE(cause << " in: " << error.message);
        BOOST_TEST(status == expected);
        BOOST_CHECK(std::string_view(error.message).find(cause) != std::string_view::npos);
        BOOST_CHECK(dfa == nullptr);
    }
};

}  // namespace kmpdfa::test
