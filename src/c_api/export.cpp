// An automaton written into a buffer.
#include "c_api/boundary.hpp"
#include "c_api/options.hpp"

using namespace kmpdfa;
using namespace kmpdfa::c_api;

namespace {

/// Draws the automaton with `draw`, into a new buffer.
kmpdfa_status drawn_by(std::string (*draw)(const Automaton&, const DotOptions&),
                       const kmpdfa_automaton* automaton, const kmpdfa_dot_options* options,
                       kmpdfa_buffer* result, kmpdfa_error* error) {
    return guarded(error, [&] {
        kmpdfa_buffer& buffer = emptied(result);
        buffer = copy_of(draw(required(automaton, "automaton").automaton, converted(options)));
    });
}

}  // namespace

kmpdfa_status kmpdfa_save_image(const kmpdfa_automaton* automaton, kmpdfa_buffer* result,
                                kmpdfa_error* error) {
    return guarded(error, [&] {
        kmpdfa_buffer& buffer = emptied(result);
        buffer = copy_of(save_image(required(automaton, "automaton").automaton));
    });
}

kmpdfa_status kmpdfa_to_dot(const kmpdfa_automaton* automaton, const kmpdfa_dot_options* options,
                            kmpdfa_buffer* result, kmpdfa_error* error) {
    return drawn_by(to_dot, automaton, options, result, error);
}

kmpdfa_status kmpdfa_to_html(const kmpdfa_automaton* automaton, const kmpdfa_dot_options* options,
                             kmpdfa_buffer* result, kmpdfa_error* error) {
    return drawn_by(to_html, automaton, options, result, error);
}

kmpdfa_status kmpdfa_to_html_in_hex(const kmpdfa_automaton* automaton,
                                    const kmpdfa_dot_options* options, kmpdfa_buffer* result,
                                    kmpdfa_error* error) {
    return drawn_by(to_html_in_hex, automaton, options, result, error);
}

void kmpdfa_buffer_free(kmpdfa_buffer* buffer) {
    if (buffer == nullptr) return;
    delete[] buffer->data;
    *buffer = {};
}
