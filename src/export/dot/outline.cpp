#include "outline.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include <kmpdfa/detail/utf8.hpp>

#include "grid.hpp"
#include "spelling.hpp"

namespace kmpdfa::detail::dot {
namespace {

/// Whether every text that the patterns match is UTF-8.
bool matches_only_text(const Automaton& automaton) {
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        if (!is_utf8(automaton.pattern(index))) return false;
        if (automaton.is_literal()) continue;
        for (const auto& strings : automaton.class_pattern(index).positions()) {
            if (strings.size() > 1 && !std::ranges::all_of(strings, is_utf8)) return false;
        }
    }
    return true;
}

class Outliner {
public:
    explicit Outliner(const Graph& graph) : graph_(graph), edges_(graph.edges()) {
        // A window may begin or end within a character.
        reads_characters_ = graph.is_whole() && matches_only_text(graph.automaton());
        for (State state = graph.first(); state <= graph.last(); ++state) {
            if (state == 0 || !graph.in_window(graph.parent(state))) roots_.insert(state);
        }
        find_steps();
    }

    std::vector<Tree> trees() && {
        std::set<State> placed = roots_;
        std::vector<Tree> trees;
        for (const State root : roots_) {
            Tree& tree = trees.emplace_back(Tree{root, {}});
            std::vector<Run> waiting;
            push_runs(root, waiting);
            while (!waiting.empty()) {
                Run& run = tree.runs.emplace_back(std::move(waiting.back()));
                waiting.pop_back();
                run.repeats = !placed.insert(run.to()).second;
                if (!run.repeats) push_runs(run.to(), waiting);
            }
        }
        return trees;
    }

private:
    struct Junction {
        std::size_t arrivals = 0;
        std::vector<Step> steps;
    };

    void find_steps() {
        std::vector<State> waiting(roots_.begin(), roots_.end());
        std::set<State> reached = roots_;
        while (!waiting.empty()) {
            const State state = waiting.back();
            waiting.pop_back();
            std::map<State, Step> steps;
            add_steps(state, "", steps);
            for (auto& [to, step] : steps) {
                junctions_[state].steps.push_back(std::move(step));
                ++junctions_[to].arrivals;
                if (reached.insert(to).second) waiting.push_back(to);
            }
        }
        first_patterns_ = first_patterns(graph_, reached);
    }

    /// Adds the steps that go on from `state`, having read the start of a character to get there.
    void add_steps(State state, const std::string& start, std::map<State, Step>& steps) const {
        for (const Edge& edge : std::ranges::equal_range(edges_, state, {}, &Edge::from)) {
            for (const char byte : edge.bytes) {
                const std::string read = start + byte;
                if (reads_characters_ && !is_utf8(read)) {
                    add_steps(edge.to, read, steps);
                    continue;
                }
                Step& step = steps[edge.to];
                step.to = edge.to;
                step.size = read.size();
                step.choices += read;
                step.traced = step.traced || edge.traced;
            }
        }
    }

    bool ends_a_run(State state) const {
        const Junction& junction = junctions_.at(state);
        return junction.arrivals > 1 || junction.steps.size() != 1 || roots_.contains(state) ||
               graph_.automaton().is_match(state);
    }

    /// Pushes the runs that leave `state`, with that of the first pattern on top.
    void push_runs(State state, std::vector<Run>& waiting) {
        std::vector<Step>& steps = junctions_[state].steps;
        std::ranges::stable_sort(steps, {},
                                 [this](const Step& step) { return first_patterns_.at(step.to); });
        std::ranges::reverse(steps);
        for (const Step& step : steps) {
            Run& run = waiting.emplace_back(Run{state, {step}});
            while (!ends_a_run(run.to())) run.steps.push_back(junctions_.at(run.to()).steps[0]);
        }
    }

    const Graph& graph_;
    std::vector<Edge> edges_;
    bool reads_characters_ = false;
    std::set<State> roots_;
    std::unordered_map<State, Junction> junctions_;
    std::unordered_map<State, std::size_t> first_patterns_;
};

/// What a step reads, if that is one string or the two cases of a letter. Otherwise it is empty.
/// `example` is a text that leads to the end of the step's run; it gives the letter's case.
std::string literal_of(const Graph& graph, const Step& step, std::string_view example) {
    if (step.choices.size() == step.size) return step.choices;
    if (step.choices != cases_of(step.choices[0], graph.automaton().ignore_case())) return "";
    const char given = example[graph.depth(step.to) - 1];
    return {step.choices.find(given) == std::string::npos ? step.choices[0] : given};
}

std::string bracketed_choices(const Step& step) {
    if (step.size == 1) return '[' + spell_class(step.choices) + ']';
    std::string list;
    for (std::size_t at = 0; at < step.choices.size(); at += step.size) {
        list.append(at == 0 ? "[" : ", ")
            .append(unquoted(spell_text(step.choices.substr(at, step.size))));
    }
    return list + ']';
}

}  // namespace

Walked Run::walked() const {
    if (std::ranges::all_of(steps, &Step::traced)) return Walked::all;
    return std::ranges::any_of(steps, &Step::traced) ? Walked::some : Walked::none;
}

std::vector<Tree> outline_of(const Graph& graph) {
    return Outliner(graph).trees();
}

std::set<State> states_of(const std::vector<Tree>& outline) {
    std::set<State> states;
    for (const Tree& tree : outline) {
        states.insert(tree.root);
        for (const Run& run : tree.runs) states.insert(run.to());
    }
    return states;
}

std::string label_of(const Graph& graph, const Run& run, std::size_t max_columns) {
    const std::string_view example = graph.automaton().prefix(run.to());
    std::string label;
    std::string literal;  // read, but not yet in the label
    const auto add = [&label](const std::string& part) {
        label.append(label.empty() ? "" : " ").append(part);
    };
    const auto end_literal = [&] {
        if (!literal.empty()) add(spell_text(std::exchange(literal, {})));
    };

    auto step = run.steps.begin();
    for (std::size_t columns = 0; step != run.steps.end() && columns < max_columns;) {
        if (const std::string read = literal_of(graph, *step, example); !read.empty()) {
            literal += read;
            columns += columns_of(unquoted(spell_text(read)));
            ++step;
            continue;
        }
        const auto differs = [&](const Step& other) { return other.choices != step->choices; };
        const auto next = std::find_if(step, run.steps.end(), differs);
        end_literal();
        add(bracketed_choices(*step) + (next - step > 1 ? "×" + std::to_string(next - step) : ""));
        columns = columns_of(label);
        step = next;
    }
    end_literal();
    if (step == run.steps.end()) return label;
    return label + "… (" + counted(graph.depth(run.to()) - graph.depth(run.from), "byte", "bytes") +
           ')';
}

}  // namespace kmpdfa::detail::dot
