// Makes memory run out at each allocation of each C function in turn. Every time, the function must
// say so, give no result and leak nothing. It is a program of its own, as it replaces operator new.
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

#include <kmpdfa/kmpdfa.h>

namespace {

constexpr std::size_t plenty = SIZE_MAX;
std::size_t allocations_left = plenty;
std::size_t live_blocks = 0;

void* allocate(std::size_t size) noexcept {
    if (allocations_left == 0) return nullptr;
    --allocations_left;
    ++live_blocks;
    return std::malloc(size == 0 ? 1 : size);
}

void* allocate_or_throw(std::size_t size) {
    void* const block = allocate(size);
    if (block == nullptr) throw std::bad_alloc();
    return block;
}

// Out of line, or GCC takes this for a free of what the usual operator new gave.
[[gnu::noinline]] void release(void* block) noexcept {
    if (block != nullptr) --live_blocks;
    std::free(block);
}

void require(bool condition, const char* name, const char* failure) {
    if (condition) return;
    std::fprintf(stderr, "%s: %s\n", name, failure);
    std::exit(EXIT_FAILURE);
}

struct Results {
    kmpdfa_automaton* automaton = nullptr;
    kmpdfa_stream* stream = nullptr;
    kmpdfa_splitter* splitter = nullptr;
    kmpdfa_buffer buffer{};
    kmpdfa_error error{};
};

/// Allows `call` one more allocation each time, until it has enough to end in `outcome`.
template <class Call>
void starve(const char* name, kmpdfa_status outcome, Call call) {
    const std::size_t live_before = live_blocks;
    for (std::size_t allowed = 0;; ++allowed) {
        Results out;
        allocations_left = allowed;
        const kmpdfa_status status = call(out);
        allocations_left = plenty;

        const bool gave = out.automaton || out.stream || out.splitter || out.buffer.data;
        require(gave == (status == KMPDFA_OK), name, "the result does not fit the status");
        kmpdfa_free(out.automaton);
        kmpdfa_stream_free(out.stream);
        kmpdfa_splitter_free(out.splitter);
        kmpdfa_buffer_free(&out.buffer);
        require(live_blocks == live_before, name, "a block leaked");
        if (status != KMPDFA_OUT_OF_MEMORY) {
            require(allowed > 0, name, "it never ran out of memory");
            require(status == outcome, name, out.error.message);
            std::printf("%s: ran out at each of %zu allocations\n", name, allowed);
            return;
        }
        require(std::strcmp(out.error.message, "out of memory") == 0, name, out.error.message);
    }
}

int proceed(const kmpdfa_match* /*match*/, void* /*context*/) {
    return KMPDFA_PROCEED;
}

void search_with_no_memory(const kmpdfa_automaton* dfa, kmpdfa_stream* stream) {
    const char* const text = "ushers";
    allocations_left = 0;
    const bool right = kmpdfa_memmem(text, 6, dfa) == text + 1 &&
                       kmpdfa_count(dfa, text, 6, KMPDFA_OVERLAP_YES) == 3 &&
                       kmpdfa_find_all(dfa, text, 6, KMPDFA_OVERLAP_NO, proceed, nullptr) == 1 &&
                       kmpdfa_find_all(dfa, text, 6, KMPDFA_OVERLAP_MERGE, proceed, nullptr) == 1 &&
                       kmpdfa_stream_feed(stream, text, 6, proceed, nullptr) == 6 &&
                       kmpdfa_stream_finish(stream, proceed, nullptr) == 1;
    allocations_left = plenty;
    require(right, "searches", "a wrong answer");
}

}  // namespace

// Every form is replaced, because a sanitizer's own do not call one another.
// clang-format off
void* operator new(std::size_t size) { return allocate_or_throw(size); }
void* operator new[](std::size_t size) { return allocate_or_throw(size); }
void* operator new(std::size_t size, const std::nothrow_t&) noexcept { return allocate(size); }
void* operator new[](std::size_t size, const std::nothrow_t&) noexcept { return allocate(size); }
void operator delete(void* block) noexcept { release(block); }
void operator delete[](void* block) noexcept { release(block); }
void operator delete(void* block, std::size_t) noexcept { release(block); }
void operator delete[](void* block, std::size_t) noexcept { release(block); }
// clang-format on

