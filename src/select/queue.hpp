#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include <kmpdfa/match.hpp>

#include "select/rule_tables.hpp"

namespace kmpdfa::detail {

/// Matches that are not yet reported, in the order of the text: first the *settled* ones, which no
/// further text can change, and then those that are *waiting*. A few fit in the object itself, and
/// for more it borrows the automaton's room.
class Queue {
public:
    static constexpr std::size_t own_capacity = 48;

    explicit Queue(const RuleTables& tables) noexcept : tables_(tables) {}
    Queue(const Queue& other);
    Queue& operator=(const Queue&) = delete;
    ~Queue();

    /// After this, push() does not allocate.
    void reserve();

    bool is_borrowing() const noexcept { return room_ != nullptr; }
    bool empty() const noexcept { return front_ == back_; }
    bool has_settled() const noexcept { return front_ != unsettled_; }
    const Match& front() const noexcept { return *front_; }
    std::span<const Match> waiting() const noexcept { return {unsettled_, back_}; }

    void clear() noexcept { front_ = unsettled_ = back_; }
    const Match& pop_settled() noexcept { return *front_++; }
    const Match& settle_one() noexcept { return *unsettled_++; }
    void drop_waiting(std::size_t count) noexcept { back_ -= count; }

    void push(const Match& match) {
        if (back_ == limit_) make_room();
        *back_++ = match;
    }

private:
    void make_room();
    void move_to(std::byte* room, std::size_t capacity, const Queue& source) noexcept;

    const RuleTables& tables_;
    std::unique_ptr<std::byte[]> room_;
    alignas(Match) std::byte own_[own_capacity * sizeof(Match)];
    Match* front_ = reinterpret_cast<Match*>(own_);
    Match* unsettled_ = front_;
    Match* back_ = front_;
    Match* limit_ = front_ + own_capacity;
};

}  // namespace kmpdfa::detail
