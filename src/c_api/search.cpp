// Searching buffers and streams.
#include <optional>
#include <utility>

#include <kmpdfa/stream.hpp>

#include "c_api/boundary.hpp"

using namespace kmpdfa;
using namespace kmpdfa::c_api;

struct kmpdfa_stream {
    Stream stream;
};

namespace {

int stored(const std::optional<Match>& found, kmpdfa_match* match) noexcept {
    if (found && match != nullptr) *match = c_match(*found);
    return found ? 1 : 0;
}

struct Callback {
    kmpdfa_on_match on_match;
    void* context;
    std::uint64_t calls = 0;

    Flow operator()(const Match& match) {
        ++calls;
        const kmpdfa_match reported = c_match(match);
        return flow_of(on_match(&reported, context));
    }
};

}  // namespace

kmpdfa_status kmpdfa_prepare(const kmpdfa_automaton* automaton, kmpdfa_overlap overlap,
                             kmpdfa_error* error) {
    return guarded(error, [&] {
        required(automaton, "automaton").automaton.prepare(checked_overlap(overlap));
    });
}

int kmpdfa_find(const kmpdfa_automaton* automaton, const void* text, size_t size, size_t from,
                kmpdfa_match* match) {
    return stored(automaton->automaton.find({text, size}, from), match);
}

int kmpdfa_find_by(const kmpdfa_automaton* automaton, const void* text, size_t size, size_t from,
                   kmpdfa_overlap overlap, kmpdfa_match* match) {
    return stored(automaton->automaton.find({text, size}, from, overlap_of(overlap)), match);
}

int kmpdfa_find_last(const kmpdfa_automaton* automaton, const void* text, size_t size,
                     kmpdfa_match* match) {
    return stored(automaton->automaton.find_last({text, size}), match);
}

int kmpdfa_find_prefix(const kmpdfa_automaton* automaton, const void* text, size_t size,
                       kmpdfa_match* match) {
    return stored(automaton->automaton.find_prefix({text, size}), match);
}

int kmpdfa_find_suffix(const kmpdfa_automaton* automaton, const void* text, size_t size,
                       kmpdfa_match* match) {
    return stored(automaton->automaton.find_suffix({text, size}), match);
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
    const Automaton& dfa = automaton->automaton;
    const Overlap rule = overlap_of(overlap);
    Callback callback{on_match, context};
    if (detail::engine_rule(detail::machine_of(dfa), detail::criteria_of(dfa), rule)) {
        // The callback may stop the search. find_all's range would by then have searched a whole
        // batch ahead, and a stream does not.
        Stream(dfa, rule).feed({text, size}, callback);
    } else {  // Here a stream would allocate.
        for (const Match match : dfa.find_all({text, size}, rule)) {
            if (callback(match) == Flow::stop) break;
        }
    }
    return callback.calls;
}

kmpdfa_status kmpdfa_stream_new(const kmpdfa_automaton* automaton, kmpdfa_overlap overlap,
                                kmpdfa_stream** result, kmpdfa_error* error) {
    return guarded(error, [&] {
        kmpdfa_stream*& handle = emptied(result);
        const Overlap rule = checked_overlap(overlap);
        Stream stream(required(automaton, "automaton").automaton, rule);
        // These two calls allocate all that a feed could need, since a feed cannot report a
        // failure.
        stream.automaton().prepare(rule);
        stream.start_at(0);
        handle = new kmpdfa_stream{std::move(stream)};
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

int kmpdfa_stream_finish(kmpdfa_stream* stream, kmpdfa_on_match on_match, void* context) {
    return stream->stream.finish(Callback{on_match, context}) ? 1 : 0;
}

void kmpdfa_stream_start_at(kmpdfa_stream* stream, uint64_t offset, const void* before,
                            size_t size) {
    stream->stream.start_at(offset, {before, size});
}

void kmpdfa_stream_reset(kmpdfa_stream* stream) {
    stream->stream.reset();
}

uint64_t kmpdfa_stream_offset(const kmpdfa_stream* stream) {
    return stream->stream.offset();
}

uint64_t kmpdfa_stream_settled(const kmpdfa_stream* stream) {
    return stream->stream.settled();
}

int kmpdfa_stream_can_save(const kmpdfa_stream* stream) {
    return stream->stream.can_save() ? 1 : 0;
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
