// The inner loop of both filters: it runs a test over every start in a range of text, and lists the
// blocks where some start passes. Confirming is left to the caller, so this loop stays tight.

namespace kmpdfa::detail::HWY_NAMESPACE {

/// The starts tested between two branches.
inline constexpr std::size_t group_bytes = 4 * block_bytes;

/// With candidates closer than this, the branch on a group is too often mispredicted.
inline constexpr std::size_t crowded_distance = 2048;

/// Narrow vectors make a block's test long enough as it is.
inline constexpr int listing_unroll = vector_bytes / 16;

/// One run of the sieve.
struct Sieving {
    /// Enough blocks to spread the cost of a run thin.
    static constexpr std::size_t max_wanted = 32;

    const std::uint8_t* text;
    std::size_t at;      ///< The first start not yet tested.
    std::size_t end;     ///< At least block_bytes; a test may read at every start before it.
    std::size_t wanted;  ///< The run ends early once it has found this many blocks.

    /// Whether the last run found candidates in too many groups to skip any.
    bool crowded = false;

    std::size_t count;
    Candidates found[max_wanted + 2 * group_bytes / block_bytes];
};

template <class D, class Test>
HWY_INLINE Bits test_block(D d, const Test& test, const std::uint8_t* text) {
    Bits bits = 0;
    for (std::size_t i = 0; i < block_bytes; i += hn::Lanes(d)) {
        bits |= to_bits(d, test(text + i)) << i;
    }
    return bits;
}

/// Asks for the group that lies a page ahead. A prefetch never faults, and the address is no
/// pointer, as it may be past the text.
HWY_INLINE void prefetch_beyond(const std::uint8_t* text) {
    constexpr std::uintptr_t distance = 4096;
    for (std::size_t i = 0; i < group_bytes; i += block_bytes) {
        const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(text) + distance + i;
        __builtin_prefetch(reinterpret_cast<void*>(address));  // NOLINT(performance-no-int-to-ptr)
    }
}

template <class D, class Test>
HWY_INLINE bool any_in_group(D d, const Test& test, const std::uint8_t* text) {
    auto any = hn::MaskFromVec(hn::Zero(d));
#pragma GCC unroll 8
    for (std::size_t i = 0; i < group_bytes; i += hn::MaxLanes(d)) {
        any = hn::Or(any, test(text + i));
    }
    return !hn::AllFalse(d, any);
}

/// `test(p)` gives the mask of starts from p that pass. Its loads at `aligned_offset` from a start
/// are kept aligned.
template <class D, class Test>
HWY_INLINE void sieve(D d, const Test& test, std::size_t aligned_offset, Sieving& run) {
    const std::uint8_t* const text = run.text;
    const std::size_t end = run.end;
    const bool crowded = run.crowded;
    std::size_t at = run.at;
    Candidates* next = run.found;
    const Candidates* const enough = run.found + run.wanted;
    const auto list = [&](std::size_t base, Bits starts) {
        *next = {base, starts};
        next += starts != 0;
    };

    if (end - at > group_bytes) {
        const auto address = reinterpret_cast<std::uintptr_t>(text + at + aligned_offset);
        const std::size_t head = block_bytes - address % block_bytes;
        list(at, test_block(d, test, text + at) & first_bits(head));
        at += head;
    }

    const std::size_t groups_end = end - (end - at) % group_bytes;
    while (at < groups_end && next < enough) {
        prefetch_beyond(text + at);
        if (!crowded) {
            while (!any_in_group(d, test, text + at) && (at += group_bytes) < groups_end) {
                prefetch_beyond(text + at);
            }
            if (at == groups_end) break;
        }
#pragma GCC unroll listing_unroll
        for (std::size_t i = 0; i < group_bytes; i += block_bytes) {
            list(at + i, test_block(d, test, text + at + i));
        }
        at += group_bytes;
    }

    // The last block reaches back over starts already tested, so as not to reach past the end.
    while (at < end && next < enough) {
        const std::size_t base = std::min(at, end - block_bytes);
        list(at, test_block(d, test, text + base) >> (at - base));
        at = base + block_bytes;
    }
    run.count = static_cast<std::size_t>(next - run.found);
    run.crowded = at - run.at < run.count * crowded_distance;
    run.at = at;
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
