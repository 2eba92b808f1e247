#include "alphabet.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "spelling.hpp"

namespace kmpdfa::detail::dot {
namespace {

struct Partition {
    std::vector<std::string> named;
    std::string other;
};

/// The bytes of the patterns. With ignore_case, a letter's cases are one class.
Partition partition_by_patterns(const Automaton& automaton) {
    std::array<bool, byte_values> is_used{};
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        for (const char byte : automaton.pattern(index)) {
            is_used[value_of(byte)] = true;
        }
    }
    Partition partition;
    for (std::size_t value = 0; value < byte_values; ++value) {
        const auto byte = static_cast<char>(value);
        std::string cases = cases_of(byte, automaton.ignore_case());
        if (std::ranges::none_of(cases, [&](char each) { return is_used[value_of(each)]; })) {
            partition.other += byte;
        } else if (cases[0] == byte) {
            partition.named.push_back(std::move(cases));
        }
    }
    return partition;
}

/// Each row splits the classes whose bytes it tells apart. The largest class is "other".
Partition partition_by_rows(const Graph& graph) {
    std::vector<std::string> classes(1);
    for (std::size_t byte = 0; byte < byte_values; ++byte) classes[0] += static_cast<char>(byte);
    for (State state = 0; state < graph.automaton().state_count(); ++state) {
        const Row row = graph.row(state);
        for (std::size_t i = 0; i < classes.size(); ++i) {
            const State target = row[value_of(classes[i][0])];
            const auto agrees = [&](char byte) { return row[value_of(byte)] == target; };
            if (std::ranges::all_of(classes[i], agrees)) continue;
            std::string rest = classes[i];
            std::erase_if(rest, agrees);
            std::erase_if(classes[i], [&](char byte) { return !agrees(byte); });
            classes.push_back(std::move(rest));
        }
    }
    std::ranges::sort(classes);
    if (classes.size() == 1) return {std::move(classes), {}};

    const auto largest = std::ranges::max_element(classes, {}, &std::string::size);
    std::string other = std::move(*largest);
    classes.erase(largest);
    return {std::move(classes), std::move(other)};
}

}  // namespace

std::vector<ByteClass> alphabet_of(const Graph& graph) {
    const Partition partition = graph.automaton().is_literal()
                                    ? partition_by_patterns(graph.automaton())
                                    : partition_by_rows(graph);
    std::vector<ByteClass> alphabet;
    alphabet.reserve(partition.named.size() + 1);
    for (const std::string& bytes : partition.named)
        alphabet.push_back({spell_class(bytes), bytes});
    if (!partition.other.empty()) alphabet.push_back({"other", partition.other});
    return alphabet;
}

}  // namespace kmpdfa::detail::dot
