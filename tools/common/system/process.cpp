#include "system/process.hpp"

#include <utility>

#include "file.hpp"

namespace kmpdfa::tools {
namespace {

const File& rewound(const File& file) {
    if (!file.seek(0)) throw system_failure(file.name());
    return file;
}

std::string contents_of(const File& file) {
    std::string bytes;
    rewound(file).read_up_to(std::string::npos, bytes);
    return bytes;
}

}  // namespace

std::optional<Outcome> run_program(const std::vector<std::string>& command,
                                   std::string_view input) {
    // Files, not pipes, so that neither side can block the other or die of its leaving early.
    const File in = File::temporary();
    const File out = File::temporary();
    const File errors = File::temporary();
    write_all(in.handle(), in.name(), input);
    auto failure = run_with_streams(command, rewound(in).handle(), out.handle(), errors.handle());
    if (!failure) return std::nullopt;
    return Outcome{contents_of(out), contents_of(errors), std::move(*failure)};
}

}  // namespace kmpdfa::tools
