#include "scan/set/filter.hpp"

#include <algorithm>
#include <utility>

#include "scan/follow.hpp"
#include "scan/set/tier.hpp"
#include "scan/table/walk.hpp"

namespace kmpdfa::detail {
namespace {

// A span begins short, since the caller may want only a nearby match, or the text may not suit the
// filter.
constexpr std::size_t min_span = 256;

/// The candidates of all tiers in a span, in order.
class Marks {
public:
    void add(const Starts& starts) noexcept {
        for (const std::size_t offset : std::span(starts.offsets, starts.count)) {
            blocks_[offset / block_bytes] |= Bits{1} << offset % block_bytes;
            marked_ |= Bits{1} << offset / block_bytes;
        }
    }

    /// Gives them up, for a span at `origin`.
    std::span<const Candidates> take(std::size_t origin) noexcept {
        std::size_t count = 0;
        for (; marked_ != 0; marked_ &= marked_ - 1) {
            const std::size_t block = first_bit(marked_);
            taken_[count++] = {origin + block * block_bytes, std::exchange(blocks_[block], 0)};
        }
        return {taken_, count};
    }

private:
    Bits marked_ = 0;
    Bits blocks_[max_span / block_bytes] = {};
    Candidates taken_[max_span / block_bytes];
};

}  // namespace

SetFilter::SetFilter(const Table& table, NibbleSieve sieve) {
    const Openings openings(table);
    for (const TierShape& shape : choose_tiers(openings, sieve != nullptr)) {
        tiers_.push_back(std::make_shared<Tier>(openings, shape, sieve));
        window_ = shape.head;
    }
}

void SetFilter::run(const Table& table, Scan& scan, Tactics& tactics, Batch& batch) const noexcept {
    const std::size_t reach = std::max(window_, GramHash::word_bytes);
    if (scan.size - scan.at < block_bytes + reach) return walk(table, scan, scan.size, batch);
    const std::size_t end = scan.size - reach + 1;
    const std::size_t origin = scan.at;
    Marks marks;
    Starts starts;
    while (end - scan.at >= block_bytes) {
        const std::size_t from = scan.at;
        const std::size_t span = std::clamp<std::size_t>(tactics.span, min_span, max_span);
        const std::size_t size = std::min(span, end - from);
        std::size_t suspects = 0;
        for (const auto& tier : tiers_) {
            suspects += tier->sift(scan.text + from, size, starts);
            marks.add(starts);
        }
        const Sifted sifted{marks.take(from), from + size, window_, suspects};
        const bool solvent = follow(table, sifted, scan, tactics, batch);

        // What was tested past a full batch is wasted.
        const std::size_t next_span = batch.full() ? span / 2 : 2 * span;
        tactics.span = static_cast<std::uint32_t>(solvent ? next_span : 0);
        if (!solvent || batch.size() >= batch.room()) return;
        if (!batch.empty() && scan.at - origin >= lookahead) return;
    }
    walk(table, scan, scan.size, batch);
}

}  // namespace kmpdfa::detail
