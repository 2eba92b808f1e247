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
/// A pattern that has a name gets the enumerator NAME_ and that name in upper case. The header of
/// an automaton at_line_start() finds patterns only there, and its state 0 is a line's start. That
/// header, and one in Layout::packed, has at most 65,536 states; a packed one has at most as many
/// cells.
///
/// Throws Error before anything is written: invalid_argument for a bad name or section, for a
/// pattern's name that is no identifier or is taken, and for any test of where a match may stand
/// but at_line_start(); unsupported_layout for that test in Layout::failure; table_too_large past
/// the limits above. Throws io_failed if `out` fails.
KMPDFA_API void write_c_header(std::ostream& out, const Automaton& automaton,
                               const CHeaderOptions& options = {});

/// The same with a rule. Overlap::yes is that of write_c_header. Overlap::longest needs an
/// automaton at_line_start(). Its header reports one pattern a line: the longest that begins it, as
/// soon as no longer one can. NAME_past gives the bytes that were read past that pattern's end. A
/// line ends with its LF, so no wildcard reaches into the next.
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

/// The same for each of dense, classes and failure that can hold the patterns, fastest first.
/// Without at_line_start() it builds no rows, and takes time linear in the patterns.
[[nodiscard]] KMPDFA_API std::vector<CHeaderCost> c_header_costs(const Automaton& automaton);

}  // namespace kmpdfa
