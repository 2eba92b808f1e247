// Large sets: the failure layout against the rows, and the choice between them.
#include <boost/test/unit_test.hpp>

#include <random>
#include <string>

#include "unit/core/every_path.hpp"

BOOST_AUTO_TEST_SUITE(sets)

using namespace kmpdfa;
using namespace kmpdfa::test;

struct Lists {
    std::mt19937 random{10};

    std::size_t between(std::size_t least, std::size_t most) {
        return least + random() % (most - least + 1);
    }

    /// Bytes from 'A' on, of `alphabet` values.
    std::string noise(std::size_t alphabet, std::size_t size) {
        std::string bytes(size, '\0');
        for (char& byte : bytes) byte = static_cast<char>('A' + random() % alphabet);
        return bytes;
    }

    Patterns list(std::size_t count, std::size_t alphabet, std::size_t least, std::size_t most) {
        Patterns patterns(count);
        for (std::string& pattern : patterns) pattern = noise(alphabet, between(least, most));
        return patterns;
    }
};

BOOST_FIXTURE_TEST_CASE(the_failure_layout_has_the_states_of_the_rows, Lists) {
    for (const std::size_t alphabet : {1U, 2U, 3U, 40U, 256U}) {
        for (const std::size_t count : {2U, 9U, 600U}) {
            const Patterns patterns = list(count, alphabet, 1, count > 100 ? 4 : 40);
            const bool ignore_case = count == 9 || alphabet == 40;
            const Automaton rows = compile_set(patterns, {ignore_case, Layout::classes});
            const Automaton links = compile_set(patterns, {ignore_case, Layout::failure});
            BOOST_REQUIRE(links.state_count() == rows.state_count());
            std::size_t wrong = 0;
            for (State state = 0; state < rows.state_count(); ++state) {
                wrong += links.prefix(state) != rows.prefix(state);
                wrong += links.patterns_at(state) != rows.patterns_at(state);
                for (int byte = 0; byte < 256; ++byte) {
                    wrong += links.next(state, byte) != rows.next(state, byte);
                }
            }
            BOOST_TEST(wrong == 0U, count << " patterns of " << alphabet << " letters");
        }
    }
}

BOOST_FIXTURE_TEST_CASE(a_large_set_takes_linear_space, Lists) {
    const Automaton dfa = compile_set(list(2000, 256, 24, 24));
    BOOST_CHECK(dfa.layout() == Layout::failure);
    BOOST_TEST(dfa.table_bytes() < 2000U * 24 * 9);
}

BOOST_AUTO_TEST_SUITE_END()
