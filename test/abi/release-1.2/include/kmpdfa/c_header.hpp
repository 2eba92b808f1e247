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
    /// The C identifier that begins every name in the header. Types and functions have it as it is,
    /// and macros and enumerators have it in upper case. Below, NAME stands for it.
    std::string name = "matcher";

    /// The linker section of the table. It may hold letters, digits and `_.,$-`. If empty, the
    /// table goes with other constants, or on AVR in program memory.
    std::string section = {};
};

/// Writes a header for C99 and C++11 onward that holds the automaton's table, in its layout, and
/// NAME_step, NAME_match and NAME_scan. The text depends on nothing but the automaton and the
/// options. Takes time linear in the table. A set that Layout::automatic keeps in the failure
/// layout is written in the classes or the dense layout, if that takes at most 128 MiB.
///
/// A pattern that is named `ok` gets the enumerator NAME_OK. If the automaton came from
/// at_line_start(), the header finds patterns only at the start of a line, and its state 0 is such
/// a start. Such a header may have at most 65,536 states. One in Layout::packed may have at most
/// 65,536 states and 65,536 cells.
///
/// Throws Error before anything is written: invalid_argument for a bad name or section, for a
/// pattern's name that is no identifier or is taken, and for any test of where a match may stand
/// but at_line_start(); unsupported_layout for that test in Layout::failure; table_too_large past
/// the limits above. Throws io_failed if `out` fails.
KMPDFA_API void write_c_header(std::ostream& out, const Automaton& automaton,
                               const CHeaderOptions& options = {});

/// The same with a rule. Overlap::yes gives what write_c_header does. Overlap::longest needs an
/// automaton from at_line_start(). Its header reports one pattern a line: the longest that begins
/// it, as soon as no longer one can. NAME_past gives the bytes that were read past that pattern's
/// end. A line ends with its LF, so no wildcard reaches into the next.
///
/// Also throws invalid_argument for any other rule, and under Overlap::longest for a pattern that
/// has LF before its last byte.
KMPDFA_API void write_c_header_with(std::ostream& out, const Automaton& automaton, Overlap overlap,
                                    const CHeaderOptions& options = {});

/// What a generated header costs in one layout.
struct CHeaderCost {
    Layout layout = Layout::dense;
    std::uint64_t table_bytes = 0;  ///< All its constant data; the code is not counted.
    std::size_t state_bytes = 0;    ///< The size of NAME_state, which is all the RAM it needs.
    std::size_t worst_steps = 0;    ///< The most states or edges that one input byte is tried on.

    friend bool operator==(const CHeaderCost&, const CHeaderCost&) = default;
};

/// The cost of the automaton's header in `layout`, whichever layout it has now. Layout::packed and
/// at_line_start() are measured by building them. Throws Error as write_c_header_with does, if the
/// layout or the rule does not suit the patterns.
[[nodiscard]] KMPDFA_API CHeaderCost c_header_cost(const Automaton& automaton, Layout layout,
                                                   Overlap overlap = Overlap::yes);

/// The costs in the dense, classes and failure layouts, in that order. The failure layout is left
/// out if it cannot hold the patterns. Without at_line_start() it builds no rows, and takes time
/// linear in the patterns.
[[nodiscard]] KMPDFA_API std::vector<CHeaderCost> c_header_costs(const Automaton& automaton);

}  // namespace kmpdfa
