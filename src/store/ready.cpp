// A number takes eight bytes. An array is its size in bytes, zeros up to the alignment, and then
// its items.
#include "store/ready.hpp"

#include <cstring>

#include <kmpdfa/error.hpp>

namespace kmpdfa::detail {
namespace {

std::size_t padding_at(std::uint64_t offset) noexcept {
    return static_cast<std::size_t>((0 - offset) % ready_array_alignment);
}

}  // namespace

void ReadyWriter::write(Bytes bytes) {
    sink_(bytes);
    offset_ += bytes.size();
}

void ReadyWriter::write_array(Bytes bytes) {
    static constexpr std::uint8_t zeros[ready_array_alignment] = {};
    number(bytes.size());
    if (bytes.empty()) return;
    write({zeros, padding_at(offset_)});
    write(bytes);
}

void refuse_ready_part(const char* fault) {
    throw Error(ErrorCode::image_invalid, fault);
}

Bytes ReadyReader::read(std::uint64_t size) {
    require_valid(size <= file_.size() - offset_, "its ready part ends too soon");
    const Bytes bytes(file_.data() + offset_, static_cast<std::size_t>(size));
    offset_ += bytes.size();
    return bytes;
}

std::uint64_t ReadyReader::read_number() {
    std::uint64_t value = 0;
    std::memcpy(&value, read(sizeof value).data(), sizeof value);
    return value;
}

std::uint32_t ReadyReader::number(std::uint64_t least, std::uint64_t most) {
    const std::uint64_t value = read_number();
    require_valid(least <= value && value <= most && value <= UINT32_MAX,
                  "a number is out of range");
    return static_cast<std::uint32_t>(value);
}

Bytes ReadyReader::read_array() {
    const std::uint64_t size = read_number();
    if (size == 0) return {};
    read(padding_at(offset_));
    return read(size);
}

}  // namespace kmpdfa::detail
