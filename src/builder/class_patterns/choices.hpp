// A choice is a position that is not one literal byte string. A Pattern, a table and an image all
// keep their choices as the same portable records, in the order of their offsets:
//
//     offset (4 bytes) | width (1 byte) | run count (2 bytes) | runs (width + 1 bytes each)
//
// Runs are sorted, and neither overlap nor touch, so a set of strings has just one record.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace kmpdfa::detail {

/// The strings that begin with `stem`, and end with one more byte from `low` to `high`.
struct Run {
    std::string_view stem;
    std::uint8_t low;
    std::uint8_t high;

    /// The bounds of the byte at `index` in those strings.
    std::uint8_t low_at(std::size_t index) const noexcept {
        return index < stem.size() ? static_cast<std::uint8_t>(stem[index]) : low;
    }
    std::uint8_t high_at(std::size_t index) const noexcept {
        return index < stem.size() ? static_cast<std::uint8_t>(stem[index]) : high;
    }
};

/// A view of one record.
class Choice {
public:
    static constexpr std::size_t header_bytes = 7;

    explicit Choice(const char* record) noexcept : record_(record) {}

    std::uint32_t offset() const noexcept {
        return byte(0) | byte(1) << 8 | byte(2) << 16 | byte(3) << 24;
    }
    std::uint32_t width() const noexcept { return byte(4); }
    std::uint32_t end() const noexcept { return offset() + width(); }
    std::uint32_t run_count() const noexcept { return byte(5) | byte(6) << 8; }

    Run run(std::size_t index) const noexcept {
        const std::size_t at = run_start(index);
        return {{record_ + at, width() - 1},
                static_cast<std::uint8_t>(byte(at + width() - 1)),
                static_cast<std::uint8_t>(byte(at + width()))};
    }

    std::string_view record() const noexcept { return {record_, run_start(run_count())}; }

    bool is_wildcard() const noexcept {
        return width() == 1 && run(0).low == 0 && run(0).high == UINT8_MAX;
    }

    /// Whether it allows the width() bytes at `string`.
    bool allows(const char* string, bool ignore_case = false) const noexcept;

    /// The bits in which the byte at `index` differs among its strings.
    std::uint8_t varying_bits(std::size_t index) const noexcept;

    /// Whether the byte at `index` is an ASCII letter in one of its strings.
    bool has_letter(std::size_t index) const noexcept;

    /// All that it allows, in order.
    std::vector<std::string> strings() const;
    std::size_t string_count() const noexcept;

private:
    std::uint32_t byte(std::size_t at) const noexcept {
        return static_cast<std::uint8_t>(record_[at]);
    }
    std::size_t run_start(std::size_t index) const noexcept {
        return header_bytes + index * (width() + 1);
    }

    const char* record_;
};

template <class OnChoice>
void for_each_choice(std::string_view records, OnChoice on_choice) {
    while (!records.empty()) {
        const Choice choice(records.data());
        on_choice(choice);
        records.remove_prefix(choice.record().size());
    }
}

/// Goes through a pattern in order: stretches of literal bytes, and the choices between them. The
/// records give the pattern's first byte the offset `origin`.
template <class OnLiteral, class OnChoice>
void for_each_part(std::string_view example, std::string_view records, OnLiteral on_literal,
                   OnChoice on_choice, std::size_t origin = 0) {
    std::size_t at = 0;
    for_each_choice(records, [&](Choice choice) {
        on_literal(example.substr(at, choice.offset() - origin - at));
        on_choice(choice);
        at = choice.end() - origin;
    });
    on_literal(example.substr(at));
}

/// The record, at offset 0, of these runs; or of these strings, which are sorted and distinct.
std::string record_of(std::span<const Run> runs);
std::string record_of(std::span<const std::string> strings);

/// Appends `more` to `records`, with `shift` added to each offset.
void append_choices(std::string& records, std::string_view more, std::int64_t shift);

/// Whether `records` opens with a whole record that record_of could have made.
bool opens_with_choice(std::string_view records) noexcept;

}  // namespace kmpdfa::detail
