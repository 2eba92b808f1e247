// What C++ callers see of packed and line headers. test/cli/test_gen_header.py runs their C.
#include <sstream>
#include <string>

#include <boost/test/unit_test.hpp>

#include <kmpdfa/kmpdfa.h>
#include <kmpdfa/kmpdfa.hpp>

using namespace kmpdfa;

BOOST_AUTO_TEST_SUITE(c_header)

namespace {

auto has_code(ErrorCode code) {
    return [code](const Error& error) { return error.code() == code; };
}

std::string header_of(const Automaton& automaton, Overlap overlap = Overlap::yes) {
    std::ostringstream out;
    write_c_header_with(out, automaton, overlap);
    return out.str();
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_library_searches_a_packed_automaton) {
    const Options packed{.layout = Layout::packed};
    for (const Automaton& dfa : {compile("he", packed), compile_set({"he", "his"}, packed),
                                 compile(Pattern::hex("68 6?"), packed)}) {
        BOOST_CHECK(dfa.layout() == Layout::packed);
        BOOST_TEST(dfa.count("she hears") == 2U);
        BOOST_TEST(header_of(dfa).find("The packed layout") != std::string::npos);
        BOOST_CHECK_EXCEPTION((void)save_image(dfa), Error,
                              has_code(ErrorCode::unsupported_layout));
    }
}

BOOST_AUTO_TEST_CASE(c_takes_the_layout) {
    kmpdfa_options options{};
    options.struct_size = sizeof options;
    options.layout = KMPDFA_LAYOUT_PACKED;
    kmpdfa_automaton* dfa = nullptr;
    BOOST_REQUIRE(kmpdfa_compile("he", 2, &options, &dfa, nullptr) == KMPDFA_OK);
    kmpdfa_buffer image{};
    BOOST_CHECK(kmpdfa_save_image(dfa, &image, nullptr) == KMPDFA_UNSUPPORTED_LAYOUT);
    kmpdfa_free(dfa);
}

BOOST_AUTO_TEST_CASE(only_lines_have_a_longest_pattern) {
    const Automaton dfa = compile_set({"a", "ab"});
    BOOST_TEST(header_of(dfa.at_line_start(), Overlap::longest).find("matcher_past") !=
               std::string::npos);
    BOOST_TEST(header_of(dfa.at_line_start()).find("_past") == std::string::npos);
    const auto is_invalid = has_code(ErrorCode::invalid_argument);
    BOOST_CHECK_EXCEPTION(header_of(dfa, Overlap::longest), Error, is_invalid);
    BOOST_CHECK_EXCEPTION(header_of(dfa.at_line_start(), Overlap::no), Error, is_invalid);
    BOOST_CHECK_EXCEPTION(header_of(dfa.at_line_start().at_line_end()), Error, is_invalid);
}

BOOST_AUTO_TEST_CASE(the_list_of_costs_has_only_layouts_that_an_image_has_too) {
    const Automaton dfa = compile("WINSTON");
    const std::vector<CHeaderCost> released{
        {Layout::dense, 2048, 1, 1}, {Layout::classes, 312, 1, 1}, {Layout::failure, 15, 1, 2}};
    BOOST_CHECK(c_header_costs(dfa) == released);
    BOOST_TEST(c_header_costs(dfa.at_line_start()).size() == 2U);
    BOOST_TEST(c_header_cost(dfa, Layout::packed).table_bytes < 312U);
    BOOST_CHECK_EXCEPTION((void)c_header_cost(dfa, Layout::automatic), Error,
                          has_code(ErrorCode::unsupported_layout));
}

BOOST_AUTO_TEST_CASE(names_survive_where_a_large_set_is_given_rows) {
    std::string long_pattern;
    for (int at = 0; at < 13000; ++at) long_pattern += static_cast<char>(at);
    const Automaton dfa = compile_set({long_pattern, "b"}).named({"first", "second"});
    BOOST_REQUIRE(dfa.layout() == Layout::failure);
    const std::string header = header_of(dfa);
    BOOST_TEST(header.find("The classes layout") != std::string::npos);
    BOOST_TEST(header.find("MATCHER_SECOND = 1") != std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()
