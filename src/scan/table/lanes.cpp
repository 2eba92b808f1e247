#include "scan/table/lanes.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <type_traits>

#include "scan/bits.hpp"
#include "scan/table/walk.hpp"

namespace kmpdfa::detail {
namespace {

// Enough walks to hide a load's latency, and few enough for their states to stay in registers.
constexpr std::size_t lane_count = 8;

// Lanes advance in rounds of block_bytes. Both limits keep the scratch near 16 KiB of stack: a set
// must remember the state at every byte, and a lone pattern only whether it accepts.
constexpr std::size_t max_rounds = 128;
constexpr std::size_t max_set_rounds = 8;

// A first stretch is short, as the caller may want no more than one nearby match.
constexpr std::uint32_t min_reach = 128;
constexpr std::uint32_t max_reach = lane_count * max_rounds * block_bytes;

template <class T>
using Lanes = std::array<T, lane_count>;

/// The lanes' states after each step of a round.
template <class Cell>
using Trace = std::array<Lanes<Cell>, block_bytes>;

/// Where the lanes lie. Each overlaps the one before by the bytes that it needs to warm up.
struct Course {
    std::size_t rounds;
    std::size_t warm_up;

    std::size_t lane_bytes() const { return rounds * block_bytes; }
    std::size_t stride() const { return lane_bytes() - warm_up; }
    std::size_t bytes() const { return lane_count * stride() + warm_up; }
};

/// One round. With the text copied into a tile, every address is a constant off the stack pointer.
template <class Step, class Cell>
[[gnu::noinline]] void walk_tile(Step step, const std::uint8_t* text, std::size_t stride,
                                 Lanes<std::size_t>& lanes, Trace<Cell>& trace) {
    std::uint8_t bytes[lane_count][block_bytes];
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        std::memcpy(bytes[lane], text + lane * stride, block_bytes);
    }
    Lanes<std::size_t> states = lanes;
    for (std::size_t i = 0; i < block_bytes; ++i) {
#pragma GCC unroll 16
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            states[lane] = step(states[lane], bytes[lane][i]);
            trace[i][lane] = static_cast<Cell>(states[lane]);
        }
    }
    lanes = states;
}

/// Which of each lane's states accept. It is written for the compiler to vectorise across the lanes
/// on any CPU, so the bits are gathered 16 at a time.
template <class Cell>
Lanes<Bits> accepting_bits(const Trace<Cell>& trace, Cell first_accepting) {
    constexpr std::size_t part_bits = 16;
    Lanes<Bits> bits{};
    for (std::size_t base = 0; base < block_bytes; base += part_bits) {
        Lanes<std::uint16_t> parts{};
#pragma GCC unroll 16
        for (std::size_t i = 0; i < part_bits; ++i) {
#pragma GCC unroll 1
            for (std::size_t lane = 0; lane < lane_count; ++lane) {
                const bool accepts = trace[base + i][lane] >= first_accepting;
                parts[lane] |= static_cast<std::uint16_t>(accepts ? 1U << i : 0);
            }
        }
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            bits[lane] |= Bits{parts[lane]} << base;
        }
    }
    return bits;
}

/// Turns what the lanes saw into the hits of the true walk. Lanes never restart, so with
/// Overlap::no a lane's state is the true one only if it stands for no byte before the last
/// restart. Otherwise the plain walk catches up; it never goes back, so it stays linear.
class Merge {
public:
    Merge(const Table& table, Scan& scan, Batch& batch)
        : table_(table), scan_(scan), batch_(batch) {}

    /// No hit can end before this offset.
    std::size_t floor() const { return restarted_ ? restart_ + table_.shortest : 0; }

    void hit(std::size_t end, State state) {
        if (is_true(end, state)) {
            batch_.push(end, state);
            scan_.at = end;
            scan_.state = scan_.overlap == Overlap::yes ? state : 0;
        } else {
            walk(table_, scan_, end, batch_);
        }
        if (scan_.overlap == Overlap::no && batch_.ends_at(end)) {
            restarted_ = true;
            restart_ = end;
        }
    }

