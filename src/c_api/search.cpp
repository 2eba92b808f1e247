// Searching buffers and streams.
#include <kmpdfa/stream.hpp>

#include "c_api/boundary.hpp"

using namespace kmpdfa;
using namespace kmpdfa::c_api;

struct kmpdfa_stream {
    Stream stream;
};

namespace {

Overlap overlap_of(kmpdfa_overlap overlap) noexcept {
    return overlap == KMPDFA_OVERLAP_YES ? Overlap::yes : Overlap::no;
}

kmpdfa_match c_match(const Match& match) noexcept {
    return {match.begin, match.end, match.pattern};
}

struct Callback {
    kmpdfa_on_match on_match;
    void* context;
    std::uint64_t calls = 0;

    Flow operator()(const Match& match) {
        ++calls;
        const kmpdfa_match reported = c_match(match);
        return on_match(&reported, context) == KMPDFA_PROCEED ? Flow::proceed : Flow::stop;
    }
};

}  // namespace

int kmpdfa_find(const kmpdfa_automaton* automaton, const void* text, size_t size, size_t from,
                kmpdfa_match* match) {
    const std::optional<Match> found = automaton->automaton.find({text, size}, from);
    if (found && match != nullptr) *match = c_match(*found);
    return found ? 1 : 0;
}

void* kmpdfa_memmem(const void* haystack, size_t size, const kmpdfa_automaton* needle) {
    const Bytes text(haystack, size);
    const std::optional<Match> found = needle->automaton.find(text);
    return found ? const_cast<std::uint8_t*>(text.data()) + found->begin : nullptr;
}

uint64_t kmpdfa_count(const kmpdfa_automaton* automaton, const void* text, size_t size,
                      kmpdfa_overlap overlap) {
    return automaton->automaton.count({text, size}, overlap_of(overlap));
}

uint64_t kmpdfa_find_all(const kmpdfa_automaton* automaton, const void* text, size_t size,
                         kmpdfa_overlap overlap, kmpdfa_on_match on_match, void* context) {
    // A stream, unlike find_all's range, does not search far past a match that may stop it.
    Callback callback{on_match, context};
    Stream(automaton->automaton, overlap_of(overlap)).feed({text, size}, callback);
    return callback.calls;
}

kmpdfa_status kmpdfa_stream_new(const kmpdfa_automaton* automaton, kmpdfa_overlap overlap,
                                kmpdfa_stream** result, kmpdfa_error* error) {
    return guarded(error, [&] {
        kmpdfa_stream*& handle = emptied(result);
        const Stream stream(required(automaton, "automaton").automaton, overlap_of(overlap));
        handle = new kmpdfa_stream{stream};
    });
}

void kmpdfa_stream_free(kmpdfa_stream* stream) {
    delete stream;
}

size_t kmpdfa_stream_feed(kmpdfa_stream* stream, const void* chunk, size_t size,
                          kmpdfa_on_match on_match, void* context) {
    Callback callback{on_match, context};
    return stream->stream.feed({chunk, size}, callback);
}

void kmpdfa_stream_reset(kmpdfa_stream* stream) {
    stream->stream.reset();
}

uint64_t kmpdfa_stream_offset(const kmpdfa_stream* stream) {
    return stream->stream.offset();
}

kmpdfa_checkpoint kmpdfa_stream_save(const kmpdfa_stream* stream) {
    const auto [offset, state, pending] = stream->stream.save();
    return {offset, state, pending};
}

kmpdfa_status kmpdfa_stream_resume(kmpdfa_stream* stream, const kmpdfa_checkpoint* checkpoint,
                                   kmpdfa_error* error) {
    return guarded(error, [&] {
        const auto [offset, state, pending] = required(checkpoint, "checkpoint");
        required(stream, "stream").stream.resume({offset, state, pending});
    });
}
