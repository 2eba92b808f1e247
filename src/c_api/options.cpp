#include "c_api/options.hpp"

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <limits>
#include <string>
#include <type_traits>

#include "c_api/boundary.hpp"

namespace kmpdfa::c_api {
namespace {

// No release will have a struct this large. A larger struct_size was left uninitialised, and
// reading that far would be unsafe.
constexpr std::size_t max_struct_size = 1024;

/// Reads a struct that a caller may have compiled with another release's header. `first_size` is
/// its size in the first release that had it. A field that the caller's header lacks is taken as 0.
template <class Struct>
Struct read_struct(const Struct* given, std::size_t first_size = sizeof(Struct)) {
    static_assert(std::has_unique_object_representations_v<Struct>,
                  "a field added in padding would leave struct_size as it was");
    Struct options{};
    if (given == nullptr) return options;
    std::uint32_t size = 0;
    std::memcpy(&size, given, sizeof size);
    if (size < first_size || size > max_struct_size) {
        refuse("struct_size", "is " + std::to_string(size) + "; set it to the options' sizeof");
    }
    const Bytes all(given, size);
    const std::size_t known = std::min(all.size(), sizeof options);
    if (std::any_of(all.begin() + known, all.end(), [](auto byte) { return byte != 0; })) {
        refuse("options", "sets a field that this release does not know; upgrade kmpdfa");
    }
    std::memcpy(&options, given, known);
    return options;
}

template <class Enum>
Enum choice(std::uint32_t value, Enum last, const char* name) {
    const auto highest = static_cast<std::uint32_t>(last);
    if (value > highest) {
        refuse(name,
               "is " + std::to_string(value) + ", and must be 0 to " + std::to_string(highest));
    }
    return static_cast<Enum>(value);
}

std::optional<std::size_t> table_limit(std::uint64_t bytes) {
    if (bytes == 0) return std::nullopt;
    return static_cast<std::size_t>(std::min<std::uint64_t>(bytes, SIZE_MAX));
}

StateRange window(State first, std::size_t count) {
    const State most = std::numeric_limits<State>::max() - first;
    if (count == 0 || count > most) return {.first = first};
    return {first, first + static_cast<State>(count - 1)};
}

}  // namespace

CompileOptions converted(const kmpdfa_options* given) {
    const kmpdfa_options options = read_struct(given, offsetof(kmpdfa_options, whole_words));
    return {.options = {.ignore_case = options.ignore_case != 0,
                        .layout = choice(options.layout, Layout::packed, "layout"),
                        .strategy = choice(options.strategy, Strategy::walk, "strategy"),
                        .whole_words = options.whole_words != 0,
                        .unicode_case = options.unicode_case != 0},
            .max_table_bytes = table_limit(options.max_table_bytes),
            .syntax = choice(options.syntax, KMPDFA_SYNTAX_IUPAC, "syntax"),
            .alignment = std::max<std::uint32_t>(options.alignment, 1)};
}

LoadOptions converted(const kmpdfa_load_options* given) {
    const kmpdfa_load_options options = read_struct(given);
    return {
        .strategy = choice(options.strategy, Strategy::walk, "strategy"),
        .max_table_bytes = table_limit(options.max_table_bytes).value_or(default_max_table_bytes)};
}

DotOptions converted(const kmpdfa_dot_options* given) {
    const kmpdfa_dot_options options = read_struct(given);
    DotOptions result;
    result.view = choice(options.view, View::outline, "view");
    result.all_edges = options.all_edges != 0;
    result.states = window(options.first_state, options.state_count);
    const Bytes trace = checked_bytes(options.trace.data, options.trace.size, "trace");
    if (trace.data() != nullptr) result.trace.emplace(trace.view());
    return result;
}

}  // namespace kmpdfa::c_api