    void finish(std::size_t end, State state) {
        if (!is_true(end, state)) return walk(table_, scan_, end, batch_);
        scan_.at = end;
        scan_.state = state;
    }

private:
    bool is_true(std::size_t end, State state) const {
        const std::size_t since = end - restart_;
        return !restarted_ || since >= table_.longest || table_.depth(state) <= since;
    }

    const Table& table_;
    Scan& scan_;
    Batch& batch_;
    bool restarted_ = false;
    std::size_t restart_ = 0;
};

template <class Step>
void walk_lanes(Step step, const Table& table, Course course, Scan& scan, Batch& batch) {
    // One step of all lanes should fill a vector, which cells of 8 bits do not.
    using Cell = std::conditional_t<sizeof(*step.cells) == 4, State, std::uint16_t>;
    const std::size_t origin = scan.at;
    const bool is_set = table.is_set();

    Lanes<std::size_t> lanes{scan.state};
    Trace<Cell> traces[max_set_rounds];
    Lanes<Bits> accepting[max_rounds];
    for (std::size_t round = 0; round < course.rounds; ++round) {
        Trace<Cell>& trace = traces[is_set ? round : 0];
        walk_tile(step, scan.text + origin + round * block_bytes, course.stride(), lanes, trace);
        accepting[round] = accepting_bits(trace, static_cast<Cell>(table.first_accepting));
    }

    Merge merge(table, scan, batch);
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        const std::size_t first_end = origin + lane * course.stride() + 1;
        const std::size_t warm = lane == 0 ? 0 : first_end + course.warm_up;
        for (std::size_t round = 0; round < course.rounds; ++round) {
            const std::size_t base = first_end + round * block_bytes;
            Bits ends = bits_from(accepting[round][lane], base, warm);
            while (ends != 0 && (ends = bits_from(ends, base, merge.floor())) != 0) {
                const std::size_t i = first_bit(ends);
                merge.hit(base + i, is_set ? traces[round][i][lane] : table.first_accepting);
                if (batch.full()) return;
                ends &= ends - 1;
            }
        }
    }
    merge.finish(origin + course.bytes(), static_cast<State>(lanes.back()));
}

/// The longest course within `limit` bytes; of no rounds if lanes would mostly be warming up.
Course plot(const Table& table, std::size_t limit) {
    const std::size_t warm_up = table.longest - 1;
    const std::size_t fitting = (limit + (lane_count - 1) * warm_up) / (lane_count * block_bytes);
    const Course course{std::min(fitting, table.is_set() ? max_set_rounds : max_rounds), warm_up};
    const bool pays = table.layout != Layout::failure && 3 * course.lane_bytes() >= 4 * warm_up;
    return pays ? course : Course{0, 0};
}

}  // namespace

void walk_stretch(const Table& table, Scan& scan, std::size_t limit, Tactics& tactics,
                  Batch& batch) noexcept {
    const std::size_t origin = scan.at;
    const std::size_t held = batch.size();
    const std::size_t room = batch.room();
    limit = std::min({limit, scan.size - origin, std::size_t{std::max(tactics.reach, min_reach)}});

    if (const Course course = plot(table, limit); course.rounds == 0) {
        walk(table, scan, origin + limit, batch);
    } else {
        table.with_step([&](auto step) {
            if constexpr (requires { step.cells; }) walk_lanes(step, table, course, scan, batch);
        });
    }

    // What lanes walk past a full batch is wasted, so the next stretch aims at three quarters of
    // one.
    const std::size_t passed = scan.at - origin;
    const std::size_t found = batch.size() - held;
    const std::size_t grown = 2 * std::max<std::size_t>(passed, tactics.reach);
    const std::size_t aimed = found == 0 ? grown : passed * (held + room) * 3 / (4 * found);
    tactics.reach = static_cast<std::uint32_t>(std::min({grown, aimed, std::size_t{max_reach}}));
}

}  // namespace kmpdfa::detail
