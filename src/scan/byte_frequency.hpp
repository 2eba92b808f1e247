// A guess at how common each byte is, in parts per thousand, in the kind of data where it is
// commonest: prose, source code, UTF-8 or machine code. It need only be rough: a search learns
// better probes from its own text, and no other use of it changes more than the speed.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>

namespace kmpdfa::detail {

inline constexpr std::array<std::uint16_t, 256> byte_frequency = [] {
    std::array<std::uint16_t, 256> table{};
    const auto range = [&](std::size_t first, std::size_t last, std::uint16_t frequency) {
        for (std::size_t byte = first; byte <= last; ++byte) table[byte] = frequency;
    };
    const auto each = [&](std::string_view bytes, std::uint16_t frequency) {
        for (const char byte : bytes) table[static_cast<std::uint8_t>(byte)] = frequency;
    };
    range(0x00, 0xFF, 3);

    // UTF-8: continuation bytes vary, while a script keeps to a few lead bytes.
    range(0x80, 0xBF, 9);
    each("\x80\x94\xB8\xBC", 25);
    range(0xE0, 0xE9, 50);
    each("\xC3\xCE\xCF\xD0\xD1\xD7\xD8\xD9\xEF", 50);

    // Machine code and binary tables: padding, small numbers and the commonest opcodes.
    range(0x01, 0x08, 10);
    each("\x0F\x89\x8B\x24\x4C", 20);
    table[0x00] = 300;
    table[0xFF] = 60;

    // English and source code.
    range('0', '9', 8);
    each("ACEINRST", 6);
    each("H\"-/:;<=>*[]\t", 10);
    each(",.()_\r", 18);
    each("\n", 25);
    each("jqz", 2);
    each("kvx", 6);
    each("bgwy", 13);
    each("fmpu", 19);
    each("cdhl", 30);
    each("inrs", 50);
    each("aot", 60);
    each("e", 85);
    each(" ", 200);
    return table;
}();

}  // namespace kmpdfa::detail
