// Making, reading and freeing automata.
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <kmpdfa/detail/given_limit.hpp>

#include "c_api/boundary.hpp"
#include "c_api/options.hpp"

using namespace kmpdfa;
using namespace kmpdfa::c_api;

namespace {

template <class Derive>
kmpdfa_status derive_automaton(const kmpdfa_automaton* source, kmpdfa_automaton** result,
                               kmpdfa_error* error, Derive derive) {
    return make_automaton(result, error, [&] {
        return std::invoke(derive, required(source, "automaton").automaton);
    });
}

Pattern parsed(Bytes spelling, kmpdfa_syntax syntax) {
    return syntax == KMPDFA_SYNTAX_HEX ? Pattern::hex(spelling.view())
                                       : Pattern::iupac(spelling.view());
}

Pattern parsed_member(Bytes spelling, kmpdfa_syntax syntax, std::size_t index) try {
    return parsed(spelling, syntax);
} catch (const Error& error) {
    throw Error(error.code(),
                "the pattern at index " + std::to_string(index) + ": " + error.what());
}

template <class Build>
Automaton compiled_as(const CompileOptions& given, Build build) {
    return detail::compile_within(given.max_table_bytes, given.options, build)
        .aligned(given.alignment);
}

}  // namespace

kmpdfa_status kmpdfa_compile(const void* pattern, size_t size, const kmpdfa_options* options,
                             kmpdfa_automaton** result, kmpdfa_error* error) {
    return make_automaton(result, error, [&] {
        const Bytes bytes = checked_bytes(pattern, size, "pattern");
        const CompileOptions given = converted(options);
        return compiled_as(given, [&](const Options& limited) {
            return given.syntax == KMPDFA_SYNTAX_BYTES
                       ? compile(bytes, limited)
                       : compile(parsed(bytes, given.syntax), limited);
        });
    });
}

kmpdfa_status kmpdfa_compile_set(const kmpdfa_bytes* patterns, size_t count,
                                 const kmpdfa_options* options, kmpdfa_automaton** result,
                                 kmpdfa_error* error) {
    return make_automaton(result, error, [&] {
        if (count != 0) required(patterns, "patterns");
        const CompileOptions given = converted(options);
        detail::PatternList list;
        for (const kmpdfa_bytes& pattern : std::span(patterns, count)) {
            const Bytes bytes = checked_bytes(pattern.data, pattern.size, "a pattern");
            if (given.syntax == KMPDFA_SYNTAX_BYTES) {
                list.add(bytes);
            } else {
                list.add(parsed_member(bytes, given.syntax, list.size()));
            }
        }
        return compiled_as(given, [&](const Options& limited) {
            return detail::compile_list(std::move(list), limited);
        });
    });
}

kmpdfa_status kmpdfa_load_image(const void* image, size_t size, const kmpdfa_load_options* options,
                                kmpdfa_automaton** result, kmpdfa_error* error) {
    return make_automaton(result, error, [&] {
        return load_image(checked_bytes(image, size, "image"), converted(options));
    });
}

kmpdfa_status kmpdfa_only_whole_words(const kmpdfa_automaton* automaton, kmpdfa_automaton** result,
                                      kmpdfa_error* error) {
    return derive_automaton(automaton, result, error, &Automaton::only_whole_words);
}

kmpdfa_status kmpdfa_at_word_edges(const kmpdfa_automaton* automaton, const void* extra,
                                   size_t size, kmpdfa_automaton** result, kmpdfa_error* error) {
    return derive_automaton(automaton, result, error, [&](const Automaton& source) {
        return source.at_word_edges(checked_bytes(extra, size, "extra").view());
    });
}

kmpdfa_status kmpdfa_at_line_start(const kmpdfa_automaton* automaton, kmpdfa_automaton** result,
                                   kmpdfa_error* error) {
    return derive_automaton(automaton, result, error, &Automaton::at_line_start);
}

kmpdfa_status kmpdfa_at_line_end(const kmpdfa_automaton* automaton, kmpdfa_automaton** result,
                                 kmpdfa_error* error) {
    return derive_automaton(automaton, result, error, &Automaton::at_line_end);
}

kmpdfa_status kmpdfa_named(const kmpdfa_automaton* automaton, const kmpdfa_bytes* names,
                           size_t count, kmpdfa_automaton** result, kmpdfa_error* error) {
    return derive_automaton(automaton, result, error, [&](const Automaton& source) {
        if (count != 0) required(names, "names");
        std::vector<Bytes> checked;
        for (const kmpdfa_bytes& name : std::span(names, count)) {
            checked.push_back(checked_bytes(name.data, name.size, "a name"));
        }
        return source.named(checked);
    });
}

void kmpdfa_free(kmpdfa_automaton* automaton) {
    delete automaton;
}

kmpdfa_bytes kmpdfa_pattern(const kmpdfa_automaton* automaton, size_t index) {
    if (index >= kmpdfa_pattern_count(automaton)) return {};
    const std::string_view pattern = automaton->automaton.pattern(index);
    return {pattern.data(), pattern.size()};
}

kmpdfa_bytes kmpdfa_name(const kmpdfa_automaton* automaton, size_t index) {
    if (index >= kmpdfa_pattern_count(automaton)) return {};
    const std::string_view name = automaton->automaton.name(index);
    return {name.data(), name.size()};
}

size_t kmpdfa_pattern_count(const kmpdfa_automaton* automaton) {
    return automaton->automaton.pattern_count();
}

size_t kmpdfa_max_length(const kmpdfa_automaton* automaton) {
    return automaton->automaton.max_length();
}

size_t kmpdfa_state_count(const kmpdfa_automaton* automaton) {
    return automaton->automaton.state_count();
}

size_t kmpdfa_table_bytes(const kmpdfa_automaton* automaton) {
    return automaton->automaton.table_bytes();
}
