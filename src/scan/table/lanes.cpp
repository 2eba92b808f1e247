#include "scan/table/lanes.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <type_traits>

#include "builder/prefetch.hpp"
#include "scan/bits.hpp"
#include "scan/table/walk.hpp"

namespace kmpdfa::detail {
namespace {

// These constants are set by the machine's limits, as each says. The benchmark's `hostile` and
// `set-hostile` workloads measure the lanes.

// There are enough walks to hide a load's latency, and few enough for their states to stay in
// registers.
constexpr std::size_t lane_count = 8;

// Lanes advance in rounds of block_bytes. Both limits keep the scratch near 16 KiB of stack: a set
// must remember the state at every byte, and a lone pattern only whether it accepts.
constexpr std::size_t max_rounds = 128;
constexpr std::size_t max_set_rounds = 8;

// Where the longest pattern would make too long a warm-up, lanes take this one. Stitcher then mends
// the places where it was too short.
constexpr std::size_t short_warm_up = 64;

// A first stretch is short, as the caller may want no more than one nearby match.
constexpr std::uint32_t min_stretch_bytes = 128;
constexpr std::uint32_t max_stretch_bytes = lane_count * max_rounds * block_bytes;

template <class T>
using Lanes = std::array<T, lane_count>;

/// The lanes' states after each step of a round.
template <class Cell>
using Trace = std::array<Lanes<Cell>, block_bytes>;

/// Where the lanes lie. Each overlaps the one before by the bytes that it needs to warm up.
struct LanePlaces {
    std::size_t rounds;
    std::size_t warm_up;

    std::size_t lane_bytes() const { return rounds * block_bytes; }
    std::size_t stride() const { return lane_bytes() - warm_up; }
    std::size_t bytes() const { return lane_count * stride() + warm_up; }
};

bool has_several_accepting(const Table& table) {
    return table.first_accepting + 1 < table.state_count;
}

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
            // A step that branches would wait for memory, and hold up the other lanes.
            if constexpr (std::is_same_v<Step, LinkedStep>) {
                prefetch(step.links + states[lane]);
            }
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

/// Turns what the lanes saw into the hits of the true walk. A lane's state can be wrong in two
/// ways. The true state may stand for text before the lane's start. Or the lane's state may stand
/// for text before the last match of Overlap::no, since lanes do not go back to state 0 there. In
/// both cases the plain walk catches up. It never goes back, so the time stays linear.
class Stitcher {
public:
    Stitcher(const Table& table, Scan& scan, Batch& batch)
        : table_(table), scan_(scan), batch_(batch) {}

    /// No hit that is still to come can end before this offset.
    std::size_t floor() const {
        return std::max<std::size_t>(scan_.at + 1, restarted_ ? restart_ + table_.shortest : 0);
    }

    /// Walks until the lane from `start` to `end` has seen all that the true state stands for.
    void join(std::size_t start, std::size_t end) {
        while (scan_.at < end && !batch_.full() &&
               !table_.lies_within(scan_.state, scan_.at - start)) {
            catch_up(std::min(scan_.at + block_bytes, end));
        }
    }

    void hit(std::size_t end, State state) {
        if (!is_true(end, state)) return catch_up(end);
        batch_.push(end, state);
        scan_.at = end;
        scan_.state = scan_.overlap == Overlap::yes ? state : 0;
        note_restart();
    }

    void finish(std::size_t end, State state) {
        if (scan_.at == end) return;
        if (!is_true(end, state)) return catch_up(end);
        scan_.at = end;
        scan_.state = state;
    }

private:
    void catch_up(std::size_t end) {
        const std::size_t held = batch_.size();
        walk(table_, scan_, end, batch_);
        if (batch_.size() > held) note_restart();
    }

    void note_restart() {
        restarted_ = scan_.overlap == Overlap::no;
        restart_ = batch_.last_end();
    }

    bool is_true(std::size_t end, State state) const {
        return !restarted_ || table_.lies_within(state, end - restart_);
    }

