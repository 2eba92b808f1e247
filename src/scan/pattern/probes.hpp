// Which of a pattern's bytes the filter compares: chosen when compiling, and added to by a search
// that meets too many false candidates.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "scan/tactics.hpp"

namespace kmpdfa::detail {

struct Table;

/// A short text gives no time to learn, so it gets a fixed number of probes: as many as make false
/// candidates rare in ordinary text, or in a genome. They were tuned on the benchmark's `short`
/// workloads.
inline constexpr std::size_t ordinary_probes = 3;
inline constexpr std::size_t small_alphabet_probes = 2 * ordinary_probes;

/// Chooses `placed` offsets within the pattern's first block, whose bytes are rare and not close
/// together. A pattern with fewer bytes repeats one. The result's `count` is the number that a long
/// search begins with.
Probes choose_probes(std::string_view pattern, bool ignore_case, std::size_t placed) noexcept;

/// For a lone class pattern: the positions that allow the rarest bytes. There are none if every
/// position lets all bits vary.
Probes choose_class_probes(const Table& table);

/// Whether the pattern suggests a text of a few letters, all of them common.
bool has_small_alphabet(std::string_view pattern) noexcept;

/// A further probe is learned if there is more than one false candidate in this many bytes.
/// Learning sooner gains nothing in the benchmark's `real` workloads, and in `hostile` it throws
/// good probes away.
inline constexpr std::uint32_t miss_weight = 1024;

/// Fewer false candidates than this are as likely to be chance.
inline constexpr std::uint32_t miss_limit = 6 * miss_weight;

/// Text changes, so learned probes expire after this many bytes. Learning them again then costs
/// next to nothing.
inline constexpr std::uint32_t learned_probe_life = std::uint32_t{1} << 20;

/// Adds a probe at `offset`, where a false candidate differed from the pattern. Returns whether
/// that leaves more probes than before.
bool learn_probe(std::size_t offset, std::uint8_t byte, bool ignore_case,
                 Tactics& tactics) noexcept;

}  // namespace kmpdfa::detail
