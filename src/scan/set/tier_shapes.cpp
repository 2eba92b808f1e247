// The costs are in cycles, as measured with AVX2. They need only rank the choices: whatever the
// text turns out to be, the account bounds what a poor one can cost.
#include "scan/set/tier_shapes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "scan/set/nibbles.hpp"
#include "scan/set/strides.hpp"

namespace kmpdfa::detail {
namespace {

constexpr double gram_cost = 1.3;
constexpr double wide_gram_cost = 2;
constexpr double nibble_cost = 0.045;  // for each byte of the width, and once more
constexpr double suspect_cost = 14;
constexpr double candidate_cost = 70;

// Two loads are all that is hashed.
constexpr std::size_t max_gram = 2 * load_bytes;

/// The chance that a byte of the text equals one of a pattern. The bytes of real text go together,
/// which makes a run of them more likely than its letters suggest.
double chance_of_a_byte(const std::vector<Piece>& pieces) {
    constexpr std::size_t max_sample = 256;
    constexpr double togetherness = 0.8;
    constexpr double least_chance = 0.03;
    std::array<std::size_t, byte_values> seen{};
    std::size_t count = 0;
    std::size_t equal_pairs = 0;
    for (std::size_t i = 0; i < pieces.size(); i += pieces.size() / max_sample + 1) {
        for (const char byte : pieces[i].bytes) {
            equal_pairs += seen[static_cast<std::uint8_t>(byte)]++;
            ++count;
        }
    }
    const double chance = static_cast<double>(2 * equal_pairs) / static_cast<double>(count * count);
    return std::max(std::pow(chance, togetherness), least_chance);
}

struct Estimate {
    TierShape shape{};
    double cost = std::numeric_limits<double>::infinity();  ///< For each byte of text.
};

class Estimator {
public:
    Estimator(const Pieces& pieces, bool have_vectors)
        : chance_(chance_of_a_byte(pieces.all())), have_vectors_(have_vectors) {
        double chance = 1;
        for (double& of_run : run_chance_) of_run = std::exchange(chance, chance * chance_);
    }

    Estimate best_tier(std::size_t tail, std::size_t count) const {
        Estimate best;
        const auto consider = [&](std::size_t gram, std::size_t stride, double cost) {
            if (cost < best.cost) best = {{tail, 0, count, gram, stride}, cost};
        };
        for (const std::size_t stride : Strides::lengths) {
            if (stride > tail) break;
            const std::size_t longest = std::min(tail - stride + 1, max_gram);
            for (const std::size_t gram : {std::min(longest, load_bytes), longest}) {
                const double cost = gram > load_bytes ? wide_gram_cost : gram_cost;
                consider(gram, stride,
                         cost / static_cast<double>(stride) +
                             passing_strides(gram, count) * suspect_cost);
            }
        }
        if (have_vectors_ && count <= Nibbles::max_pieces) {
            for (std::size_t width = 1; width <= std::min(tail, Nibbles::max_width); ++width) {
                const double suspects = passing_nibbles(width, count);
                consider(width, 0,
                         nibble_cost * static_cast<double>(width + 1) + suspects * suspect_cost);
            }
        }
        best.cost += std::min(static_cast<double>(count) * run_chance_[tail], 1.0) * candidate_cost;
        return best;
    }

private:
    /// The share of starts that pass, as some tail has their gram or another with its hash.
    double passing_strides(std::size_t gram, std::size_t count) const {
        const double each = run_chance_[gram] + 1 / static_cast<double>(Strides::slots_for(count));
        return std::min(static_cast<double>(count) * each, 1.0);
    }

    /// A bucket allows any low nibble of its patterns with any high one, and those are few.
    double passing_nibbles(std::size_t width, std::size_t count) const {
        const auto buckets = static_cast<double>(std::min(count, Nibbles::bucket_count));
        const double each = static_cast<double>(count) / buckets;
        const double allowed = std::min(each * std::min(each, 2.0) * chance_, 1.0);
        return std::min(buckets * std::pow(allowed, static_cast<double>(width)), 1.0);
    }

    double chance_;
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
        for (std::size_t next = tail + 1, count = 0; next < best.size(); ++next) {
            count += count_of[next - 1];
            if (std::isinf(best[next].cost)) continue;
            Estimate tier = estimator.best_tier(tail, count);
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
