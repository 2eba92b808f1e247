// An automaton as portable bytes, for tables that ship or update apart from the code.
// docs/format.md specifies them, and rt.h walks them in place.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <kmpdfa/automaton.hpp>

namespace kmpdfa {

/// The Options that an image does not fix. It does fix the layout and ignore_case.
struct LoadOptions {
    Strategy strategy = Strategy::automatic;
    std::size_t max_table_bytes = default_max_table_bytes;  ///< A larger table is refused.
};

/// Saves the automaton as an image, in time linear in its size. The bytes are the same on every
/// host. They are in the oldest version of the format that can hold them, so that older readers can
/// open them. For that reason, a set that Layout::automatic keeps in the failure layout is saved
/// with a row for each state, if the rows take at most 128 MiB.
///
/// Throws Error. Its code is table_too_large if the image would reach 4 GiB, and unsupported_layout
/// for Layout::pieces and packed. It is invalid_argument if the automaton has a test of where a
/// match may stand, which an image cannot hold.
[[nodiscard]] KMPDFA_API std::vector<std::uint8_t> save_image(const Automaton& automaton);

/// The size of the image of the automaton's patterns in `layout`, whichever layout it has now.
/// Builds no table. Throws Error, with unsupported_layout, unless that layout can hold them.
[[nodiscard]] KMPDFA_API std::uint64_t image_bytes(const Automaton& automaton, Layout layout);

/// The automaton that was saved, by this release or an earlier one. `image` may have any alignment,
/// need not be trusted, and is not kept.
///
/// Only what save_image can write is accepted. For anything else the Error's code is not_an_image,
/// image_truncated, image_altered, image_too_new or image_invalid; past the limit, table_too_large.
/// Takes memory and time linear in the image, besides one sort of its patterns; class patterns
/// take what compiling them does.
[[nodiscard]] KMPDFA_API Automaton load_image(Bytes image, const LoadOptions& options = {});

}  // namespace kmpdfa
