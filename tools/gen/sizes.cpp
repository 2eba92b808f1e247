#include "sizes.hpp"

#include <cstdint>
#include <iomanip>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/rt.h>
#include <kmpdfa/image.hpp>

#include "output.hpp"

namespace kmpdfa::tools {
namespace {

/// The default limit on a table in release 1.0. --max-bytes still chooses within it, so that the
/// same command gives the same image.
constexpr std::size_t max_chosen_table_bytes = std::size_t{128} << 20;

struct Cost : CHeaderCost {
    std::uint64_t bytes;  ///< The table's, or the whole image's.
};

using Costs = std::vector<Cost>;

bool is_lone_literal(const Patterns& patterns) {
    return patterns.count() == 1 && patterns.is_literal();
}

/// The cost of each layout that can hold the patterns, fastest first. The patterns are compiled in
/// a small layout, and the sizes of the dense and classes tables are worked out from that.
Costs costs_of(const Patterns& patterns, const Request& request) {
    const Automaton automaton = request.placement.applied_to(
        patterns.compile(is_lone_literal(patterns) ? Layout::failure : Layout::automatic));
    Costs costs;
    for (const Layout layout : {Layout::dense, Layout::classes, Layout::packed, Layout::failure}) {
        if (request.is_image() && layout == Layout::packed) continue;
        try {
            const CHeaderCost cost = c_header_cost(automaton, layout, request.overlap());
            costs.push_back(
                {cost, request.is_image() ? image_bytes(automaton, layout) : cost.table_bytes});
        } catch (const Error&) {
            // The dense layout holds whatever another one does.
            if (layout == Layout::dense) throw;
        }
    }
    return costs;
}

/// The value of KMPDFA_RT_LAYOUT that opens an image.
std::string_view rt_layout(Layout layout, const Patterns& patterns) {
    if (layout == Layout::dense) return "KMPDFA_RT_DENSE";
    if (layout == Layout::classes) return "KMPDFA_RT_CLASSES";
    return patterns.count() == 1 ? "KMPDFA_RT_FAILURE" : "KMPDFA_RT_FAILURE_SET";
}

void print_costs(std::ostream& out, const Costs& costs, const Patterns& patterns, bool is_image) {
    out << "layout   " << (is_image ? "image" : "table")
        << " bytes  state bytes  worst steps per byte"
        << (is_image ? "  KMPDFA_RT_CELL_BYTES  KMPDFA_RT_LAYOUT\n" : "\n");
    for (const Cost& cost : costs) {
        out << std::left << std::setw(7) << to_string(cost.layout) << std::right << std::setw(13)
            << cost.bytes << std::setw(13)
            << (is_image ? sizeof(kmpdfa_rt_state) : cost.state_bytes) << std::setw(22)
            << cost.worst_steps;
        // An image's cell is as wide as a header's state.
        if (is_image) {
            out << std::setw(22) << cost.state_bytes << "  " << rt_layout(cost.layout, patterns);
        }
        out << '\n';
    }
}

/// The layouts that --max-bytes chooses among. For an image, a table that is too large to build is
/// left out, unless it is the smallest that format 1 has for these patterns.
Costs choices_of(const Patterns& patterns, const Request& request) {
    Costs costs = costs_of(patterns, request);
    const Layout asked = patterns.options.layout;
    const Layout smallest = is_lone_literal(patterns) ? Layout::failure : Layout::classes;
    const std::size_t room = patterns.max_table_bytes.value_or(max_chosen_table_bytes);
    std::erase_if(costs, [&](const Cost& cost) {
        if (asked != Layout::automatic) return cost.layout != asked;
        return request.is_image() && cost.layout < smallest && cost.table_bytes > room;
    });
    return costs;
}

Layout fastest_within(const Costs& costs, std::uint64_t max_bytes) {
    std::string needs;
    for (const Cost& cost : costs) {
        if (cost.bytes <= max_bytes) return cost.layout;
        needs.append(needs.empty() ? "" : ", ").append(to_string(cost.layout));
        needs += " needs " + std::to_string(cost.bytes) + " bytes";
    }
    throw std::runtime_error("nothing fits --max-bytes " + std::to_string(max_bytes) + ": " +
                             needs);
}

}  // namespace

void print_sizes(const Patterns& patterns, const Request& request) {
    const Costs costs = costs_of(patterns, request);
    write_output("-",
                 [&](std::ostream& out) { print_costs(out, costs, patterns, request.is_image()); });
}

Layout choose_layout(const Patterns& patterns, const Request& request) {
    if (request.max_bytes != unbounded) {
        const Costs costs = choices_of(patterns, request);
        // If there is no choice, the layout that was asked for cannot hold these patterns, and
        // compiling will say why.
        if (!costs.empty()) return fastest_within(costs, request.max_bytes);
    }
    const Layout layout = patterns.layout();
    return layout == Layout::automatic && !request.is_image() ? Layout::dense : layout;
}

}  // namespace kmpdfa::tools
