// The inner loop of a lone pattern's filter. It runs a test over every start in a range of text,
// and lists the blocks where some start passes. Confirming is left to the caller, so that the loop
// stays small.
//
// It takes the text a *segment* at a time, in two passes. A segment has up to 64 *groups* of two
// blocks each. First a rough test marks the groups that may hold a candidate, with no branch on the
// text. Then the whole test reads only those groups, which are still in the first-level cache.
//
// The constants were tuned on the benchmark's `real` and `memory` workloads.

namespace kmpdfa::detail::HWY_NAMESPACE {

/// The starts that one mark stands for. Marking single blocks slows the rough pass by half.
inline constexpr std::size_t group_bytes = 2 * block_bytes;

/// A segment's marks fit one word.
inline constexpr std::size_t max_segment_groups = 64;

/// Text that is *crowded* with candidates soon fills a batch, and what is listed past that is
/// wasted. So it is taken in segments of this many groups.
inline constexpr std::size_t crowded_segment_groups = 8;

/// Where blocks with candidates lie closer than this, marking them first does not pay.
inline constexpr std::size_t crowded_distance = 2 * group_bytes;

/// The runs of the sieve over one text. They begin small and double, as the caller may want no more
/// than one nearby match, and so that a poor choice of probes is put right early.
struct Sieving {
    /// With this many blocks to a run, the cost of starting one no longer matters.
    static constexpr std::size_t max_wanted = 32;

    /// Sets the next run on `count` starts from `from`, for a batch with this much `room`.
    void begin_run(std::size_t from, std::size_t count, std::size_t room) {
        at = from;
        end = std::max(from + count, block_bytes);
        wanted = std::min({2 * wanted, max_wanted, room});
    }

    std::span<const Candidates> blocks() const { return {found, found_count}; }

    /// Decides how to go on after a segment of `groups`, which had these `marks` and listed
    /// `listed` blocks.
    void adapt_to_segment(std::size_t groups, Bits marks, std::size_t listed) {
        // A short segment is a poor sample, so it is allowed more than its share.
        const std::size_t allowed = tolerance * (groups + crowded_segment_groups) /
                                    (max_segment_groups + crowded_segment_groups);
        too_rough = !crowded && static_cast<std::size_t>(std::popcount(marks)) > listed + allowed;
        crowded = listed * crowded_distance > groups * group_bytes;
        segment_groups =
            std::min(2 * segment_groups, crowded ? crowded_segment_groups : max_segment_groups);
    }

    const std::uint8_t* text;
    std::size_t at;          ///< The first start not yet tested.
    std::size_t end;         ///< At least block_bytes; a test may read at every start before it.
    std::size_t wanted = 2;  ///< A run ends early once it has found this many blocks.
    std::size_t segment_groups = 4;  ///< The size of the next segment.
    std::size_t tolerance;           ///< The marks in vain that a whole segment may have.
    bool too_rough = false;          ///< Whether the last segment had more, which ends the run.
    bool crowded = false;            ///< Whether the next segment is listed without marking.

    std::size_t found_count;
    Candidates found[max_wanted + max_segment_groups * group_bytes / block_bytes];
};

template <class D, class Test>
HWY_INLINE Bits test_block(D d, const Test& test, const std::uint8_t* text) {
    Bits bits = 0;
    for (std::size_t i = 0; i < block_bytes; i += hn::Lanes(d)) {
        bits |= to_bits(d, test(text + i)) << i;
    }
    return bits;
}

/// Whether any of the first `Starts` passes.
template <std::size_t Starts, class D, class Test>
HWY_INLINE bool any_among(D d, const Test& test, const std::uint8_t* text) {
    auto any = test(text);
#pragma GCC unroll 8
    for (std::size_t i = hn::MaxLanes(d); i < Starts; i += hn::MaxLanes(d)) {
        any = hn::Or(any, test(text + i));
    }
    return !hn::AllFalse(d, any);
}

/// Asking for text this far ahead keeps it coming while a segment is read again, which gains Zen 3
/// a tenth from main memory. Zen 5 loses a sixth there, so CPUs with AVX-512 go without.
inline constexpr std::size_t text_ahead = HWY_TARGET == HWY_AVX3 ? 0 : 1024;

/// Which of `count` groups hold a start that passes.
template <class D, class Test>
HWY_INLINE Bits mark_groups(D d, const Test& test, const std::uint8_t* text, std::size_t count) {
    Bits marks = 0;
#pragma GCC unroll 2
    for (std::size_t group = 0; group < count; ++group, text += group_bytes) {
        if constexpr (text_ahead != 0) {
            prefetch(text, text_ahead);
            prefetch(text, text_ahead + block_bytes);
        }
        marks |= Bits{any_among<group_bytes>(d, test, text)} << group;
    }
    return marks;
}

/// `rough(p)` gives the mask of starts from p that may pass, and `whole(p)` the block's that do.
/// Their loads at `aligned_offset` from a start are kept aligned.
template <class D, class Rough, class Whole>
HWY_INLINE void sieve(D d, const Rough& rough, const Whole& whole, std::size_t aligned_offset,
                      Sieving& run) {
    const std::uint8_t* const text = run.text;
    const std::size_t end = run.end;
    std::size_t at = run.at;
    Candidates* next = run.found;
    const Candidates* const enough = run.found + run.wanted;
    const auto list = [&](std::size_t base, Bits starts) {
        *next = {base, starts};
        next += starts != 0;
    };

    const auto address = reinterpret_cast<std::uintptr_t>(text + at + aligned_offset);
    if (end - at > group_bytes && address % block_bytes != 0) {
        const std::size_t head = block_bytes - address % block_bytes;
        list(at, whole(text + at) & first_bits(head));
        at += head;
    }

    while (end - at >= group_bytes && next < enough && !run.too_rough) {
        const std::size_t groups = std::min(run.segment_groups, (end - at) / group_bytes);
        const Bits marks =
            run.crowded ? first_bits(groups) : mark_groups(d, rough, text + at, groups);
        const Candidates* const before = next;
        for (Bits left = marks; left != 0; left &= left - 1) {
            const std::size_t base = at + first_bit(left) * group_bytes;
            list(base, whole(text + base));
            list(base + block_bytes, whole(text + base + block_bytes));
        }
        at += groups * group_bytes;
        run.adapt_to_segment(groups, marks, static_cast<std::size_t>(next - before));
    }

    // The last block reaches back over starts already tested, so as not to reach past the end.
    while (at < end && end - at < group_bytes && next < enough) {
        const std::size_t base = std::min(at, end - block_bytes);
        list(at, whole(text + base) >> (at - base));
        at = base + block_bytes;
    }
    run.found_count = static_cast<std::size_t>(next - run.found);
    run.at = at;
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
