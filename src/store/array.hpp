// An array that a search reads, whoever owns it.
#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace kmpdfa::detail {

/// A constant array that either keeps the items it was built with, or views those of a snapshot.
/// So a compiled automaton and one that lies in a mapped file are searched by the same code.
template <class Item>
class Array : public std::span<const Item> {
public:
    Array() = default;

    /// `lent` must outlive this array and its copies.
    explicit Array(std::span<const Item> lent) noexcept : std::span<const Item>(lent) {}

    explicit Array(std::vector<Item>&& items)
        : Array(std::make_shared<const std::vector<Item>>(std::move(items))) {}

private:
    explicit Array(std::shared_ptr<const std::vector<Item>> items) noexcept
        : std::span<const Item>(*items), owner_(std::move(items)) {}

    std::shared_ptr<const void> owner_;
};

}  // namespace kmpdfa::detail