    const Table& table_;
    Scan& scan_;
    Batch& batch_;
    bool restarted_ = false;
    std::size_t restart_ = 0;
};

template <class Step>
void walk_lanes(Step step, const Table& table, LanePlaces places, Scan& scan, Batch& batch) {
    // One step of all lanes should fill a vector, which cells of 8 bits do not.
    constexpr bool is_narrow = requires { requires sizeof(*step.cells) < sizeof(State); };
    using Cell = std::conditional_t<is_narrow, std::uint16_t, State>;
    const std::size_t origin = scan.at;
    const bool keeps_states = has_several_accepting(table);

    Lanes<std::size_t> lanes{scan.state};
    Trace<Cell> traces[max_set_rounds];
    Lanes<Bits> accepting[max_rounds];
    for (std::size_t round = 0; round < places.rounds; ++round) {
        Trace<Cell>& trace = traces[keeps_states ? round : 0];
        walk_tile(step, scan.text + origin + round * block_bytes, places.stride(), lanes, trace);
        accepting[round] = accepting_bits(trace, static_cast<Cell>(table.first_accepting));
    }

    Stitcher stitcher(table, scan, batch);
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        const std::size_t start = origin + lane * places.stride();
        const std::size_t end = start + places.lane_bytes();
        if (lane > 0) stitcher.join(start, end);
        if (batch.full()) return;
        for (std::size_t round = 0; round < places.rounds; ++round) {
            const std::size_t base = start + 1 + round * block_bytes;
            Bits ends = accepting[round][lane];
            while (ends != 0 && (ends = bits_from(ends, base, stitcher.floor())) != 0) {
                const std::size_t i = first_bit(ends);
                stitcher.hit(base + i,
                             keeps_states ? traces[round][i][lane] : table.first_accepting);
                if (batch.full()) return;
                ends &= ends - 1;
            }
        }
        stitcher.finish(end, static_cast<State>(lanes[lane]));
    }
}

/// The longest lanes that fit in `limit` bytes. They have no rounds if they would mostly be warming
/// up.
LanePlaces fit_lanes(const Table& table, std::size_t warm_up, std::size_t limit) {
    const std::size_t fitting = (limit + (lane_count - 1) * warm_up) / (lane_count * block_bytes);
    const LanePlaces places{
        std::min(fitting, has_several_accepting(table) ? max_set_rounds : max_rounds), warm_up};
    return 3 * places.lane_bytes() >= 4 * warm_up ? places : LanePlaces{0, 0};
}

/// Lanes whose warm-up covers the longest pattern are always right. Those with a shorter one may
/// need mending, and are not used while much of a pattern has matched.
LanePlaces place_lanes(const Table& table, State state, std::size_t limit) {
    // In the failure layout, a lone pattern's step is mostly branches, and lanes would only make
    // those harder to predict.
    if (table.layout == Layout::failure && !table.is_set()) return {0, 0};
    const LanePlaces sure = fit_lanes(table, table.longest - 1, limit);
    if (sure.rounds > 0 || table.longest <= short_warm_up || table.depth(state) > short_warm_up) {
        return sure;
    }
    return fit_lanes(table, short_warm_up, limit);
}

}  // namespace

void walk_stretch(const Table& table, Scan& scan, std::size_t limit, Tactics& tactics,
                  Batch& batch) noexcept {
    const std::size_t origin = scan.at;
    const std::size_t held = batch.size();
    const std::size_t room = batch.room();
    limit = std::min({limit, scan.size - origin,
                      std::size_t{std::max(tactics.stretch_bytes, min_stretch_bytes)}});

    if (const LanePlaces places = place_lanes(table, scan.state, limit); places.rounds == 0) {
        walk(table, scan, origin + limit, batch);
    } else {
        table.with_step([&](auto step) { walk_lanes(step, table, places, scan, batch); });
    }

    // What lanes walk past a full batch is wasted, so the next stretch aims at three quarters of
    // one.
    const std::size_t passed = scan.at - origin;
    const std::size_t found = batch.size() - held;
    const std::size_t grown = 2 * std::max<std::size_t>(passed, tactics.stretch_bytes);
    const std::size_t aimed = found == 0 ? grown : passed * (held + room) * 3 / (4 * found);
    tactics.stretch_bytes =
        static_cast<std::uint32_t>(std::min({grown, aimed, std::size_t{max_stretch_bytes}}));
}

}  // namespace kmpdfa::detail
