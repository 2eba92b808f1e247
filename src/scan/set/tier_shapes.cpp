// The costs are in cycles with AVX2, and were tuned on the benchmark's `sets` and `set-short`
// workloads. They need only rank the choices: whatever the text turns out to be, the account bounds
// what a poor one can cost.
#include "scan/set/tier_shapes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <span>

#include "scan/set/nibbles.hpp"
#include "scan/set/strides.hpp"

namespace kmpdfa::detail {
namespace {

constexpr double wide_gram_cost = 0.7;  // more than gram_cost, for a gram of over eight bytes
constexpr double nibble_cost = 0.03;    // for each byte of text and each nibble tested
constexpr double suspect_cost = 11;     // for the second test
constexpr double look_up_cost = 40;     // for each length of a candidate, in src/confirm
constexpr double tier_cost = 0.2;       // for each byte: a tier's set-up, spread over a short text

// Two loads are all that is hashed.
constexpr std::size_t max_gram = 2 * load_bytes;

constexpr double infinity = std::numeric_limits<double>::infinity();

/// The chance that the `mask` bits of a byte of the text equal those of a piece's byte. The bytes
/// of real text go together, which makes a run of them more likely than its letters suggest.
double chance_of_equal(const std::vector<Piece>& pieces, std::uint8_t mask) {
    constexpr std::size_t max_sample = 256;
    constexpr double togetherness = 0.78;
    constexpr double least_chance = 0.03;
    std::array<std::size_t, byte_values> seen{};
    std::size_t count = 0;
    std::size_t equal_pairs = 0;
    for (std::size_t i = 0; i < pieces.size(); i += pieces.size() / max_sample + 1) {
        for (const std::uint8_t byte : Bytes(pieces[i].bytes)) {
            equal_pairs += seen[byte & mask]++;
            ++count;
        }
    }
    const double chance = static_cast<double>(2 * equal_pairs) / static_cast<double>(count * count);
    return std::max({std::pow(chance, togetherness), least_chance, 1.0 / (mask + 1)});
}

struct HashTable {
    std::size_t slots = 0;
    double cost = infinity;  ///< Of one test: for the table's size, and for what passes by chance.
};

/// The best size for a table of `count` hashes, where a test that passes by chance costs `penalty`.
HashTable best_table(std::size_t count, std::size_t bits_a_slot, double penalty) {
    // A load costs a little more for each doubling of the table past the first cache, and much more
    // for each past a share of the second.
    constexpr std::size_t first_cache = 32 << 10;
    constexpr std::size_t second_cache = 256 << 10;
    // A table must also stay a small part of the set's memory. So it has at most 512 bytes for each
    // hash within the first cache, 128 up to 1 MiB, and 24 past that.
    constexpr std::size_t min_bytes = 4096;
    const std::size_t max_bytes =
        std::max({min_bytes, std::min(512 * count, first_cache),
                  std::min<std::size_t>(128 * count, 1 << 20), 24 * count});
    HashTable best;
    double load_cost = 0;
    for (std::size_t bytes = min_bytes; bytes <= max_bytes; bytes *= 2) {
        const std::size_t slots = bytes * 8 / bits_a_slot;
        load_cost += (bytes > first_cache ? 0.15 : 0) + (bytes > second_cache ? 1 : 0);
        const double passing = static_cast<double>(count) / static_cast<double>(slots);
        const double cost = load_cost + penalty * std::min(passing, 1.0);
        if (cost < best.cost) best = {slots, cost};
    }
    return best;
}

struct Estimate {
    TierShape shape{};
    double cost = infinity;  ///< For each byte of text.
};

class Estimator {
public:
    Estimator(const Pieces& pieces, bool have_vectors)
        : byte_chance_(chance_of_equal(pieces.all(), 0xFF)),
          nibble_chance_(chance_of_equal(pieces.all(), 0x0F)),
          have_vectors_(have_vectors) {
        run_chance_[0] = 1;
        for (std::size_t i = 1; i < run_chance_.size(); ++i) {
            run_chance_[i] = run_chance_[i - 1] * byte_chance_;
        }
    }

