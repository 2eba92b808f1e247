#include "notes.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "parse/unicode.hpp"
#include "sequence_notes.hpp"

namespace kmpdfa::tools {
namespace {

struct Compression {
    std::string_view magic;
    const char* name;
    const char* reader;
};

constexpr Compression compressions[] = {
    {"\x1F\x8B", "gzip", "zcat"},
    {"\xFD\x37\x7A\x58\x5A", "xz", "xzcat"},
    {"\x28\xB5\x2F\xFD", "zstd", "zstdcat"},
    {"BZh", "bzip2", "bzcat"},
    {"\x04\x22\x4D\x18", "lz4", "lz4cat"},
    {"PK\x03\x04", "zip", "unzip -p"},
};

/// Empty if the first bytes give no reason for a miss.
std::string advice_for(std::string_view opening, const Naming& naming) {
    for (const auto& [magic, name, reader] : compressions) {
        if (!opening.starts_with(magic)) continue;
        return std::string("it is compressed with ") + name + ", and was searched as it is; pipe " +
               reader + " into kmpdfa-find";
    }
    const std::optional<Encoding> mark = utf16_mark(opening);
    if (!mark || naming.seeks(*mark)) return {};
    return "it opens with a UTF-16 byte-order mark; try --encoding " +
           std::string(to_string(*mark));
}

}  // namespace

std::string FileNotes::opening_of(Input& input, const Job& job, std::uint64_t count) {
    return count == 0 || job.naming.iupac ? input.opening() : "";
}

void FileNotes::add(std::string_view name, std::string_view opening, std::uint64_t count) {
    const Query& query = job_.request.query;
    if (!query.explains_misses()) return;
    if (count == 0 && query.range.begin == 0) add_advice(name, advice_for(opening, job_.naming));
    if (!job_.naming.iupac) return;
    for (std::string& advice : advice_on_sequence(opening, job_.automaton, count != 0)) {
        add_advice(name, std::move(advice));
    }
}

void FileNotes::add_advice(std::string_view name, std::string advice) {
    if (advice.empty()) return;
    const auto note = std::ranges::find(notes_, advice, &Note::advice);
    if (note == notes_.end()) {
        notes_.push_back({std::move(advice), std::string(name)});
    } else {
        ++note->others;
    }
}

std::vector<std::string> FileNotes::messages() const {
    std::vector<std::string> messages;
    for (const auto& [advice, name, others] : notes_) {
        std::string& message = messages.emplace_back(name);
        if (others != 0) message += " (and " + std::to_string(others) + " more)";
        message += ": note: " + advice;
    }
    return messages;
}

}  // namespace kmpdfa::tools
