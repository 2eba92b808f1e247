// No table is taken on trust. The image's patterns are compiled afresh, and the image is accepted
// only if the result saves as the same bytes. So a loaded automaton is a compiled one, and keeps
// every invariant that the engines rely on.
#include <kmpdfa/image.hpp>

#include <algorithm>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <kmpdfa/detail/construct.hpp>
#include <kmpdfa/detail/given_limit.hpp>

#include "builder/pattern_list.hpp"
#include "compiled.hpp"
#include "export/image/format.hpp"
#include "scan/instruction_set.hpp"

namespace kmpdfa {
namespace {

using image::Envelope;
using image::Form;
using image::Header;
using image::word_bytes;
using std::to_string;

/// Once this passes, every section lies in the image, and so does a table of the stated shape.
void check_header(const Envelope& file, const Header& header) {
    if (header.form < Form::dense || header.form > Form::edges) {
        file.refuse_invalid("its layout is unknown");
    }
    const bool shape_is_possible =
        header.state_count > 1 &&
        (header.state_count - 1 <= header.pattern_bytes || header.choice_bytes > 0) &&
        header.pattern_count > 0 && header.column_count > 0 &&
        header.cell_bytes == detail::cell_bytes_for(header.state_count) &&
        (header.form != Form::dense || header.column_count == detail::byte_values);
    if (!shape_is_possible || header.size != header.implied_size()) {
        file.refuse_invalid("the counts in its header do not add up");
    }
}

detail::PatternList read_patterns(Bytes contents, const Header& header) {
    const std::uint8_t* const choices = contents.end() - header.choice_bytes;
    const std::uint8_t* const pattern_bytes = choices - header.pattern_bytes;
    const std::size_t count = std::size_t{header.pattern_count} + 1;
    const auto starts = image::read_words(pattern_bytes - count * word_bytes, count);
    return detail::checked_list({Bytes(pattern_bytes, header.pattern_bytes).view(), starts,
                                 Bytes(choices, header.choice_bytes).view()});
}

/// The bytes that the library needs for the table that the header describes.
std::uint64_t table_bytes_of(const Header& header) noexcept {
    if (header.form == Form::edges) {
        return detail::LinkedTrie::bytes_for(header.state_count, header.pattern_count);
    }
    return detail::table_bytes_for(header.layout(), header.state_count, header.column_count);
}

/// Compiles the image's patterns into at most `table_bytes`, so that a small image cannot ask for
/// much work.
Automaton recompile(const Envelope& file, const Header& header, std::size_t table_bytes,
                    Strategy strategy) {
    // A bad KMPDFA_ISA is the only error of compiling that is not the image's fault.
    detail::check_cap();
    try {
        auto compiled = std::make_shared<detail::Compiled>(
            read_patterns(file.contents(), header),
            Options{.ignore_case = (header.flags & image::ignore_case_flag) != 0,
                    .layout = header.layout(),
                    .strategy = strategy,
                    .max_table_bytes = table_bytes});
        // A pickle or a snapshot of the automaton records this limit, and may be compiled under it
        // again. The image's own size could be too tight for that.
        compiled->options.max_table_bytes = std::max(table_bytes, detail::full_max_table_bytes);
        return detail::automaton_of(std::move(compiled), {1, false});
    } catch (const Error& error) {
        if (error.code() != ErrorCode::table_too_large) file.refuse_invalid(error.what());
        file.refuse_invalid("its table is too small for its patterns");
    }
}

bool saves_as(const Automaton& automaton, Bytes contents) {
    std::string_view rest = contents.view();
    bool same = true;
    image::write_contents(detail::table_of(automaton), [&](Bytes part) {
        same = same && rest.starts_with(part.view());
        if (same) rest.remove_prefix(part.size());
    });
    return same && rest.empty();
}

}  // namespace

Automaton load_image(Bytes image, const LoadOptions& options) {
    if (image::version_of(image) == image::snapshot_version) {
        throw Error(
            ErrorCode::not_an_image,
            "not a kmpdfa image but a snapshot; open it with open_snapshot or view_snapshot");
    }
    const Envelope file{image, "image"};
    file.check_start(image::header_bytes);
    const Header header = Header::in(image.data());
    file.check_size(header.size, header.implied_size());
    file.check_checksum();
    check_header(file, header);

    const std::uint64_t table_bytes = table_bytes_of(header);
    if (table_bytes > options.max_table_bytes) {
        throw Error(ErrorCode::table_too_large,
                    "the image's table needs " + to_string(table_bytes) +
                        " bytes, over the limit of " + to_string(options.max_table_bytes) +
                        "; raise max_table_bytes");
    }
    const Automaton automaton =
        recompile(file, header, static_cast<std::size_t>(table_bytes), options.strategy);
    if (!saves_as(automaton, file.contents())) {
        file.refuse_invalid("it is not what its patterns compile to");
    }
    return automaton;
}

}  // namespace kmpdfa
