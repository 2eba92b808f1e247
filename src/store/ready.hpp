// Writing and reading the *ready part* of a snapshot: the compiled arrays as they lie in memory.
//
// It is a plain sequence of numbers and arrays in the host's byte order. Each class that has such
// arrays writes them in a `save` function, and reads them back in the same order in a constructor.
// Nothing in the sequence depends on the CPU's instruction set or the width of its pointers.
//
// Unless the file is trusted, that constructor also checks all that a search relies on to stay in
// bounds and to end. It need not check that the arrays give the right answers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <type_traits>
#include <utility>

#include <kmpdfa/bytes.hpp>

#include "store/array.hpp"

namespace kmpdfa::detail {

/// Raise this whenever the sequence changes, or the way that a search reads it, as with a new hash
/// function. A snapshot of another revision is compiled from its source.
inline constexpr std::uint32_t ready_revision = 1;

/// Each array's offset in the file is a multiple of this. That is a cache line, so that rows lie in
/// a mapped file as they do after compiling.
inline constexpr std::size_t ready_array_alignment = 64;

/// A snapshot can be searched in place only at an address that is a multiple of this.
inline constexpr std::size_t ready_item_alignment = 8;

/// A type that can be saved as it lies in memory: it has no padding, whose bytes would be unknown.
template <class Item>
concept ReadyItem =
    std::has_unique_object_representations_v<Item> && alignof(Item) <= ready_item_alignment;

class ReadyWriter {
public:
    using Sink = std::function<void(Bytes)>;

    /// `offset` is where in the file the ready part begins.
    ReadyWriter(Sink sink, std::uint64_t offset) : sink_(std::move(sink)), offset_(offset) {}

    void number(std::uint64_t value) { write({&value, sizeof value}); }

    template <ReadyItem Item>
    void array(const Item* items, std::size_t count) {
        write_array({items, count * sizeof(Item)});
    }

    template <ReadyItem Item>
    void array(std::span<const Item> items) {
        array(items.data(), items.size());
    }

private:
    void write(Bytes bytes);
    void write_array(Bytes bytes);

    Sink sink_;
    std::uint64_t offset_;
};

[[noreturn]] void refuse_ready_part(const char* fault);

/// Throws Error, with image_invalid and the message `fault`, unless `holds`.
inline void require_valid(bool holds, const char* fault) {
    if (!holds) refuse_ready_part(fault);
}

/// Every function throws Error, with image_invalid, for what no ReadyWriter can have written.
class ReadyReader {
public:
    /// The ready part runs from `offset` to the end of `file`.
    ReadyReader(Bytes file, std::size_t offset, bool is_trusted) noexcept
        : file_(file), offset_(offset), is_trusted_(is_trusted) {}

    /// Whether the checks that take more than constant time are to be left out.
    bool is_trusted() const noexcept { return is_trusted_; }

    std::uint32_t number(std::uint64_t least = 0, std::uint64_t most = UINT32_MAX);
    bool flag() { return number(0, 1) != 0; }

    template <ReadyItem Item>
    Array<Item> array() {
        const Bytes bytes = read_array();
        const auto* const items = reinterpret_cast<const Item*>(bytes.data());
        return Array<Item>(std::span(items, bytes.size() / sizeof(Item)));
    }

    /// Reads an array that must have `count` items. Returns null if `count` is 0.
    template <ReadyItem Item>
    const Item* array_of(std::uint64_t count) {
        const Array<Item> items = array<Item>();
        require_valid(items.size() == count, "an array has the wrong size");
        return count != 0 ? items.data() : nullptr;
    }

private:
    Bytes read(std::uint64_t size);
    std::uint64_t read_number();
    Bytes read_array();

    Bytes file_;
    std::size_t offset_;
    bool is_trusted_;
};

}  // namespace kmpdfa::detail
