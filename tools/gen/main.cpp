// kmpdfa-gen: patterns to a C header, an image or a snapshot.
#include <cstdint>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/rt.h>
#include <kmpdfa/c_header.hpp>
#include <kmpdfa/image.hpp>
#include <kmpdfa/snapshot.hpp>

#include "command_line.hpp"
#include "output.hpp"
#include "pattern_arguments.hpp"
#include "placement.hpp"
#include "request.hpp"
#include "sizes.hpp"
#include "system/terminal.hpp"

namespace kmpdfa::tools {
namespace {

constexpr const char* examples = R"(  kmpdfa-gen --name winston WINSTON -o winston.h
  kmpdfa-gen --name reply --layout failure -e OK -e ERROR -e '+CME ERROR:' -o reply.h
  kmpdfa-gen --name at --layout packed --line-start --longest --columns name,pattern -f at.tsv
  kmpdfa-gen --name ubx --hex 'B5 62' --max-bytes 64 -o ubx.h
  kmpdfa-gen --sizes WINSTON
  kmpdfa-gen -f words.txt -o words.kdfa
  kmpdfa-gen -iw -f keys.txt -o keys.kdfs)";

Format format_of(std::string_view output) {
    if (output.ends_with(".kdfs")) return Format::snapshot;
    return output.ends_with(".kdfa") ? Format::image : Format::header;
}

/// Each encoding of a pattern has an enumerator of its own, so its name must tell the encoding.
Automaton named_by_encoding(const Automaton& automaton, const Patterns& patterns) {
    if (patterns.names.empty() || patterns.naming.encodings.size() == 1) return automaton;
    std::vector<std::string> names;
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        std::string encoding(to_string(patterns.naming.encoding_of(index)));
        std::erase(encoding, '-');
        std::string& name = names.emplace_back(automaton.name(index));
        if (!name.empty()) name.append("_").append(encoding);
    }
    return automaton.named(names);
}

void write_header(const Automaton& automaton, const Request& request) {
    write_output(request.output, [&](std::ostream& out) {
        write_c_header_with(out, automaton, request.overlap(), request.header);
    });
}

/// Whether rt.h needs KMPDFA_RT_CLASS_SETS to open the image. This file does not define that macro,
/// so it can simply try.
bool needs_class_sets(const Automaton& automaton, const std::vector<std::uint8_t>& image) {
    kmpdfa_rt rt;
    return !automaton.is_literal() && automaton.pattern_count() > 1 &&
           kmpdfa_rt_open(&rt, image.data(), image.size()) == KMPDFA_RT_UNSUPPORTED_LAYOUT;
}

void refuse_terminal(const std::string& binary, const Request& request) {
    if (request.is_to_file() || !is_terminal(Standard::output)) return;
    throw std::runtime_error(binary + " is binary; give -o FILE, or redirect the output");
}

void write_image(const Automaton& automaton, const Request& request, const CommandLine& command) {
    refuse_terminal("an image", request);
    const std::vector<std::uint8_t> image = save_image(automaton);
    write_output(request.output, Bytes(image).view());
    if (needs_class_sets(automaton, image)) {
        command.print_message(
            "note: rt.h opens this image only if KMPDFA_RT_CLASS_SETS is defined, since the text "
            "decides which of its patterns end together");
    }
}

void write_snapshot_of(const Patterns& patterns, const Request& request,
                       const CommandLine& command) {
    refuse_terminal("a snapshot", request);
    const Automaton automaton =
        request.placement.applied_to(patterns.compile_for_search(Fallback::when_no_table_fits));
    write_output(request.output, [&](std::ostream& out) { write_snapshot(out, automaton); });
    if (const auto note = request.placement.note_on(automaton)) command.print_message(*note);
    if (!patterns.replacements.empty()) {
        command.print_message(
            "note: a snapshot does not keep the replacement column, so --replace-each needs the "
            "list itself");
    }
}

/// Refuses the flags that the format cannot express.
void check_flags(const Request& request) {
    const bool is_header = request.format == Format::header;
    if (request.longest && !is_header) throw std::runtime_error("--longest is for headers");
    if (request.longest && !request.placement.line_start) {
        throw std::runtime_error("--longest takes one pattern a line, so it needs --line-start");
    }
    if (!is_header && !request.header.section.empty()) {
        throw std::runtime_error("--section is for headers; a file goes wherever you put it");
    }
    if (request.format == Format::snapshot) {
        if (!request.sizes && request.max_bytes == unbounded) return;
        throw std::runtime_error(std::string(request.sizes ? "--sizes" : "--max-bytes") +
                                 " is for headers and images, not for snapshots");
    }
    Placement refused = request.placement;
    if (is_header && !refused.line_end) refused.line_start = false;
    if (const std::string flag = refused.flag(); !flag.empty()) {
        throw std::runtime_error(
            (is_header ? "a header" : "an image") + (" cannot express " + flag) +
            "; leave it out, and test each match where it is found, or make a snapshot");
    }
}

/// Whether the output holds all that the file after --table does, and so may replace it.
bool keeps_all_of(const Patterns& patterns, const Request& request) {
    return patterns.saved && request.is_to_file() &&
           (request.format == Format::snapshot || (request.is_image() && !patterns.is_snapshot));
}

void generate(const Patterns& patterns, const Request& request, const CommandLine& command) {
    refuse_with_utf16(request.placement.flag(), patterns.naming);
    if (request.format == Format::snapshot) return write_snapshot_of(patterns, request, command);
    if (request.sizes) {
        print_sizes(patterns, request);
        if (!request.is_to_file()) return;
    }
    const Automaton automaton =
        request.placement.applied_to(patterns.compile(choose_layout(patterns, request)));
    if (request.is_image()) return write_image(automaton, request, command);
    write_header(named_by_encoding(automaton, patterns), request);
}

int run(int argc, const char* const* argv) {
    CommandLine command(
        {"kmpdfa-gen",
         "Compile patterns into a self-contained C header, a portable image, or a snapshot.",
         "PATTERN", examples});
    PatternArguments arguments(command);
    Request request;
    command.text("-o,--output", "FILE", request.output, "Write here, not to standard output");
    command.choice(
        "--format", request.format,
        {{"header", Format::header}, {"image", Format::image}, {"snapshot", Format::snapshot}},
        "What to write (default: a header, but for FILE.kdfa and FILE.kdfs)");
    command.text("--name", "NAME", request.header.name,
                 "The C identifier that begins the header's names (default: matcher)");
    command.text("--section", "SECTION", request.header.section,
                 "The linker section of the header's table");
    command.flag("--longest", request.longest,
                 "With --line-start, a header reports only the longest pattern of a line");
    command.flag("--sizes", request.sizes, "Print what each layout costs; write only to a -o FILE");
    command.number("--max-bytes", "SIZE", request.max_bytes,
                   "Take the fastest layout that fits (without it, a header is dense)");
    request.placement.declare(command);
    return command.run(argc, argv, [&] {
        if (request.format == Format::by_extension) request.format = format_of(request.output);
        check_flags(request);
        const Patterns patterns = arguments.read();
        if (!keeps_all_of(patterns, request)) arguments.refuse_to_overwrite(request.output);
        if (request.sizes) arguments.refuse_to_overwrite("-");
        try {
            generate(patterns, request, command);
        } catch (const Error& error) {
            throw Error(error.code(), patterns.with_lines(error.what()));
        }
        for (const std::string& note : patterns.notes_if_unsearched) command.print_message(note);
        return 0;
    });
}

}  // namespace
}  // namespace kmpdfa::tools

int main(int argc, char** argv) {
    return kmpdfa::tools::run(argc, argv);
}
