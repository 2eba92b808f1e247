#include "scan/set/filter.hpp"

#include <algorithm>
#include <utility>

#include "scan/account.hpp"
#include "scan/follow.hpp"
#include "scan/set/tiers.hpp"
#include "scan/table/walk.hpp"

namespace kmpdfa::detail {
namespace {

// A span has a bit in one word for each of its blocks. It begins short, since the caller may want
// only a nearby match, or the text may not suit the filter.
constexpr std::size_t max_blocks = 64;
constexpr std::size_t max_span = (max_blocks - 1) * block_bytes;
constexpr std::size_t min_span = 256;

// For the account: looking up one head.
constexpr std::size_t lookup_cost = 1;

/// The candidates in a span, as the tiers find them in any order.
class Marks {
public:
    /// Marks `starts`, which count from `offset` in the span.
    void add(std::size_t offset, Bits starts) noexcept {
        const std::size_t block = offset / block_bytes;
        const std::size_t shift = offset % block_bytes;
        blocks_[block] |= starts << shift;
        blocks_[block + 1] |= starts >> 1 >> (block_bytes - 1 - shift);
        touched_ |= Bits{starts != 0 ? 3U : 0U} << block;
    }

    /// Moves those of the first `size` starts to `found`, for a span at `origin`.
    std::span<const Candidates> take(std::size_t origin, std::size_t size,
                                     Candidates* found) noexcept {
        std::size_t count = 0;
        for (; touched_ != 0; touched_ &= touched_ - 1) {
            const std::size_t base = first_bit(touched_) * block_bytes;
            const Bits marked = std::exchange(blocks_[base / block_bytes], 0);
            found[count] = {origin + base, marked ^ bits_from(marked, base, size)};
            count += found[count].starts != 0;
        }
        return {found, count};
    }

private:
    Bits touched_ = 0;
    Bits blocks_[max_blocks] = {};
};

Tier build_tier(const Table& table, const TierShape& shape, std::size_t next_head) {
    Tier tier;
    tier.heads = GramSet(shape.head, shape.pattern_count, table.ignore_case);
    tier.stride = shape.stride;
    if (tier.stride != 0) {
        tier.grams = GramSet(shape.gram, shape.pattern_count * tier.stride, table.ignore_case);
    }
    std::vector<std::string_view> nibble_heads;
    std::uint8_t head[max_head + GramSet::word_bytes] = {};
    for (std::size_t pattern = 0; pattern < table.pattern_count; ++pattern) {
        if (table.length(pattern) < shape.head || table.length(pattern) >= next_head) continue;
        const char* const bytes = table.folded_bytes + table.pattern_starts[pattern];
        std::copy_n(bytes, shape.head, head);
        tier.heads.add(head);
        for (std::size_t offset = 0; offset < tier.stride; ++offset) tier.grams.add(head + offset);
        if (tier.stride == 0) nibble_heads.emplace_back(bytes, shape.gram);
    }
    if (tier.stride == 0) tier.nibbles = Nibbles(std::move(nibble_heads), table.ignore_case);
    return tier;
}

/// Lists the first start of each stride whose last start begins one of the grams.
template <class Lookup>
[[gnu::noinline]] std::size_t list_suspects(Lookup is_gram, const std::uint8_t* text,
                                            std::size_t size, std::size_t stride,
                                            std::uint16_t* suspects) {
    const std::uint8_t* const grams = text + stride - 1;
    std::size_t count = 0;
#pragma GCC unroll 4
    for (std::size_t at = 0, left = (size + stride - 1) / stride; left > 0; --left, at += stride) {
        suspects[count] = static_cast<std::uint16_t>(at);
        count += is_gram(grams + at);
    }
    return count;
}

/// This and the next mark a tier's candidates among `size` starts, and return their lookups.
std::size_t mark_by_grams(const Tier& tier, const std::uint8_t* text, std::size_t size,
                          Marks& marks) {
    const std::size_t stride = tier.stride;
    std::uint16_t suspects[max_span];
    const std::size_t count = tier.grams.with_lookup(
        [&](auto is_gram) { return list_suspects(is_gram, text, size, stride, suspects); });
    return tier.heads.with_lookup([&](auto is_head) {
        for (const std::size_t first : std::span(suspects, count)) {
            Bits starts = 0;
            for (std::size_t i = stride; i-- > 0;) starts = 2 * starts + is_head(text + first + i);
            marks.add(first, starts);
        }
        return count * (stride + 2);
    });
}

std::size_t mark_by_nibbles(const Tier& tier, NibbleSieve sieve, const std::uint8_t* text,
                            std::size_t size, Marks& marks) {
    // The last block reaches back over starts already tested, so as not to reach past the end.
    Candidates found[max_blocks];
    std::size_t count = sieve(tier.nibbles, text, size / block_bytes, found);
    if (size % block_bytes != 0 &&
        sieve(tier.nibbles, text + size - block_bytes, 1, found + count) != 0) {
        found[count++].base = size - block_bytes;
    }
    return tier.heads.with_lookup([&](auto is_head) {
        std::size_t lookups = 0;
        for (auto [base, suspects] : std::span(found, count)) {
            Bits starts = 0;
            for (; suspects != 0; suspects &= suspects - 1, ++lookups) {
                const std::size_t i = first_bit(suspects);
                starts |= Bits{is_head(text + base + i)} << i;
            }
            marks.add(base, starts);
        }
        return 3 * lookups;
    });
}

}  // namespace

SetFilter::SetFilter(const Table& table, NibbleSieve sieve) : sieve_(sieve) {
    const std::vector<TierShape> shapes = choose_tiers(table, sieve != nullptr);
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        const TierShape& shape = shapes[i];
        tiers_.push_back(
            build_tier(table, shape, i + 1 < shapes.size() ? shapes[i + 1].head : SIZE_MAX));
        // A last stride may overrun its span by all but one start.
        const std::size_t overrun = shape.stride == 0 ? 0 : shape.stride - 1;
        reach_ = std::max(reach_, overrun + std::max(shape.head, GramSet::word_bytes));
    }
    window_ = shapes.back().head;
}

void SetFilter::run(const Table& table, Scan& scan, Tactics& tactics, Batch& batch) const noexcept {
    if (scan.size - scan.at < block_bytes + reach_) return walk(table, scan, scan.size, batch);
    const std::size_t end = scan.size - reach_ + 1;
    const std::size_t origin = scan.at;
    Marks marks;
    Candidates found[max_blocks];
    while (end - scan.at >= block_bytes) {
        const std::size_t from = scan.at;
        const std::size_t span = std::clamp<std::size_t>(tactics.span, min_span, max_span);
        const std::size_t size = std::min(span, end - from);
        std::size_t lookups = 0;
        for (const Tier& tier : tiers_) {
            lookups += tier.stride != 0
                           ? mark_by_grams(tier, scan.text + from, size, marks)
                           : mark_by_nibbles(tier, sieve_, scan.text + from, size, marks);
        }
        const Sifted sifted{marks.take(from, size, found), from + size, window_};
        const std::size_t cost = lookups * lookup_cost + follow(table, sifted, scan, batch);

        // What was tested past a full batch is wasted.
        const bool solvent = settle(tactics, scan.at - from, cost, table);
        tactics.span = static_cast<std::uint32_t>(!solvent       ? 0
                                                  : batch.full() ? span / 2
                                                                 : 2 * span);
        if (!solvent || batch.size() >= batch.room()) return;
        if (!batch.empty() && scan.at - origin >= lookahead) return;
    }
    walk(table, scan, scan.size, batch);
}

}  // namespace kmpdfa::detail
