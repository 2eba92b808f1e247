#include "export/refusal.hpp"

#include <string>

namespace kmpdfa::detail {
namespace {

[[noreturn]] void refuse_option(std::string_view medium, const std::string& option) {
    throw Error(ErrorCode::invalid_argument,
                std::string(medium) + " cannot express " + option +
                    ", which is no part of the table; leave it out, and test each match where it "
                    "is found");
}

void check_all_but_line_start(const Automaton& automaton, std::string_view medium) {
    check_has_table(automaton, medium);
    if (automaton.whole_words()) refuse_option(medium, "whole_words");
    if (automaton.alignment() != 1) refuse_option(medium, "an alignment");
    const Criteria criteria = criteria_of(automaton);
    if (criteria.has(Criteria::word_edges)) refuse_option(medium, "at_word_edges");
    if (criteria.has(Criteria::line_end)) refuse_option(medium, "at_line_end");
}

}  // namespace

void check_has_table(const Automaton& automaton, std::string_view medium) {
    if (automaton.layout() != Layout::pieces) return;
    throw Error(ErrorCode::unsupported_layout,
                std::string(medium) +
                    " needs a table, and the pieces layout has none; compile the "
                    "patterns in another layout");
}

void check_exportable(const Automaton& automaton, std::string_view medium) {
    check_all_but_line_start(automaton, medium);
    if (criteria_of(automaton).has(Criteria::line_start)) refuse_option(medium, "at_line_start");
}

void check_for_image(const Automaton& automaton) {
    check_exportable(automaton, "an image");
    if (automaton.layout() != Layout::packed) return;
    throw Error(ErrorCode::unsupported_layout,
                "no image has the packed layout, which is for headers; use another layout");
}

void check_for_header(const Automaton& automaton) {
    check_all_but_line_start(automaton, "a C header");
}

}  // namespace kmpdfa::detail
