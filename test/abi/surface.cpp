// Prints the type or number of every name in the release that RELEASE names, where 102 is 1.2.
// Taking a function's address stops compiling if the function gains an overload, and binding a
// struct does if it gains a field. Any other change shows when the output is compared with that
// under the release's own headers.
#include <cstdio>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <typeinfo>
#include <vector>

#include <kmpdfa/kmpdfa.h>
#include <kmpdfa/rt.h>
#include <kmpdfa/kmpdfa.hpp>
#include <kmpdfa/static.hpp>

using namespace kmpdfa;

namespace {

/// `{}` makes the number of the line that it stands on, which the output then names.
struct Line {
    Line(int from = __builtin_LINE()) : number(from) {}
    int number;
};

template <class... Things>
void types(Line line, const Things&... things) {
    (std::printf("line %d: %s\n", line.number, typeid(things).name()), ...);
}

template <class... Numbers>
void numbers(Line line, Numbers... values) {
    (std::printf("line %d: %lld\n", line.number, static_cast<long long>(values)), ...);
}

/// The types and the offsets of a struct's fields.
template <class... Fields>
void fields(Line line, const void* whole, const Fields&... parts) {
    types(line, parts...);
    numbers(line, reinterpret_cast<const char*>(&parts) - static_cast<const char*>(whole)...);
}

/// Picks one of the overloads that a function was released with.
template <class Signature>
Signature* overload(Signature* function) {
    return function;
}

template <class Signature, class Class>
auto overload(Signature Class::*method) {
    return method;
}

void automata() {
    using A = Automaton;
    using Found = std::optional<Match>;
    types({}, &A::find_last, &A::contains, &A::count, &A::aligned, &A::prepare, &A::next<char>);
    types({}, &A::is_match, &A::patterns_at, &A::prefix, &A::state_count, &A::pattern_count);
    types({}, &A::pattern, &A::class_pattern, &A::is_literal, &A::max_length, &A::ignore_case);
    types({}, &A::whole_words, &A::alignment, &A::layout, &A::table_bytes, &A::instruction_set);
    types({}, overload<Found(Bytes, std::size_t) const noexcept, A>(&A::find),
          overload<Found(Bytes, std::size_t, Overlap) const noexcept, A>(&A::find),
          overload<Matches(Bytes, Overlap) const & noexcept, A>(&A::find_all));
    types({}, overload<A(Bytes, const Options&)>(&compile), &compile<Pattern>,
          &compile_set<std::vector<std::string>&>);
    types({}, &Matches::begin, &Matches::end, &MatchIterator::operator*,
          &MatchIterator::operator->);
}

void static_automata() {
    using S = decltype(static_automaton<"a", "b">());
    types({}, &S::contains<Bytes>, &S::count<Bytes>, &S::scan<State, Bytes>, &S::next<char>);
    types({}, &S::is_match, &S::pattern, &S::state_count, &S::pattern_count, &S::max_length);
    types({}, &S::ignore_case, &S::layout, &S::table_bytes);
    // The types that these return have no public name, and may change.
    [[maybe_unused]] const auto find_all = &S::find_all<Bytes>;
    [[maybe_unused]] const auto patterns_at = &S::patterns_at;
}

void patterns() {
    using P = Pattern;
    types({}, &P::hex, &P::iupac, &P::text, &P::add, &P::add_any, &P::add_range, &P::add_one_of);
    types({}, &P::size, &P::empty, &P::is_literal, &P::example, &P::positions, &P::to_hex);
    types({}, &Bytes::data, &Bytes::size, &Bytes::empty, &Bytes::begin, &Bytes::end, &Bytes::view);
    using F = FailureFunction;
    types({}, &F::partial_match, &F::next, &F::borders, &F::shifts);
}

void streams() {
    using OnMatch = void (&)(Match);
    using OnData = void (&)(std::string_view);
    using S = Stream;
    types({}, &S::feed<OnMatch>, &S::finish<OnMatch>, &S::reset, &S::start_at, &S::offset);
    types({}, &S::state, &S::settled, &S::automaton, &S::save, &S::can_save, &S::resume);
    using T = Splitter;
    types({}, &T::feed<OnData, OnMatch>, &T::finish<OnData, OnMatch>, &T::reset, &T::start_at);
    types({}, &T::offset, &T::held, &T::automaton);
    types({}, overload<std::string(const Automaton&, Bytes, Bytes&&, Overlap)>(&replace_all),
          overload<std::uint64_t(const Automaton&, std::istream&, std::ostream&, Bytes&&, Overlap)>(
              &replace_all));
}

void other_functions() {
    types({}, &save_image, &image_bytes, &load_image, &write_c_header, &c_header_costs);
    types({}, &to_dot, &states_around, &to_table, &to_json, &to_html, &version, &Error::code);
    types({}, overload<std::string_view(Layout) noexcept>(&to_string),
          overload<std::string_view(Encoding) noexcept>(&to_string));
}

void c_functions() {
    types({}, &kmpdfa_version, &kmpdfa_status_message, &kmpdfa_compile, &kmpdfa_compile_set);
    types({}, &kmpdfa_free, &kmpdfa_pattern, &kmpdfa_pattern_count, &kmpdfa_max_length);
    types({}, &kmpdfa_state_count, &kmpdfa_table_bytes, &kmpdfa_prepare, &kmpdfa_find);
    types({}, &kmpdfa_find_by, &kmpdfa_find_last, &kmpdfa_memmem, &kmpdfa_count, &kmpdfa_find_all);
    types({}, &kmpdfa_stream_new, &kmpdfa_stream_free, &kmpdfa_stream_feed, &kmpdfa_stream_finish);
    types({}, &kmpdfa_stream_start_at, &kmpdfa_stream_reset, &kmpdfa_stream_offset);
    types({}, &kmpdfa_stream_settled, &kmpdfa_stream_can_save, &kmpdfa_stream_save);
    types({}, &kmpdfa_stream_resume, &kmpdfa_splitter_new, &kmpdfa_splitter_free);
    types({}, &kmpdfa_splitter_feed, &kmpdfa_splitter_finish, &kmpdfa_splitter_reset);
    types({}, &kmpdfa_splitter_offset, &kmpdfa_splitter_held, &kmpdfa_buffer_free);
    types({}, &kmpdfa_replace_all, &kmpdfa_save_image, &kmpdfa_load_image, &kmpdfa_to_dot);
    types({}, &kmpdfa_to_html, &kmpdfa_rt_open, &kmpdfa_rt_step, &kmpdfa_rt_scan, &kmpdfa_rt_match);
    types({}, &kmpdfa_rt_match_after, &kmpdfa_rt_next_match, &kmpdfa_rt_pattern);
    types({}, &kmpdfa_rt_pattern_length);
}

// NOLINTBEGIN(bugprone-macro-parentheses): it takes names
#define BIND(Struct, ...)                  \
    {                                      \
        const Struct whole{};              \
        const auto& [__VA_ARGS__] = whole; \
        fields({}, &whole, __VA_ARGS__);   \
    }
// NOLINTEND(bugprone-macro-parentheses)

// The C structs of options are left out, since their header says that they grow. layout.cpp holds
// the places of their fields.
void structs() {
    BIND(Match, begin, end, pattern)
    BIND(Options, ignore_case, layout, strategy, max_table_bytes, whole_words, unicode_case)
    BIND(LoadOptions, strategy, max_table_bytes)
    BIND(Stream::Checkpoint, offset, state, pending)
    BIND(StateRange, first, last)
    BIND(DotOptions, view, all_edges, trace, states, names)
    BIND(CHeaderOptions, name, section)
    BIND(CHeaderCost, layout, table_bytes, state_bytes, worst_steps)
    BIND(kmpdfa_error, message)
    BIND(kmpdfa_bytes, data, size)
    BIND(kmpdfa_buffer, data, size)
    BIND(kmpdfa_match, begin, end, pattern)
    BIND(kmpdfa_checkpoint, offset, state, pending)
    // layout.cpp names the fields of the others.
    types({}, &StateRange::first, &StateRange::last);
}

void enumerators() {
    numbers({}, Overlap::yes, Overlap::no, Overlap::longest, Overlap::first, Overlap::merge);
    numbers({}, Layout::automatic, Layout::dense, Layout::classes, Layout::failure);
    numbers({}, Strategy::automatic, Strategy::walk, Flow::proceed, Flow::stop);
    numbers({}, Encoding::utf8, Encoding::utf16le, Encoding::utf16be, View::dfa, View::failure);
    numbers({}, Folding::none, Folding::ascii, Folding::unicode);
    using E = ErrorCode;
    numbers({}, E::invalid_argument, E::empty_pattern, E::empty_set, E::pattern_too_long);
    numbers({}, E::table_too_large, E::unsupported_layout, E::not_an_image, E::image_truncated);
    numbers({}, E::image_altered, E::image_too_new, E::image_invalid, E::io_failed);
    // Callers have these in their code, and the library reads a meaning into them.
    numbers({}, default_max_table_bytes, word_context);
}

void c_enumerators() {
    numbers({}, KMPDFA_INTERNAL_ERROR, KMPDFA_OUT_OF_MEMORY, KMPDFA_OK, KMPDFA_INVALID_ARGUMENT);
    numbers({}, KMPDFA_EMPTY_PATTERN, KMPDFA_EMPTY_SET, KMPDFA_PATTERN_TOO_LONG);
    numbers({}, KMPDFA_TABLE_TOO_LARGE, KMPDFA_UNSUPPORTED_LAYOUT, KMPDFA_NOT_AN_IMAGE);
    numbers({}, KMPDFA_IMAGE_TRUNCATED, KMPDFA_IMAGE_ALTERED, KMPDFA_IMAGE_TOO_NEW);
    numbers({}, KMPDFA_IMAGE_INVALID, KMPDFA_LAYOUT_AUTOMATIC, KMPDFA_LAYOUT_DENSE);
    numbers({}, KMPDFA_LAYOUT_CLASSES, KMPDFA_LAYOUT_FAILURE, KMPDFA_STRATEGY_AUTOMATIC);
    numbers({}, KMPDFA_STRATEGY_WALK, KMPDFA_SYNTAX_BYTES, KMPDFA_SYNTAX_HEX, KMPDFA_SYNTAX_IUPAC);
    numbers({}, KMPDFA_OVERLAP_YES, KMPDFA_OVERLAP_NO, KMPDFA_OVERLAP_LONGEST);
    numbers({}, KMPDFA_OVERLAP_FIRST, KMPDFA_OVERLAP_MERGE, KMPDFA_PROCEED, KMPDFA_STOP);
    numbers({}, KMPDFA_VIEW_DFA, KMPDFA_VIEW_FAILURE, KMPDFA_RT_OK, KMPDFA_RT_UNSUPPORTED_LAYOUT);
    numbers({}, KMPDFA_RT_NOT_AN_IMAGE, KMPDFA_RT_IMAGE_TRUNCATED, KMPDFA_RT_IMAGE_ALTERED);
    numbers({}, KMPDFA_RT_IMAGE_TOO_NEW, KMPDFA_RT_IMAGE_INVALID);
}

#if RELEASE >= 102
void new_in_1_2() {
    using A = Automaton;
    types({}, &A::find_prefix, &A::find_suffix, &A::only_whole_words, &A::at_word_edges);
    types({}, &A::at_line_start, &A::at_line_end, &A::named<std::vector<std::string>&>, &A::name);
    types({}, &save_snapshot, &write_snapshot, &open_snapshot, &view_snapshot, &is_in_place);
    types({}, &write_c_header_with, &c_header_cost, &to_html_in_hex);
    numbers({}, Layout::pieces, Layout::packed, View::outline, Trust::nothing, Trust::contents);

    types({}, &kmpdfa_only_whole_words, &kmpdfa_at_word_edges, &kmpdfa_at_line_start);
    types({}, &kmpdfa_at_line_end, &kmpdfa_named, &kmpdfa_name, &kmpdfa_find_prefix);
    types({}, &kmpdfa_find_suffix, &kmpdfa_save_snapshot, &kmpdfa_open_snapshot);
    types({}, &kmpdfa_view_snapshot, &kmpdfa_is_in_place, &kmpdfa_to_html_in_hex);
    numbers({}, KMPDFA_IO_FAILED, KMPDFA_LAYOUT_PIECES, KMPDFA_LAYOUT_PACKED, KMPDFA_VIEW_OUTLINE);
    numbers({}, KMPDFA_TRUST_NOTHING, KMPDFA_TRUST_CONTENTS, KMPDFA_RT_IS_SNAPSHOT);
}
#endif

}  // namespace

int main() {
    automata();
    static_automata();
    patterns();
    streams();
    other_functions();
    c_functions();
    structs();
    enumerators();
    c_enumerators();
#if RELEASE >= 102
    new_in_1_2();
#endif
}
