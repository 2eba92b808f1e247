#pragma once

#include <stdexcept>
#include <string>

#include <kmpdfa/error.hpp>

namespace kmpdfa::tools {

/// Text that is not in the form asked for. It is the only exception that a parser raises, running
/// out of memory aside.
class ParseError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Calls `parse`, and turns what the library refuses into a ParseError.
template <class Parse>
decltype(auto) as_parser(Parse&& parse) {
    try {
        return parse();
    } catch (const Error& error) {
        throw ParseError(error.what());
    }
}

/// Calls `parse`, and puts `place` (an option, a file, a line) before the message of a ParseError.
template <class Parse>
decltype(auto) located(const std::string& place, Parse&& parse) {
    try {
        return parse();
    } catch (const ParseError& error) {
        throw ParseError(place + ": " + error.what());
    }
}

}  // namespace kmpdfa::tools
