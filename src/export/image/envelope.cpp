#include "export/image/envelope.hpp"

#include <algorithm>

#include <kmpdfa/error.hpp>

#include "export/image/crc32.hpp"

namespace kmpdfa::image {
namespace {

using std::to_string;

[[noreturn]] void refuse_file(const Envelope& file, ErrorCode code, const std::string& predicate) {
    throw Error(code, std::string("the ") + file.kind + " " + predicate);
}

[[noreturn]] void refuse_truncated(const Envelope& file, const std::string& expected) {
    refuse_file(file, ErrorCode::image_truncated,
                "is truncated: it has " + to_string(file.bytes.size()) + " of " + expected);
}

[[noreturn]] void refuse_altered(const Envelope& file, const std::string& cause) {
    refuse_file(file, ErrorCode::image_altered, "was altered: " + cause);
}

/// Whether the bytes begin with the magic, or are a prefix of it.
bool agrees_with_magic(Bytes bytes) noexcept {
    const std::size_t present = std::min(bytes.size(), magic.size());
    return std::equal(bytes.begin(), bytes.begin() + present, magic.begin());
}

}  // namespace

std::uint16_t version_of(Bytes bytes) noexcept {
    if (bytes.size() < magic.size() + sizeof(std::uint16_t) || !agrees_with_magic(bytes)) return 0;
    const std::uint8_t* at = bytes.data() + magic.size();
    return read<std::uint16_t>(at);
}

void Envelope::check_start(std::size_t least_bytes) const {
    if (!agrees_with_magic(bytes)) {
        throw Error(ErrorCode::not_an_image,
                    std::string("not a kmpdfa ") + kind + ": it does not begin with KDFA");
    }
    if (bytes.size() < least_bytes) {
        refuse_truncated(*this, "at least " + to_string(least_bytes) + " bytes");
    }
    if (version_of(bytes) > newest_version) {
        refuse_file(*this, ErrorCode::image_too_new,
                    "has the newer format version " + to_string(version_of(bytes)) +
                        ", and this release reads up to " + to_string(newest_version) +
                        "; upgrade kmpdfa, or make the " + kind + " again");
    }
}

void Envelope::check_size(std::uint64_t stated, std::uint64_t implied) const {
    if (stated > bytes.size() && stated == implied) {
        refuse_truncated(*this, "its " + to_string(stated) + " bytes");
    }
    if (stated != bytes.size()) {
        refuse_altered(*this, "it has " + to_string(bytes.size()) + " bytes, and its header says " +
                                  to_string(stated));
    }
}

void Envelope::check_checksum() const {
    const std::uint8_t* checksum = contents().end();
    if (read<std::uint32_t>(checksum) != crc32(contents())) {
        refuse_altered(*this, "its checksum is wrong");
    }
}

void Envelope::refuse_invalid(const std::string& cause) const {
    refuse_file(*this, ErrorCode::image_invalid, "is invalid: " + cause);
}

}  // namespace kmpdfa::image
