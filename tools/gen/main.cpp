// kmpdfa-gen: patterns to a C header or an image.
#include <cstdint>
#include <iomanip>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/rt.h>
#include <kmpdfa/c_header.hpp>
#include <kmpdfa/image.hpp>

#include "command_line.hpp"
#include "output.hpp"
#include "pattern_arguments.hpp"
#include "placement.hpp"
#include "system/terminal.hpp"

namespace kmpdfa::tools {
namespace {

constexpr const char* examples = R"(  kmpdfa-gen --name winston WINSTON -o winston.h
  kmpdfa-gen --name reply --layout failure -e OK -e ERROR -e '+CME ERROR:' -o reply.h
  kmpdfa-gen --name ubx --hex 'B5 62' --max-bytes 64 -o ubx.h
  kmpdfa-gen --sizes WINSTON
  kmpdfa-gen -f words.txt -o words.kdfa)";

enum class Format { by_extension, header, image };

struct Request {
    CHeaderOptions header;
    Placement placement;
    Format format = Format::by_extension;
    std::string output;
    bool sizes = false;
    std::uint64_t max_bytes = unbounded;

    bool is_image() const {
        return format == Format::by_extension ? output.ends_with(".kdfa") : format == Format::image;
    }
    bool is_to_file() const { return !output.empty() && output != "-"; }
};

/// Images in the field were made under this limit on a table, and --max-bytes chose within it.
constexpr std::size_t max_chosen_table_bytes = std::size_t{128} << 20;

struct Cost : CHeaderCost {
    std::uint64_t bytes;  ///< The table's, or the whole image's.
};

using Costs = std::vector<Cost>;

bool is_lone_literal(const Patterns& patterns) {
    return patterns.count() == 1 && patterns.is_literal();
}

/// Whatever their sizes, no table is built but one that is small, or the smallest.
Costs costs_of(const Patterns& patterns, const Request& request) {
    const Automaton automaton =
        patterns.compile(is_lone_literal(patterns) ? Layout::failure : Layout::automatic);
    Costs costs;
    for (CHeaderCost cost : c_header_costs(automaton)) {
        if (request.is_image()) cost.state_bytes = sizeof(kmpdfa_rt_state);
        costs.push_back(
            {cost, request.is_image() ? image_bytes(automaton, cost.layout) : cost.table_bytes});
    }
    return costs;
}

void print_sizes(std::ostream& out, const Costs& costs, bool is_image) {
    out << "layout   " << (is_image ? "image" : "table")
        << " bytes  state bytes  worst steps per byte\n";
    for (const Cost& cost : costs) {
        out << std::left << std::setw(7) << to_string(cost.layout) << std::right << std::setw(13)
            << cost.bytes << std::setw(13) << cost.state_bytes << std::setw(22) << cost.worst_steps
            << '\n';
    }
}

/// The layouts that --max-bytes chooses among. For an image, it passes over a table that is too
/// large to build, unless no smaller layout of format 1 is left.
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

Layout choose_layout(const Patterns& patterns, const Request& request) {
    if (request.max_bytes != unbounded) {
        const Costs costs = choices_of(patterns, request);
        // With none, the layout asked for cannot hold these patterns, and compiling says why.
        if (!costs.empty()) return fastest_within(costs, request.max_bytes);
    }
    const Layout layout = patterns.layout();
    return layout == Layout::automatic && !request.is_image() ? Layout::dense : layout;
}

void write_table(const Automaton& automaton, const Request& request) {
    if (!request.is_image()) {
        write_output(request.output,
                     [&](std::ostream& out) { write_c_header(out, automaton, request.header); });
        return;
    }
    if (!request.header.section.empty()) {
        throw std::runtime_error("--section is for headers; an image goes wherever you put it");
    }
    if (!request.is_to_file() && is_terminal(Standard::output)) {
        throw std::runtime_error("an image is binary; give -o FILE, or redirect the output");
    }
    write_output(request.output, Bytes(save_image(automaton)).view());
}

void refuse_placement(const Request& request) {
    const std::string flag = request.placement.flag();
    if (flag.empty()) return;
    throw std::runtime_error((request.is_image() ? "an image" : "a header") +
                             (" cannot express " + flag) +
                             "; leave it out, and test each match where it is found");
}

void generate(const Patterns& patterns, const Request& request) {
    if (request.sizes) {
        const Costs costs = costs_of(patterns, request);
        write_output("-", [&](std::ostream& out) { print_sizes(out, costs, request.is_image()); });
        if (!request.is_to_file()) return;
    }
    write_table(patterns.compile(choose_layout(patterns, request)), request);
}

int run(int argc, const char* const* argv) {
    CommandLine command({"kmpdfa-gen",
                         "Compile patterns into a self-contained C header, or a portable image.",
                         "PATTERN", examples});
    PatternArguments arguments(command);
    Request request;
    command.text("-o,--output", "FILE", request.output, "Write here, not to standard output");
    command.choice("--format", request.format,
                   {{"header", Format::header}, {"image", Format::image}},
                   "What to write (default: an image for FILE.kdfa, or else a header)");
    command.text("--name", "NAME", request.header.name,
                 "The C identifier that begins the header's names (default: matcher)");
    command.text("--section", "SECTION", request.header.section,
                 "The linker section of the header's table");
    command.flag("--sizes", request.sizes, "Print what each layout costs; write only to a -o FILE");
    command.number("--max-bytes", "SIZE", request.max_bytes,
                   "Take the fastest layout that fits (without it, a header is dense)");
    request.placement.declare(command);
    return command.run(argc, argv, [&] {
        refuse_placement(request);
        const Patterns patterns = arguments.read();
        // An image that replaces its source, as in another layout, still holds all its patterns.
        const bool keeps_patterns = patterns.image && request.is_image() && request.is_to_file();
        if (!keeps_patterns) arguments.refuse_to_overwrite(request.output);
        if (request.sizes) arguments.refuse_to_overwrite("-");
        generate(patterns, request);
        for (const std::string& note : patterns.notes_if_unsearched) command.report(note);
        return 0;
    });
}

}  // namespace
}  // namespace kmpdfa::tools

int main(int argc, char** argv) {
    return kmpdfa::tools::run(argc, argv);
}
