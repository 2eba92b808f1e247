// The reads and writes of a stream replacement, kept here so that the header needs no <istream>.
#include <kmpdfa/replace.hpp>

#include <algorithm>
#include <istream>
#include <ostream>

namespace kmpdfa::detail {
namespace {

// An estimate, which no benchmark chose: large enough to make the fixed cost of a feed negligible,
// and small enough to stay in the level 2 cache.
constexpr std::streamsize chunk_bytes = std::streamsize{64} << 10;

void check_written(const std::ostream& out) {
    if (out.fail()) throw Error(ErrorCode::io_failed, "cannot write to the output stream");
}

}  // namespace

std::string_view read_chunk(std::istream& in, std::string& buffer) {
    // Unlike read, peek does not call the end a failure, which a stream may be set to throw.
    if (in.peek() == std::istream::traits_type::eof()) {
        if (in.eof() && !in.bad()) return {};
        throw Error(ErrorCode::io_failed, "cannot read from the input stream");
    }
    // A stream without a buffer cannot say how much has arrived, and is asked for a whole chunk.
    const std::streamsize arrived = in.rdbuf()->in_avail();
    const std::streamsize wanted = arrived > 0 ? std::min(arrived, chunk_bytes) : chunk_bytes;
    buffer.resize(static_cast<std::size_t>(wanted));
    return {buffer.data(), static_cast<std::size_t>(in.rdbuf()->sgetn(buffer.data(), wanted))};
}

void write_bytes(std::ostream& out, std::string_view bytes) {
    check_written(out.write(bytes.data(), static_cast<std::streamsize>(bytes.size())));
}

void flush_bytes(std::ostream& out) {
    check_written(out.flush());
}

}  // namespace kmpdfa::detail
