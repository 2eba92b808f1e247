// The queue in which matches are kept until they are reported.
#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <span>

#include <kmpdfa/match.hpp>

namespace kmpdfa::detail {

/// A buffer that can hold all the matches that can wait in a search of one automaton. It is kept
/// between searches, so that only searches which run at once allocate. A search that borrows the
/// buffer shares in owning this object, because an iterator may outlive its automaton.
class SpareRoom : public std::enable_shared_from_this<SpareRoom> {
public:
    struct Return {
        std::shared_ptr<SpareRoom> lender;
        void operator()(std::byte* room) const noexcept {
            delete[] (lender != nullptr ? lender->spare_.exchange(room) : room);
        }
    };
    using Loan = std::unique_ptr<std::byte[], Return>;

    /// Null if a Queue's own room holds `most_waiting` matches.
    static std::shared_ptr<SpareRoom> make_for(std::size_t most_waiting);

    explicit SpareRoom(std::size_t capacity) noexcept : capacity_(capacity) {}
    SpareRoom(const SpareRoom&) = delete;
    SpareRoom& operator=(const SpareRoom&) = delete;
    ~SpareRoom() { delete[] spare_.load(); }

    std::size_t capacity() const noexcept { return capacity_; }

    /// The room that is kept, or a new one if another search has that.
    Loan borrow();

private:
    std::size_t capacity_;  ///< In matches.
    std::atomic<std::byte*> spare_ = nullptr;
};

/// Matches that are not yet reported, in the order of the text: first the *settled* ones, which no
/// further text can change, and then those that are *waiting*. A few fit in the object itself, and
/// for more it borrows the automaton's spare room.
class Queue {
public:
    /// The matches that fit in the Queue itself. It must leave room for the rest of a Selector in
    /// the 4096 bytes of a BufferSelection. The comment on MatchIterator promises half of this
    /// number.
    static constexpr std::size_t own_capacity = 48;

    /// `spare` is null if the automaton needs none.
    explicit Queue(SpareRoom* spare) noexcept : spare_(spare) {}
    Queue(const Queue& other);
    Queue& operator=(const Queue&) = delete;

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

    SpareRoom* spare_;
    SpareRoom::Loan room_;
    alignas(Match) std::byte own_[own_capacity * sizeof(Match)];
    Match* front_ = reinterpret_cast<Match*>(own_);
    Match* unsettled_ = front_;
    Match* back_ = front_;
    Match* limit_ = front_ + own_capacity;
};

}  // namespace kmpdfa::detail
