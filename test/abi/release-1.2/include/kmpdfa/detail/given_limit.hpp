// Compiling for the interfaces that can tell a given limit from none: C, Python and the tools.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include <kmpdfa/automaton.hpp>
#include <kmpdfa/error.hpp>

namespace kmpdfa::detail {

/// In Options, default_max_table_bytes means that no limit was given, and some tables then get a
/// lower one. This value allows every table that much. No table has exactly this size.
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
        const std::string raised = "limit of " + std::to_string(full_max_table_bytes);
        std::string message = error.what();
        const std::size_t at = message.find(raised);
        if (at == message.npos) throw;
        message.replace(at, raised.size(), "limit of " + std::to_string(default_max_table_bytes));
        throw Error(error.code(), message);
    }
}

}  // namespace kmpdfa::detail
