#include "select/queue.hpp"

#include <cstring>
#include <utility>

namespace kmpdfa::detail {

Queue::Queue(const Queue& other) : tables_(other.tables_) {
    if (other.is_borrowing()) reserve();
    move_to(is_borrowing() ? room_.get() : own_, static_cast<std::size_t>(limit_ - front_), other);
}

Queue::~Queue() {
    if (is_borrowing()) tables_.return_room(std::move(room_));
}

void Queue::reserve() {
    const std::size_t capacity = 2 * tables_.most_waiting();
    if (is_borrowing() || capacity <= own_capacity) return;
    room_ = tables_.borrow_room();
    move_to(room_.get(), capacity, *this);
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
