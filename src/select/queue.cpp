#include "select/queue.hpp"

#include <cstring>

namespace kmpdfa::detail {

std::shared_ptr<SpareRoom> SpareRoom::make_for(std::size_t most_waiting) {
    // Twice the need, so that matches are seldom moved to the front; see Queue::make_room.
    const std::size_t capacity = 2 * most_waiting;
    return capacity > Queue::own_capacity ? std::make_shared<SpareRoom>(capacity) : nullptr;
}

SpareRoom::Loan SpareRoom::borrow() {
    std::byte* const kept = spare_.exchange(nullptr);
    return {kept != nullptr ? kept : new std::byte[capacity_ * sizeof(Match)],
            Return{shared_from_this()}};
}

Queue::Queue(const Queue& other) : spare_(other.spare_) {
    if (other.is_borrowing()) reserve();
    move_to(is_borrowing() ? room_.get() : own_, static_cast<std::size_t>(limit_ - front_), other);
}

void Queue::reserve() {
    if (is_borrowing() || spare_ == nullptr) return;
    room_ = spare_->borrow();
    move_to(room_.get(), spare_->capacity(), *this);
}

/// Every move frees half of the room or more, so a match is moved once on average.
void Queue::make_room() {
    if (static_cast<std::size_t>(back_ - front_) > own_capacity / 2) reserve();
    std::byte* const room = is_borrowing() ? room_.get() : own_;
    move_to(room, static_cast<std::size_t>(limit_ - reinterpret_cast<Match*>(room)), *this);
}

void Queue::move_to(std::byte* room, std::size_t capacity, const Queue& source) noexcept {
    const auto settled = source.unsettled_ - source.front_;
    const auto size = static_cast<std::size_t>(source.back_ - source.front_);
    front_ = static_cast<Match*>(std::memmove(room, source.front_, size * sizeof(Match)));
    unsettled_ = front_ + settled;
    back_ = front_ + size;
    limit_ = front_ + capacity;
}

}  // namespace kmpdfa::detail
