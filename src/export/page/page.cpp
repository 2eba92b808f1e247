// The page that steps through a search: the files of assets/ and the automaton's data, as one file.
#include <kmpdfa/dot.hpp>

#include <string_view>

#include "data.hpp"

namespace kmpdfa {
namespace detail::page {

// The build makes these from assets/, by assets.cpp.in.
extern const char markup[];
extern const char style[];
extern const char script[];

namespace {

/// Only a `<` can end a script element, or change how the rest of it is read.
std::string inert(std::string_view json) {
    std::string text;
    for (const char c : json) {
        if (c == '<') {
            text += "\\u003C";
        } else {
            text += c;
        }
    }
    return text;
}

void fill(std::string& page, std::string_view marker, std::string_view content) {
    page.replace(page.find(marker), marker.size(), content);
}

std::string page_with(std::string_view data) {
    std::string page = markup;
    fill(page, "/* style */", style);
    fill(page, "/* script */", script);
    // Last, since a pattern may look like a marker.
    fill(page, "/* data */", inert(data));
    return page;
}

}  // namespace
}  // namespace detail::page

std::string to_html(const Automaton& automaton, const DotOptions& options) {
    return detail::page::page_with(detail::page::data_of(automaton, options, false));
}

std::string to_html_in_hex(const Automaton& automaton, const DotOptions& options) {
    return detail::page::page_with(detail::page::data_of(automaton, options, true));
}

}  // namespace kmpdfa
