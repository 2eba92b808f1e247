#include <kmpdfa/snapshot.hpp>

#include <algorithm>
#include <string>
#include <utility>

#include <kmpdfa/detail/given_limit.hpp>
#include <kmpdfa/image.hpp>

#include "builder/saved_table.hpp"
#include "export/snapshot/source.hpp"
#include "export/snapshot/system.hpp"
#include "scan/instruction_set.hpp"

namespace kmpdfa {
namespace {

using detail::Compiled;
using snapshot::Source;

// This bounds the table that is compiled from a source, so that a small file cannot ask for much
// work. The file holds the writer's table, and another release may need a few times as much.
constexpr std::uint64_t max_table_bytes_a_file_byte = 4;

/// Compiles under the source's own limit first, since that may decide the layout. But this release
/// may need a larger table than the writer did, and the file must still open. So it then tries a
/// higher limit.
std::shared_ptr<const Compiled> compile_source(const Source& source, std::uint64_t file_bytes) {
    const std::uint64_t most = std::max<std::uint64_t>(detail::full_max_table_bytes,
                                                       max_table_bytes_a_file_byte * file_bytes);
    const auto compile_within = [&](std::uint64_t limit) {
        Options options = source.options;
        options.max_table_bytes =
            static_cast<std::size_t>(std::min<std::uint64_t>(limit, SIZE_MAX));
        return std::make_shared<const Compiled>(detail::checked_list(source.patterns()), options);
    };
    if (source.options.max_table_bytes < most) {
        try {
            return compile_within(source.options.max_table_bytes);
        } catch (const Error& error) {
            if (error.code() != ErrorCode::table_too_large) throw;
        }
    }
    return compile_within(most);
}

/// Keeps the file's bytes alive, and any words that had to be copied out of them.
struct Mapped {
    std::shared_ptr<const void> owner;
    detail::Array<std::uint32_t> starts;
};

std::shared_ptr<const Compiled> view_ready_part(const Source& source, detail::ReadyReader in,
                                                std::shared_ptr<const void> owner) {
    const detail::Table table =
        detail::open_table(source.patterns(), source.options.ignore_case, in);
    return std::make_shared<const Compiled>(
        std::make_shared<const Mapped>(Mapped{std::move(owner), source.starts}), table,
        source.options, in);
}

/// Gives the automaton the source's names, and its tests of where a match may stand.
Automaton with_rest_of(const Source& source, const std::shared_ptr<const Compiled>& compiled) {
    Automaton automaton = detail::automaton_of(compiled, compiled->with_layout(source.criteria));
    if (!source.word_chars.empty()) automaton = automaton.at_word_edges(source.word_chars);
    if (source.names.ends.empty()) return automaton;
    const auto& [bytes, ends, none] = source.names;
    if (compiled->is_in_place) return detail::with_names(automaton, {bytes, ends, compiled});
    return detail::with_names(
        automaton, detail::NameArrays::of(std::string(bytes), {ends.begin(), ends.end()}));
}

Automaton open_whole_snapshot(Bytes bytes, std::shared_ptr<const void> owner, Trust trust) {
    const image::Envelope file{bytes, "snapshot"};
    file.check_start(snapshot::header_bytes);
    const auto header = snapshot::Header::in(bytes.data());
    file.check_size(header.size, header.implied_size());

    const bool can_view =
        header.has_our_ready_part() &&
        reinterpret_cast<std::uintptr_t>(bytes.data()) % detail::ready_item_alignment == 0;
    // A file that has to be compiled is always checked, since that adds little time.
    const bool is_trusted = trust == Trust::contents && can_view;
    if (!is_trusted) file.check_checksum();
    if (header.version != image::snapshot_version || header.size != header.implied_size()) {
        file.refuse_invalid("the counts in its header do not add up");
    }

    const Source source(file, header);
    detail::check_cap();  // A bad KMPDFA_ISA must not be blamed on the file, below.
    try {
        if (!is_trusted) source.check();
        if (!can_view) return with_rest_of(source, compile_source(source, bytes.size()));
        const auto offset = static_cast<std::size_t>(header.ready_offset());
        return with_rest_of(source, view_ready_part(source, {file.contents(), offset, is_trusted},
                                                    std::move(owner)));
    } catch (const Error& error) {
        file.refuse_invalid(error.what());
    }
}

}  // namespace

bool detail::begins_as_snapshot(Bytes bytes) noexcept {
    return image::version_of(bytes) == image::snapshot_version;
}

Automaton view_snapshot(Bytes bytes, std::shared_ptr<const void> owner, Trust trust) {
    const std::uint16_t version = image::version_of(bytes);
    if (version == 0 || version >= image::snapshot_version) {
        return open_whole_snapshot(bytes, std::move(owner), trust);
    }
    // An image's table is never much larger than the image, so it needs no limit of its own.
    return load_image(bytes, {.max_table_bytes = SIZE_MAX});
}

Automaton open_snapshot(const std::filesystem::path& path, Trust trust) {
    const snapshot::MappedFile file = snapshot::map_file(path);
    return view_snapshot(file.bytes, file.owner, trust);
}

bool is_in_place(const Automaton& automaton) noexcept {
    return detail::compiled_of(detail::machine_of(automaton)).is_in_place;
}

}  // namespace kmpdfa
