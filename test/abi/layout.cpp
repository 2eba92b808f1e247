// The sizes, offsets and numbers on which a program and libkmpdfa.so.2 must agree. They are frozen:
// a program built against any earlier header has them in its code. What needs to change belongs
// behind Machine, in a Scratch or a selection, or in a new function.
#include <cstddef>
#include <cstdio>

#include <kmpdfa/kmpdfa.h>
#include <kmpdfa/kmpdfa.hpp>

#pragma GCC diagnostic ignored "-Winvalid-offsetof"

using namespace kmpdfa;
using namespace kmpdfa::detail;

namespace {

struct Fact {
    const char* name;
    std::size_t now;
    std::size_t frozen;
};

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses, bugprone-sizeof-*): they take names, of any member
#define SIZE(Type, bytes) Fact{"the size of " #Type, sizeof(Type), bytes}
#define FIELD(Type, field, offset, bytes) \
    Fact{"the offset of " #Type "::" #field, offsetof(Type, field), offset}, SIZE(Type::field, bytes)
#define NUMBER(name, value) Fact{#name, static_cast<std::size_t>(name), value}

// A struct that has no SIZE here may grow at its end.
const Fact facts[] = {
    SIZE(Match, 24), FIELD(Match, begin, 0, 8), FIELD(Match, end, 8, 8),
        FIELD(Match, pattern, 16, 8),
    SIZE(Bytes, 16), FIELD(Bytes, data_, 0, 8), FIELD(Bytes, size_, 8, 8),
    SIZE(Options, 24), FIELD(Options, ignore_case, 0, 1), FIELD(Options, layout, 1, 1),
        FIELD(Options, strategy, 2, 1), FIELD(Options, max_table_bytes, 8, 8),
        FIELD(Options, whole_words, 16, 1), FIELD(Options, unicode_case, 17, 1),
    SIZE(LoadOptions, 16), FIELD(LoadOptions, strategy, 0, 1),
        FIELD(LoadOptions, max_table_bytes, 8, 8),
    SIZE(DotOptions, 80), FIELD(DotOptions, view, 0, 1), FIELD(DotOptions, all_edges, 1, 1),
        FIELD(DotOptions, trace, 8, 40), FIELD(DotOptions, states, 48, 8),
        FIELD(DotOptions, names, 56, 24),
    SIZE(CHeaderOptions, 64), FIELD(CHeaderOptions, name, 0, 32),
        FIELD(CHeaderOptions, section, 32, 32),
    SIZE(CHeaderCost, 32), FIELD(CHeaderCost, layout, 0, 1), FIELD(CHeaderCost, table_bytes, 8, 8),
        FIELD(CHeaderCost, state_bytes, 16, 8), FIELD(CHeaderCost, worst_steps, 24, 8),
    SIZE(Error, 24), FIELD(Error, code_, 16, 4),
    SIZE(FailureFunction, 24), FIELD(FailureFunction, borders_, 0, 24),
    SIZE(Pattern, 64), FIELD(Pattern, example_, 0, 32), FIELD(Pattern, choices_, 32, 32),
    SIZE(AnyPattern, 24), FIELD(AnyPattern, literal, 0, 16), FIELD(AnyPattern, pattern, 16, 8),
    SIZE(PatternList, 112), FIELD(PatternList, bytes, 0, 32), FIELD(PatternList, starts, 32, 24),
        FIELD(PatternList, choices, 56, 32), FIELD(PatternList, choice_starts, 88, 24),
    SIZE(Automaton, 24), FIELD(Automaton, machine_, 0, 16), FIELD(Automaton, criteria_, 16, 8),
    SIZE(Stream, 184), FIELD(Stream, automaton_, 0, 24), FIELD(Stream, offset_, 24, 8),
        FIELD(Stream, state_, 32, 4), FIELD(Stream, pending_, 36, 4),
        FIELD(Stream, overlap_, 40, 1), FIELD(Stream, selection_, 48, 8),
        FIELD(Stream, scratch_, 56, 128),
    SIZE(Stream::Checkpoint, 16), FIELD(Stream::Checkpoint, offset, 0, 8),
        FIELD(Stream::Checkpoint, state, 8, 4), FIELD(Stream::Checkpoint, pending, 12, 4),
    SIZE(Hit, 16), FIELD(Hit, end, 0, 8), FIELD(Hit, state, 8, 4),
    SIZE(Scratch, 128), FIELD(Scratch, in_use, 0, 1), FIELD(Scratch, room, 8, 120),
    SIZE(Scan, 32), FIELD(Scan, text, 0, 8), FIELD(Scan, size, 8, 8), FIELD(Scan, at, 16, 8),
        FIELD(Scan, state, 24, 4), FIELD(Scan, overlap, 28, 1), FIELD(Scan, more_follows, 29, 1),
    FIELD(Machine, engine, 0, 8), FIELD(Machine, step, 8, 8), FIELD(Machine, byte_rows, 16, 8),
        NUMBER(offsetof(Machine, reports), 24),
    FIELD(Reports, first_accepting, 0, 4), FIELD(Reports, pattern_count, 4, 4),
        FIELD(Reports, first_reports, 8, 8), FIELD(Reports, next_reports, 16, 8),
        FIELD(Reports, pattern_starts, 24, 8), FIELD(Reports, more_patterns, 32, 8),
    SIZE(BufferSelection, 4096),
    SIZE(kmpdfa_error, 512),
    SIZE(kmpdfa_bytes, 16), FIELD(kmpdfa_bytes, data, 0, 8), FIELD(kmpdfa_bytes, size, 8, 8),
    SIZE(kmpdfa_buffer, 16), FIELD(kmpdfa_buffer, data, 0, 8), FIELD(kmpdfa_buffer, size, 8, 8),
    SIZE(kmpdfa_match, 24), FIELD(kmpdfa_match, begin, 0, 8), FIELD(kmpdfa_match, end, 8, 8),
        FIELD(kmpdfa_match, pattern, 16, 8),
    SIZE(kmpdfa_checkpoint, 16), FIELD(kmpdfa_checkpoint, offset, 0, 8),
        FIELD(kmpdfa_checkpoint, state, 8, 4), FIELD(kmpdfa_checkpoint, pending, 12, 4),
    FIELD(kmpdfa_options, struct_size, 0, 4), FIELD(kmpdfa_options, ignore_case, 4, 4),
        FIELD(kmpdfa_options, layout, 8, 4), FIELD(kmpdfa_options, strategy, 12, 4),
        FIELD(kmpdfa_options, max_table_bytes, 16, 8), FIELD(kmpdfa_options, whole_words, 24, 4),
        FIELD(kmpdfa_options, unicode_case, 28, 4), FIELD(kmpdfa_options, syntax, 32, 4),
        FIELD(kmpdfa_options, alignment, 36, 4),
    FIELD(kmpdfa_load_options, struct_size, 0, 4), FIELD(kmpdfa_load_options, strategy, 4, 4),
        FIELD(kmpdfa_load_options, max_table_bytes, 8, 8),
    FIELD(kmpdfa_dot_options, struct_size, 0, 4), FIELD(kmpdfa_dot_options, view, 4, 4),
        FIELD(kmpdfa_dot_options, all_edges, 8, 4), FIELD(kmpdfa_dot_options, first_state, 12, 4),
        FIELD(kmpdfa_dot_options, state_count, 16, 8), FIELD(kmpdfa_dot_options, trace, 24, 16),
    NUMBER(no_pattern, 0xFFFFFFFF), NUMBER(Stream::selecting, 0xFFFFFFFE),
        NUMBER(Criteria::words_bit, 0x100000000), NUMBER(word_context, 4), NUMBER(Overlap::no, 1),
        NUMBER(Overlap::longest, 2), NUMBER(Overlap::first, 3), NUMBER(Overlap::merge, 4),
        NUMBER(Layout::failure, 3), NUMBER(Strategy::walk, 1), NUMBER(Encoding::utf16be, 2),
        NUMBER(Folding::unicode, 2), NUMBER(View::failure, 1),
    // Since release 1.2.
    SIZE(Names, 56), FIELD(Names, bytes, 0, 32), FIELD(Names, ends, 32, 24),
    NUMBER(Criteria::word_edges, 0x200000000), NUMBER(Criteria::line_start, 0x400000000),
        NUMBER(Criteria::line_end, 0x800000000), NUMBER(Criteria::stateless, 0x1000000000),
};
// NOLINTEND(bugprone-macro-parentheses, bugprone-sizeof-*)
// clang-format on

}  // namespace

int main() {
    int status = 0;
    for (const Fact& fact : facts) {
        if (fact.now == fact.frozen) continue;
        std::printf("%s is %zu, and must stay %zu\n", fact.name, fact.now, fact.frozen);
        status = 1;
    }
    return status;
}
