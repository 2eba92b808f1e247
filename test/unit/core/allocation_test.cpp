// A search allocates nothing. This file replaces operator new for the whole test program.
#include <boost/test/unit_test.hpp>

#include <cstdlib>
#include <new>

#include "unit/core/every_path.hpp"

namespace {
thread_local std::size_t allocations = 0;
}

// Inlined, these would show the compiler a malloc() that operator delete frees, and the reverse.
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    ++allocations;
    return std::malloc(size == 0 ? 1 : size);
}

[[gnu::noinline]] void* operator new(std::size_t size) {
    if (void* const memory = operator new(size, std::nothrow)) return memory;
    throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
    std::free(memory);
}

[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}

BOOST_AUTO_TEST_SUITE(allocation)

using namespace kmpdfa;
using namespace kmpdfa::test;

BOOST_AUTO_TEST_CASE(no_search_allocates) {
    std::string text(5000, '.');
    for (std::size_t run = 0; run < 300; ++run) text += std::string(run, 'a') + 'b';

    for (const Patterns& patterns : {Patterns{"aaab"}, {std::string(200, 'a')}, {"ab", "ba"}}) {
        const std::size_t at_first = allocations;
        const std::vector<Automaton> automata = every_automaton(patterns);
        BOOST_REQUIRE(allocations > at_first);
        const std::size_t expected = naive_matches(patterns, text).size();

        for (const Automaton& dfa : automata) {
            const std::size_t before = allocations;
            std::size_t fed = 0;
            Stream stream(dfa);
            for (std::size_t at = 0; at < text.size(); at += 1000) {
                stream.feed(std::string_view(text).substr(at, 1000), [&](Match) { ++fed; });
            }
            const bool right = dfa.contains(text) && dfa.count(text) == expected && fed == expected;
            const std::size_t made = allocations - before;
            BOOST_TEST(right);
            BOOST_TEST(made == 0U);
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
