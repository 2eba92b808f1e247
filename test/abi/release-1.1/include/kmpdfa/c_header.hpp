// An automaton as one self-contained C header, for firmware.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <vector>

#include <kmpdfa/automaton.hpp>
#include <kmpdfa/detail/visibility.hpp>
#include <kmpdfa/options.hpp>

namespace kmpdfa {

struct CHeaderOptions {
    /// Begins every name in the header: as it is for types and functions, in upper case for macros
    /// and enumerators. A C identifier.
    std::string name = "matcher";

    /// The linker section of the table, of letters, digits and `_.,$-`. If empty, the table goes
    /// with other constants, or on AVR in program memory.
    std::string section = {};
};

/// Writes a header for C99 and C++11 onward that holds the automaton's table, in its layout, and
/// NAME_step, NAME_match and NAME_scan. The text depends on nothing but the automaton and the
/// options. Takes time linear in the table. A set that Layout::automatic keeps in the failure
/// layout is written with rows, where those take at most 128 MiB.
///
/// Throws Error: invalid_argument for a bad name or section, for whole_words and for an alignment,
/// before anything is written; io_failed if `out` fails.
KMPDFA_API void write_c_header(std::ostream& out, const Automaton& automaton,
                               const CHeaderOptions& options = {});

/// What a generated header costs in one layout.
struct CHeaderCost {
    Layout layout = Layout::dense;
    std::uint64_t table_bytes = 0;  ///< All its constant data; the code is not counted.
    std::size_t state_bytes = 0;    ///< The size of NAME_state, which is all the RAM it needs.
    std::size_t worst_steps = 0;    ///< The most states or edges that one input byte is tried on.

    friend bool operator==(const CHeaderCost&, const CHeaderCost&) = default;
};

/// The cost of each layout that can hold the automaton's patterns, fastest first, whichever layout
/// it has now. Builds no rows, and takes time linear in the patterns.
[[nodiscard]] KMPDFA_API std::vector<CHeaderCost> c_header_costs(const Automaton& automaton);

}  // namespace kmpdfa
