// Compiling for the interfaces that can tell a given limit from none: C, Python and the tools.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include <kmpdfa/automaton.hpp>
#include <kmpdfa/error.hpp>

namespace kmpdfa::detail {

/// In Options, default_max_table_bytes means that no limit was given, and some kinds of table then
/// get a lower limit. To allow that size for every kind, ask for one byte more. No table has
/// exactly this size, so the extra byte lets no larger one through.
inline constexpr std::size_t full_max_table_bytes = default_max_table_bytes + 1;

/// Returns `build(options)`, with `limit` in place of Options::max_table_bytes. A given limit
/// applies even if it equals the default, and an error quotes it as it was given.
template <class Build>
Automaton compile_within(std::optional<std::size_t> limit, Options options, Build build) {
    options.max_table_bytes = limit.value_or(default_max_table_bytes);
    if (limit != default_max_table_bytes) return build(options);

    options.max_table_bytes = full_max_table_bytes;
    try {
        return build(options);
    } catch (const Error& error) {
        // Put the number that was given back into the message.
        const std::string raised = "limit of " + std::to_string(full_max_table_bytes);
        std::string message = error.what();
        const std::size_t at = message.find(raised);
        if (at == message.npos) throw;
        message.replace(at, raised.size(), "limit of " + std::to_string(default_max_table_bytes));
        throw Error(error.code(), message);
    }
}

}  // namespace kmpdfa::detail
