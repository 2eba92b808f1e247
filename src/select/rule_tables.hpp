// What the rules know of a table beyond its steps and reports. Ordinary searches of a buffer need
// none of it, so each part is built when it is first asked for, and is then shared by all threads.
// A state's *own* patterns are those that begin at its earliest live start (see live_starts.hpp).
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "build/table.hpp"

namespace kmpdfa::detail {

/// An array that the first caller makes. Of callers that race, one wins and the others use its.
template <class T>
class LazyArray {
public:
    LazyArray() = default;
    LazyArray(const LazyArray&) = delete;
    LazyArray& operator=(const LazyArray&) = delete;
    ~LazyArray() { delete[] array_.load(); }

    template <class Make>
    T* get(Make make) const {
        T* known = array_.load(std::memory_order_acquire);
        if (known != nullptr) return known;
        std::unique_ptr<T[]> made = make();
        return array_.compare_exchange_strong(known, made.get()) ? made.release() : known;
    }

private:
    mutable std::atomic<T*> array_ = nullptr;
};

class RuleTables {
public:
    /// How many reports of a state are tried before the tables are asked. Dictionaries have fewer.
    static constexpr std::size_t patience = 8;

    /// Builds at once what is small and what a buffer search might need. `table` outlives this.
    explicit RuleTables(const Table& table);

    /// Builds all that `rule` may ask for.
    void prepare(Overlap rule) const;

    /// Whether an occurrence can lie inside another. If not, no, longest and first agree.
    bool nests() const noexcept;

    /// The first of the state's own patterns that ends right there, or no_pattern.
    std::uint32_t completed_pattern(State state) const noexcept;

    /// Whether more text can complete one of the state's own patterns with an index below `rival`.
    bool can_complete(State state, std::uint32_t rival) const;

    /// A cell for each accepting state, 0 at first, in which a Selector notes what it chose there.
    std::atomic<std::uint64_t>& choice(State state) const;

    /// The most matches that can wait to be reported.
    std::size_t most_waiting() const noexcept { return table_.longest / table_.shortest + 3; }

    /// Room for twice that many. One such room is kept from one search to the next.
    std::unique_ptr<std::byte[]> borrow_room() const;
    void return_room(std::unique_ptr<std::byte[]> room) const noexcept;

    RuleTables(const RuleTables&) = delete;
    RuleTables& operator=(const RuleTables&) = delete;
    ~RuleTables() { delete[] spare_room_.load(); }

private:
    enum class Answer : std::uint32_t { unknown, no, yes };

    const std::uint32_t* lowest_patterns() const;
    bool has_long_chain() const noexcept;

    const Table& table_;
    LazyArray<std::uint32_t> lowest_patterns_;
    LazyArray<std::atomic<std::uint64_t>> choices_;
    mutable std::atomic<std::byte*> spare_room_ = nullptr;
    mutable std::atomic<Answer> nests_ = Answer::unknown;
};

}  // namespace kmpdfa::detail
