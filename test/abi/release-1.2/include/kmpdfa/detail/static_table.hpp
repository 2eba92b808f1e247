// Runs the library's construction at compile time, into arrays of just the size needed.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/construct.hpp>
#include <kmpdfa/detail/edge_chains.hpp>
#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/detail/trie.hpp>
#include <kmpdfa/options.hpp>

namespace kmpdfa::detail {

/// A template argument of static_automaton: a pattern of `Length` bytes, or the Options.
template <std::size_t Length>
struct Argument {
    char bytes[Length + 1] = {};
    Options options;
    bool is_pattern = true;

    template <Character Char>
    constexpr Argument(const Char (&literal)[Length + 1]) noexcept {
        for (std::size_t i = 0; i <= Length; ++i) bytes[i] = static_cast<char>(literal[i]);
    }

    template <Byte Value>
    constexpr Argument(const std::array<Value, Length>& array) noexcept {
        for (std::size_t i = 0; i < Length; ++i) bytes[i] = static_cast<char>(array[i]);
    }

    constexpr Argument(const Options& given) noexcept : options(given), is_pattern(false) {}

    static constexpr std::size_t length = Length;
};

template <Character Char, std::size_t Size>
Argument(const Char (&)[Size]) -> Argument<Size - 1>;
Argument(const Options&) -> Argument<0>;

/// The narrowest type that holds every number below `Count`.
template <std::size_t Count>
using CellFor = std::conditional_t<
    cell_bytes_for(Count) == 1, std::uint8_t,
    std::conditional_t<cell_bytes_for(Count) == 2, std::uint16_t, std::uint32_t>>;

/// What the arguments say, and the shape of the table that follows from it.
template <Argument... Arguments>
struct Recipe {
    static constexpr std::size_t pattern_count = (std::size_t{Arguments.is_pattern} + ... + 0);
    static constexpr std::size_t pattern_bytes = (Arguments.length + ... + 0);
    static constexpr std::size_t longest = (std::max)({std::size_t{0}, Arguments.length...});
    static constexpr bool is_set = pattern_count > 1;

    static_assert(pattern_count > 0, "the set has no patterns");
    static_assert(((!Arguments.is_pattern || Arguments.length > 0) && ...), "a pattern is empty");
    static_assert(((Arguments.bytes[Arguments.length] == 0) && ...),
                  "a character array must end in NUL; pass other bytes as a std::array");
    static_assert(sizeof...(Arguments) <= pattern_count + 1, "Options may be given only once");

    static constexpr Options options = [] {
        Options found;
        ((found = Arguments.is_pattern ? found : Arguments.options), ...);
        return found;
    }();

    static_assert(!options.whole_words, "a static automaton cannot express whole_words");
    static_assert(!options.unicode_case,
                  "a static automaton cannot express unicode_case; kmpdfa-gen can");

    using Starts = std::array<CellFor<pattern_bytes + 1>, pattern_count + 1>;
    static constexpr Starts starts = [] {
        Starts result{};
        std::size_t index = 0;
        for (const std::size_t length : {Arguments.length...}) {
            if (length == 0) continue;
            result[index + 1] = static_cast<typename Starts::value_type>(result[index] + length);
            ++index;
        }
        return result;
    }();

    /// The patterns end to end.
    static constexpr std::array<char, pattern_bytes> join(bool ignore_case) {
        std::array<char, pattern_bytes> joined{};
        char* end = joined.data();
        ((end = std::copy_n(Arguments.bytes, Arguments.length, end)), ...);
        for (char& byte : joined) {
            if (ignore_case) byte = static_cast<char>(fold(static_cast<std::uint8_t>(byte)));
        }
        return joined;
    }

    static constexpr std::array<char, pattern_bytes> given = join(false);
    static constexpr std::array<char, pattern_bytes> folded = join(options.ignore_case);

    static constexpr std::size_t length(std::size_t pattern) noexcept {
        return is_set ? std::size_t{starts[pattern + 1]} - starts[pattern] : pattern_bytes;
    }

    static constexpr std::array<std::string_view, pattern_count> folded_patterns() {
        std::array<std::string_view, pattern_count> patterns;
        for (std::size_t i = 0; i < pattern_count; ++i) {
            patterns[i] = {folded.data() + starts[i], length(i)};
        }
        return patterns;
    }

    static constexpr Columns classes() {
        return Columns::classes({folded.data(), pattern_bytes}, options.ignore_case);
    }

    static constexpr std::size_t state_count = [] {
        if constexpr (is_set) return SortedPatterns(folded_patterns()).state_count();
        return pattern_bytes + 1;
    }();

    static constexpr std::size_t first_accepting = [] {
        if constexpr (!is_set) return pattern_bytes;
        const auto patterns = folded_patterns();
        return std::size_t{Trie(SortedPatterns(patterns)).first_accepting()};
    }();

    static constexpr std::uint64_t bytes_of(Layout candidate) {
        if (candidate == Layout::failure && is_set) {
            return state_count * (1 + edge_columns * cell_bytes_for(state_count));
        }
        return table_bytes_for(candidate, state_count, classes().count());
    }

