// kmpdfa-gen: patterns to a C header or an image.
#include <unistd.h>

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

namespace kmpdfa::tools {
namespace {

constexpr const char* examples = R"(  kmpdfa-gen --name winston WINSTON -o winston.h
  kmpdfa-gen --name reply --layout classes -e OK -e ERROR -e '+CME ERROR:' -o reply.h
  kmpdfa-gen --name ubx --hex 'B5 62' --max-bytes 64 -o ubx.h
  kmpdfa-gen --sizes WINSTON
  kmpdfa-gen -f words.txt -o words.kdfa)";

enum class Format { by_extension, header, image };

struct Request {
    CHeaderOptions header;
    Format format = Format::by_extension;
    std::string output;
    bool sizes = false;
    std::uint64_t max_bytes = unbounded;

    bool is_image() const {
        return format == Format::by_extension ? output.ends_with(".kdfa") : format == Format::image;
    }
    bool is_to_file() const { return !output.empty() && output != "-"; }
};

using Costs = std::vector<CHeaderCost>;

/// An image is measured by making it, so a layout past --max-table-bytes is left out.
Costs as_images(Costs costs, const Patterns& patterns, const Automaton& smallest) {
    std::erase_if(costs, [&](const CHeaderCost& cost) {
        return cost.layout != smallest.layout() &&
               cost.table_bytes > patterns.options.max_table_bytes;
    });
    for (CHeaderCost& cost : costs) {
        cost.table_bytes = save_image(patterns.compile(cost.layout)).size();
        cost.state_bytes = sizeof(kmpdfa_rt_state);
    }
    return costs;
}

Costs costs_of(const Patterns& patterns, const Request& request) {
    const Automaton smallest = patterns.compile(
        patterns.count() == 1 && patterns.is_literal() ? Layout::failure : Layout::classes);
    const Costs costs = c_header_costs(smallest);
    return request.is_image() ? as_images(costs, patterns, smallest) : costs;
}

void print_sizes(std::ostream& out, const Costs& costs, bool is_image) {
    out << "layout   " << (is_image ? "image" : "table")
        << " bytes  state bytes  worst steps per byte\n";
    for (const CHeaderCost& cost : costs) {
        out << std::left << std::setw(7) << to_string(cost.layout) << std::right << std::setw(13)
            << cost.table_bytes << std::setw(13) << cost.state_bytes << std::setw(22)
            << cost.worst_steps << '\n';
    }
}

/// Of the layouts that `asked` allows.
Layout fastest_within(const Costs& costs, Layout asked, std::uint64_t max_bytes) {
    std::string needs;
    for (const CHeaderCost& cost : costs) {
        if (asked != Layout::automatic && asked != cost.layout) continue;
        if (cost.table_bytes <= max_bytes) return cost.layout;
        needs.append(needs.empty() ? "" : ", ").append(to_string(cost.layout));
        needs += " needs " + std::to_string(cost.table_bytes) + " bytes";
    }
    if (needs.empty()) return asked;  // It cannot hold these patterns, and compiling says why.
    throw std::runtime_error("nothing fits --max-bytes " + std::to_string(max_bytes) + ": " +
                             needs);
}

Layout choose_layout(const Patterns& patterns, const Request& request) {
    if (request.max_bytes != unbounded) {
        return fastest_within(costs_of(patterns, request), patterns.options.layout,
                              request.max_bytes);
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
    if (!request.is_to_file() && isatty(STDOUT_FILENO) != 0) {
        throw std::runtime_error("an image is binary; give -o FILE, or redirect the output");
    }
    write_output(request.output, Bytes(save_image(automaton)).view());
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
    return command.run(argc, argv, [&] {
        generate(arguments.read(), request);
        return 0;
    });
}

}  // namespace
}  // namespace kmpdfa::tools

int main(int argc, char** argv) {
    return kmpdfa::tools::run(argc, argv);
}
