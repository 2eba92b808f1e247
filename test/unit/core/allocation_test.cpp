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

BOOST_AUTO_TEST_CASE(no_rule_allocates_in_a_buffer_or_in_a_stream_that_has_begun) {
    Patterns nested{std::string(300, 'a') + 'b'};
    for (std::string run = "a"; run.size() < 40; run += 'a') nested.push_back(run);
    const std::string text = std::string(2000, 'a') + " a aa";
    const auto ignore = [](Match) {};
    std::vector<Options> every_option;
    for (const Layout layout : {Layout::dense, Layout::classes, Layout::failure}) {
        every_option.push_back({.layout = layout});
        every_option.push_back({.layout = layout, .whole_words = true});
    }

    for (const Patterns& patterns : {nested, {nested[0], "a"}, {"aa"}}) {
        for (const Overlap overlap : {Overlap::longest, Overlap::first, Overlap::merge}) {
            for (const Options& options : every_option) {
                const Automaton dfa = compile_set(patterns, options);
                std::size_t before = allocations;
                std::uint64_t count = 0;
                const Matches range = dfa.find_all(text, overlap);
                for (MatchIterator it = range.begin(); it != range.end(); it++) ++count;
                const bool found = dfa.find(text, 0, overlap) && dfa.find_last(text);
                std::size_t made = allocations - before;

                dfa.prepare(overlap);
                Stream stream(dfa, overlap);
                stream.feed({}, ignore);
                before = allocations;
                for (const char byte : text) stream.feed({&byte, 1}, ignore);
                stream.finish(ignore);
                made += allocations - before;
                BOOST_CHECK(found && count > 0);
                BOOST_TEST(made == 0U);
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