    static constexpr Layout layout = [] {
        if (options.layout != Layout::automatic) return options.layout;
        if (bytes_of(Layout::dense) <= options.max_table_bytes) return Layout::dense;
        if (bytes_of(Layout::classes) <= options.max_table_bytes) return Layout::classes;
        return Layout::failure;
    }();

    static constexpr std::uint64_t table_bytes = bytes_of(layout);

    static_assert(layout <= Layout::failure,
                  "the layout must be automatic, dense, classes or failure");
    static_assert(table_bytes <= options.max_table_bytes,
                  "the table is over max_table_bytes; raise it, or use a smaller layout");

    using Cell = CellFor<state_count>;

    static constexpr void fill(const Columns& columns, Cell* cells) {
        const auto patterns = folded_patterns();
        if constexpr (is_set) {
            Trie(SortedPatterns(patterns)).fill_rows(columns, cells);
        } else {
            fill_rows(patterns[0], columns, cells);
        }
    }
};

/// The transitions, in each layout.
template <class Recipe, Layout = Recipe::layout, bool IsSet = Recipe::is_set>
struct StaticSteps {
    typename Recipe::Cell cells[Recipe::state_count * byte_values] = {};

    constexpr StaticSteps() { Recipe::fill(Columns::dense(Recipe::options.ignore_case), cells); }

    constexpr DenseStep<typename Recipe::Cell> step() const noexcept { return {cells}; }
};

template <class Recipe, bool IsSet>
struct StaticSteps<Recipe, Layout::classes, IsSet> {
    static constexpr std::size_t class_count = Recipe::classes().count();

    std::array<std::uint8_t, byte_values> class_of = Recipe::classes().map();
    typename Recipe::Cell cells[Recipe::state_count * class_count] = {};

    constexpr StaticSteps() { Recipe::fill(Recipe::classes(), cells); }

    constexpr ClassStep<typename Recipe::Cell> step() const noexcept {
        return {cells, class_of.data(), class_count};
    }
};

template <class Recipe>
struct StaticSteps<Recipe, Layout::failure, false> {
    typename Recipe::Cell borders[Recipe::state_count] = {};

    constexpr StaticSteps() { fill_borders(Recipe::folded_patterns()[0], borders); }

    constexpr FailureStep<typename Recipe::Cell> step() const noexcept {
        return {borders, Recipe::folded.data(), Recipe::pattern_bytes, Recipe::options.ignore_case};
    }
};

template <class Recipe>
struct StaticSteps<Recipe, Layout::failure, true> {
    std::uint8_t labels[Recipe::state_count] = {};
    typename Recipe::Cell cells[Recipe::state_count * edge_columns] = {};

    constexpr StaticSteps() {
        const auto patterns = Recipe::folded_patterns();
        const Trie trie{SortedPatterns(patterns)};
        const auto& nodes = trie.nodes();
        for (const Trie::Node& node : nodes) {
            const auto for_each_edge = [&](auto use) {
                for (std::uint32_t child = node.first_child; child < node.end_child; ++child) {
                    use(nodes[child].byte, nodes[child].state);
                }
            };
            chain_edges(node.state, nodes[node.restart].state, for_each_edge, labels, cells);
        }
    }

    constexpr EdgeStep<typename Recipe::Cell> step() const noexcept {
        return {labels, cells, Recipe::options.ignore_case};
    }
};

/// Which patterns end in each state, as a linked list. The index pattern_count ends a list.
template <class Recipe, bool = Recipe::is_set>
struct StaticChains {
    static constexpr std::size_t first(State state) noexcept {
        return state < Recipe::first_accepting ? 1 : 0;
    }
    static constexpr std::size_t after(std::size_t /*pattern*/) noexcept { return 1; }
};

template <class Recipe>
struct StaticChains<Recipe, true> {
    using Index = CellFor<Recipe::pattern_count + 1>;

    Index first_reports[Recipe::state_count - Recipe::first_accepting] = {};
    Index next_reports[Recipe::pattern_count] = {};

    constexpr StaticChains() {
        const auto patterns = Recipe::folded_patterns();
        const Trie trie{SortedPatterns(patterns)};
        for (const Trie::Node& node : trie.nodes()) {
            if (node.first_report == no_pattern) continue;
            first_reports[node.state - Recipe::first_accepting] =
                static_cast<Index>(node.first_report);
        }
        for (std::size_t pattern = 0; pattern < Recipe::pattern_count; ++pattern) {
            const std::uint32_t next = trie.next_reports()[pattern];
            next_reports[pattern] =
                static_cast<Index>(next == no_pattern ? Recipe::pattern_count : next);
        }
    }

    constexpr std::size_t first(State state) const noexcept {
        if (state < Recipe::first_accepting) return Recipe::pattern_count;
        return first_reports[state - Recipe::first_accepting];
    }
    constexpr std::size_t after(std::size_t pattern) const noexcept {
        return next_reports[pattern];
    }
};

// One copy of each in a program, however many files and automata name the same arguments.
template <class Recipe>
inline constexpr StaticSteps<Recipe> static_steps{};
template <class Recipe>
inline constexpr StaticChains<Recipe> static_chains{};

}  // namespace kmpdfa::detail