int main() {
    const kmpdfa_bytes patterns[] = {{"he", 2}, {"she", 3}, {"hers", 4}, {"a longer pattern", 16}};
    const kmpdfa_options folding{sizeof folding, 1, 0, 0, 0, 1, 1, 0, 0};
    const kmpdfa_dot_options traced{sizeof traced, 0, 0, 0, 0, patterns[3]};
    const kmpdfa_checkpoint foreign{0, 1000, 0};

    Results made;
    require(kmpdfa_compile_set(patterns, 4, nullptr, &made.automaton, &made.error) == KMPDFA_OK &&
                kmpdfa_save_image(made.automaton, &made.buffer, &made.error) == KMPDFA_OK &&
                kmpdfa_stream_new(made.automaton, KMPDFA_OVERLAP_MERGE, &made.stream,
                                  &made.error) == KMPDFA_OK,
            "setting up", made.error.message);

    starve("compile", KMPDFA_OK, [&](Results& out) {
        return kmpdfa_compile(patterns[3].data, 16, &folding, &out.automaton, &out.error);
    });
    starve("a refusal to compile", KMPDFA_EMPTY_PATTERN, [&](Results& out) {
        return kmpdfa_compile("", 0, nullptr, &out.automaton, &out.error);
    });
    starve("compile_set", KMPDFA_OK, [&](Results& out) {
        return kmpdfa_compile_set(patterns, 4, &folding, &out.automaton, &out.error);
    });
    starve("save_image", KMPDFA_OK, [&](Results& out) {
        return kmpdfa_save_image(made.automaton, &out.buffer, &out.error);
    });
    starve("load_image", KMPDFA_OK, [&](Results& out) {
        const auto [image, size] = made.buffer;
        return kmpdfa_load_image(image, size, nullptr, &out.automaton, &out.error);
    });
    starve("to_dot", KMPDFA_OK, [&](Results& out) {
        return kmpdfa_to_dot(made.automaton, &traced, &out.buffer, &out.error);
    });
    starve("stream_new", KMPDFA_OK, [&](Results& out) {
        return kmpdfa_stream_new(made.automaton, KMPDFA_OVERLAP_NO, &out.stream, &out.error);
    });
    // The automaton keeps the tables that it makes for a rule, so each try has an automaton of its
    // own.
    starve("prepare", KMPDFA_OK, [&](Results& out) {
        kmpdfa_status status = kmpdfa_compile_set(patterns, 4, nullptr, &out.automaton, &out.error);
        if (status == KMPDFA_OK)
            status = kmpdfa_prepare(out.automaton, KMPDFA_OVERLAP_FIRST, &out.error);
        if (status != KMPDFA_OK) kmpdfa_free(std::exchange(out.automaton, nullptr));
        return status;
    });
    require(kmpdfa_prepare(made.automaton, KMPDFA_OVERLAP_FIRST, &made.error) == KMPDFA_OK,
            "preparing", made.error.message);
    starve("a stream that looks ahead", KMPDFA_OK, [&](Results& out) {
        return kmpdfa_stream_new(made.automaton, KMPDFA_OVERLAP_FIRST, &out.stream, &out.error);
    });
    starve("splitter_new", KMPDFA_OK, [&](Results& out) {
        return kmpdfa_splitter_new(made.automaton, KMPDFA_OVERLAP_FIRST, &out.splitter, &out.error);
    });
    starve("replace_all", KMPDFA_OK, [&](Results& out) {
        return kmpdfa_replace_all(made.automaton, patterns[3].data, 16, "***", 3,
                                  KMPDFA_OVERLAP_MERGE, &out.buffer, &out.error);
    });
    starve("stream_resume", KMPDFA_INVALID_ARGUMENT,
           [&](Results& out) { return kmpdfa_stream_resume(made.stream, &foreign, &out.error); });
    search_with_no_memory(made.automaton, made.stream);

    kmpdfa_buffer_free(&made.buffer);
    kmpdfa_stream_free(made.stream);
    kmpdfa_free(made.automaton);
}
