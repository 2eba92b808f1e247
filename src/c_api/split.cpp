// Splitting and replacing.
#include <string_view>
#include <utility>

#include <kmpdfa/replace.hpp>

#include "c_api/boundary.hpp"

using namespace kmpdfa;
using namespace kmpdfa::c_api;

struct kmpdfa_splitter {
    Splitter splitter;
};

namespace {

/// Both of a Splitter's callbacks.
struct PartCallback {
    kmpdfa_on_piece on_piece;
    void* context;

    void operator()(std::string_view data) const {
        on_piece(nullptr, data.data(), data.size(), context);
    }

    Flow operator()(const Match& match, std::string_view bytes) const {
        const kmpdfa_match reported = c_match(match);
        return flow_of(on_piece(&reported, bytes.data(), bytes.size(), context));
    }
};

}  // namespace

kmpdfa_status kmpdfa_splitter_new(const kmpdfa_automaton* automaton, kmpdfa_overlap overlap,
                                  kmpdfa_splitter** result, kmpdfa_error* error) {
    return guarded(error, [&] {
        kmpdfa_splitter*& handle = emptied(result);
        Splitter splitter(required(automaton, "automaton").automaton, checked_overlap(overlap));
        // These two calls allocate all that a feed could need, since a feed cannot report a
        // failure.
        splitter.automaton().prepare(checked_overlap(overlap));
        splitter.start_at(0);
        handle = new kmpdfa_splitter{std::move(splitter)};
    });
}

void kmpdfa_splitter_free(kmpdfa_splitter* splitter) {
    delete splitter;
}

size_t kmpdfa_splitter_feed(kmpdfa_splitter* splitter, const void* chunk, size_t size,
                            kmpdfa_on_piece on_piece, void* context) {
    const PartCallback callback{on_piece, context};
    return splitter->splitter.feed({chunk, size}, callback, callback);
}

int kmpdfa_splitter_finish(kmpdfa_splitter* splitter, kmpdfa_on_piece on_piece, void* context) {
    const PartCallback callback{on_piece, context};
    return splitter->splitter.finish(callback, callback) ? 1 : 0;
}

void kmpdfa_splitter_reset(kmpdfa_splitter* splitter) {
    splitter->splitter.reset();
}

uint64_t kmpdfa_splitter_offset(const kmpdfa_splitter* splitter) {
    return splitter->splitter.offset();
}

size_t kmpdfa_splitter_held(const kmpdfa_splitter* splitter) {
    return splitter->splitter.held();
}

kmpdfa_status kmpdfa_replace_all(const kmpdfa_automaton* automaton, const void* text, size_t size,
                                 const void* replacement, size_t replacement_size,
                                 kmpdfa_overlap overlap, kmpdfa_buffer* result,
                                 kmpdfa_error* error) {
    return guarded(error, [&] {
        kmpdfa_buffer& buffer = emptied(result);
        buffer = copy_of(replace_all(
            required(automaton, "automaton").automaton, checked_bytes(text, size, "text"),
            checked_bytes(replacement, replacement_size, "replacement"), checked_overlap(overlap)));
    });
}
