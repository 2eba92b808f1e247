#include <kmpdfa/snapshot.hpp>

#include <functional>
#include <ostream>

#include "builder/saved_table.hpp"
#include "export/image/crc32.hpp"
#include "export/image/numbers.hpp"
#include "export/snapshot/source.hpp"
#include "export/snapshot/system.hpp"

namespace kmpdfa {
namespace {

using snapshot::Sink;

void write_ready_part(const Automaton& automaton, std::uint64_t offset, const Sink& sink) {
    const detail::Compiled& compiled = detail::compiled_of(detail::machine_of(automaton));
    detail::ReadyWriter out(sink, offset);
    detail::save_table(compiled.table, out);
    compiled.save(out);
}

/// The arrays go to `sink` as they lie in memory, so saving copies none of them. The ready part is
/// gone through twice: first only to count its bytes for the header.
void write_whole_snapshot(const Automaton& automaton, const Sink& sink) {
    snapshot::Header header = snapshot::Header::of(automaton);
    write_ready_part(automaton, header.ready_offset(),
                     [&](Bytes part) { header.ready_bytes += part.size(); });
    header.size = header.implied_size();

    std::uint32_t checksum = 0;
    const Sink summing = [&](Bytes part) {
        checksum = image::crc32(part, checksum);
        sink(part);
    };
    snapshot::write_source(automaton, header, summing);
    write_ready_part(automaton, header.ready_offset(), summing);
    image::Writer<const Sink&>{sink}.number(checksum, image::word_bytes);
}

}  // namespace

void save_snapshot(const Automaton& automaton, const std::filesystem::path& path) {
    snapshot::replace_file(path, [&](const Sink& sink) { write_whole_snapshot(automaton, sink); });
}

void write_snapshot(std::ostream& out, const Automaton& automaton) {
    write_whole_snapshot(automaton, [&](Bytes part) {
        out.write(part.view().data(), static_cast<std::streamsize>(part.size()));
    });
    if (!out.flush()) throw Error(ErrorCode::io_failed, "the snapshot could not be written");
}

}  // namespace kmpdfa
