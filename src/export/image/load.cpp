// No table is taken on trust. The image's patterns are compiled afresh, and the image is accepted
// only if the result saves as the same bytes; so a loaded automaton is a compiled one, and whatever
// an engine assumes of one holds.
#include <kmpdfa/image.hpp>

#include <algorithm>
#include <string>
#include <utility>

#include <kmpdfa/detail/construct.hpp>

#include "export/image/crc32.hpp"
#include "export/image/format.hpp"
#include "scan/instruction_set.hpp"

namespace kmpdfa {
namespace {

using image::Form;
using image::Header;
using image::word_bytes;
using std::to_string;

[[noreturn]] void refuse_truncated(Bytes bytes, const std::string& expected) {
    throw Error(ErrorCode::image_truncated,
                "the image is truncated: it has " + to_string(bytes.size()) + " of " + expected);
}

[[noreturn]] void refuse_altered(const std::string& cause) {
    throw Error(ErrorCode::image_altered, "the image was altered: " + cause);
}

[[noreturn]] void refuse_invalid(const std::string& cause) {
    throw Error(ErrorCode::image_invalid, "the image is invalid: " + cause);
}

Header read_header(Bytes bytes) {
    const std::size_t present = std::min(bytes.size(), image::magic.size());
    if (!std::equal(bytes.begin(), bytes.begin() + present, image::magic.begin())) {
        throw Error(ErrorCode::not_an_image, "not a kmpdfa image: it does not begin with KDFA");
    }
    if (bytes.size() < image::header_bytes) {
        refuse_truncated(bytes, "at least " + to_string(image::header_bytes) + " bytes");
    }

    const Header header = Header::in(bytes.data());
    if (header.version > image::current_version) {
        throw Error(ErrorCode::image_too_new,
                    "the image has the newer format version " + to_string(header.version) +
                        ", and this release reads up to " + to_string(image::current_version) +
                        "; upgrade kmpdfa, or make the image again");
    }
    return header;
}

/// Checks that all of the image is there, unchanged, and returns what the checksum covers.
Bytes checked_contents(Bytes bytes, const Header& header) {
    if (header.size > bytes.size() && header.size == header.implied_size()) {
        refuse_truncated(bytes, "its " + to_string(header.size) + " bytes");
    }
    if (header.size != bytes.size()) {
        refuse_altered("it has " + to_string(bytes.size()) + " bytes, and its header says " +
                       to_string(header.size));
    }
    const Bytes contents(bytes.data(), bytes.size() - word_bytes);
    const std::uint8_t* checksum = contents.end();
    if (image::read<std::uint32_t>(checksum) != image::crc32(contents)) {
        refuse_altered("its checksum is wrong");
    }
    return contents;
}

/// Once this passes, every section lies in the image, and so does a table of the stated shape.
void check_header(const Header& header) {
    if (header.form < Form::dense || header.form > Form::edges) {
        refuse_invalid("its layout is unknown");
    }
    const bool shape_is_possible =
        header.state_count > 1 &&
        (header.state_count - 1 <= header.pattern_bytes || header.choice_bytes > 0) &&
        header.pattern_count > 0 && header.column_count > 0 &&
        header.cell_bytes == detail::cell_bytes_for(header.state_count) &&
        (header.form != Form::dense || header.column_count == detail::byte_values);
    if (!shape_is_possible || header.size != header.implied_size()) {
        refuse_invalid("the counts in its header do not add up");
    }
}

detail::PatternList read_patterns(Bytes contents, const Header& header) {
    const std::uint8_t* const choices = contents.end() - header.choice_bytes;
    const std::uint8_t* const pattern_bytes = choices - header.pattern_bytes;
    const std::uint8_t* at = pattern_bytes - (std::size_t{header.pattern_count} + 1) * word_bytes;
    detail::PatternList patterns;
    auto start = image::read<std::uint32_t>(at);
    while (at != pattern_bytes) {
        const auto end = image::read<std::uint32_t>(at);
        if (end <= start || end > header.pattern_bytes) {
            throw Error(ErrorCode::invalid_argument, "a pattern's bounds are wrong");
        }
        patterns.add({pattern_bytes + start, end - start});
        start = end;
    }
    if (header.choice_bytes > 0) patterns.set_choices({choices, header.choice_bytes});
    return patterns;
}

/// What the table that the header describes takes in the library.
std::uint64_t table_bytes_of(const Header& header) noexcept {
    if (header.form == Form::edges) {
        return detail::LinkedTrie::bytes_for(header.state_count, header.pattern_count);
    }
    return detail::table_bytes_for(header.layout(), header.state_count, header.column_count);
}

/// Compiles the image's patterns into at most `table_bytes`, so that a small image cannot ask for
/// much work.
Automaton recompile(Bytes contents, const Header& header, std::size_t table_bytes,
                    Strategy strategy) {
    // This is the one refusal of compiling that is not the image's fault.
    detail::check_cap();
    try {
        return detail::compile_list(read_patterns(contents, header),
                                    {.ignore_case = (header.flags & image::ignore_case_flag) != 0,
                                     .layout = header.layout(),
                                     .strategy = strategy,
                                     .max_table_bytes = table_bytes});
    } catch (const Error& error) {
        if (error.code() != ErrorCode::table_too_large) refuse_invalid(error.what());
        refuse_invalid("its table is too small for its patterns");
    }
}

bool saves_as(const Automaton& automaton, Bytes contents) {
    std::string_view rest = contents.view();
    bool same = true;
    image::write_contents(detail::table_of(automaton), [&](Bytes piece) {
        same = same && rest.starts_with(piece.view());
        if (same) rest.remove_prefix(piece.size());
    });
    return same && rest.empty();
}

}  // namespace

Automaton load_image(Bytes image, const LoadOptions& options) {
    const Header header = read_header(image);
    const Bytes contents = checked_contents(image, header);
    check_header(header);

    const std::uint64_t table_bytes = table_bytes_of(header);
    if (table_bytes > options.max_table_bytes) {
        throw Error(ErrorCode::table_too_large,
                    "the image's table needs " + to_string(table_bytes) +
                        " bytes, over the limit of " + to_string(options.max_table_bytes) +
                        "; raise max_table_bytes");
    }
    const Automaton automaton =
        recompile(contents, header, static_cast<std::size_t>(table_bytes), options.strategy);
    if (!saves_as(automaton, contents)) refuse_invalid("it is not what its patterns compile to");
    return automaton;
}

}  // namespace kmpdfa