    /// The cheapest tier for the pieces of `tail` bytes and more, with so many of each length.
    Estimate best_tier(std::size_t tail, std::span<const std::size_t> counts) const {
        const std::size_t count = std::accumulate(counts.begin(), counts.end(), std::size_t{0});
        const HashTable tails = best_table(count, 1, look_up_cost);
        const double second_test = suspect_cost + tails.cost;
        Estimate best;
        const auto consider = [&](std::size_t gram, std::size_t stride, std::size_t slots,
                                  double cost) {
            if (cost < best.cost) best = {{tail, 0, gram, stride, slots, tails.slots}, cost};
        };
        for (const std::size_t stride : Strides::lengths) {
            if (stride > tail) break;
            const auto starts = static_cast<double>(stride);
            const HashTable grams = best_table(count, stride > Strides::max_narrow_stride ? 16 : 8,
                                               starts * suspect_cost);
            const std::size_t longest = std::min(tail - stride + 1, max_gram);
            for (const std::size_t gram : {std::min(longest, load_bytes), longest}) {
                const double each =
                    gram_cost + (gram > load_bytes ? wide_gram_cost : 0) + grams.cost;
                consider(gram, stride, grams.slots,
                         each / starts + truly_passing(gram, count) * second_test);
            }
        }
        for (const std::size_t width : Nibbles::widths) {
            if (!have_vectors_ || count > Nibbles::max_pieces || width > tail) break;
            const std::size_t nibbles = width <= Nibbles::max_whole ? 2 * width : width;
            consider(width, 0, 0,
                     nibble_cost * static_cast<double>(nibbles) +
                         passing_nibbles(width, count) * second_test);
        }
        best.cost += tier_cost;
        for (const std::size_t of_length : counts)
            best.cost += truly_passing(tail, of_length) * look_up_cost;
        return best;
    }

private:
    /// The share of starts where the text has one of `count` runs of this length. It levels off, as
    /// many runs repeat one another, and the longer they are, the more of any text is unlike them
    /// all.
    double truly_passing(std::size_t length, std::size_t count) const {
        const double most_passing = 1 / (0.4 + 0.6 * static_cast<double>(length));
        const double each_alone = static_cast<double>(count) * run_chance_[length];
        return each_alone / (1 + each_alone / most_passing);
    }

    /// A bucket allows any low nibble of its pieces with any high one, and those are few.
    double passing_nibbles(std::size_t width, std::size_t count) const {
        const auto buckets = static_cast<double>(std::min(count, Nibbles::bucket_count));
        const double each = static_cast<double>(count) / buckets;
        const double allowed = width <= Nibbles::max_whole
                                   ? std::min(each * std::min(each, 2.0) * byte_chance_, 1.0)
                                   : 1 - std::pow(1 - nibble_chance_, each);
        return std::min(buckets * std::pow(allowed, static_cast<double>(width)), 1.0);
    }

    double byte_chance_;
    double nibble_chance_;
    bool have_vectors_;
    std::array<double, max_piece_bytes + 1> run_chance_{};  ///< By length.
};

}  // namespace

std::vector<TierShape> choose_tiers(const Pieces& pieces, bool have_vectors) {
    if (pieces.all().empty()) return {};
    std::array<std::size_t, max_piece_bytes + 1> count_of{};
    for (const Piece& piece : pieces.all()) ++count_of[piece.bytes.size()];

    // best[tail] is the first of the cheapest tiers for all pieces that long, and their cost.
    const Estimator estimator(pieces, have_vectors);
    std::array<Estimate, max_piece_bytes + 2> best;
    best.back().cost = 0;
    for (std::size_t tail = max_piece_bytes; tail > 0; --tail) {
        if (count_of[tail] == 0) continue;
        for (std::size_t next = tail + 1; next < best.size(); ++next) {
            if (std::isinf(best[next].cost)) continue;
            Estimate tier = estimator.best_tier(tail, {&count_of[tail], next - tail});
            tier.cost += best[next].cost;
            if (tier.cost >= best[tail].cost) continue;
            best[tail] = tier;
            best[tail].shape.next_tail = next;
        }
    }

    std::vector<TierShape> tiers;
    std::size_t tail = 1;
    while (count_of[tail] == 0) ++tail;
    for (; tail <= max_piece_bytes; tail = tiers.back().next_tail)
        tiers.push_back(best[tail].shape);
    return tiers;
}

}  // namespace kmpdfa::detail
