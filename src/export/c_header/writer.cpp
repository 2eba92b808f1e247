#include <kmpdfa/c_header.hpp>

#include <map>
#include <ostream>
#include <set>
#include <string_view>

#include "export/c_header/fragments.hpp"
#include "export/c_header/members.hpp"
#include "export/c_header/names.hpp"
#include "export/c_header/rows.hpp"
#include "export/c_header/table_text.hpp"
#include "export/portable.hpp"
#include "export/refusal.hpp"

namespace kmpdfa {
namespace detail::c_header {
namespace {

// With AVR's 16-bit ptrdiff_t, no one object may be larger than this.
constexpr std::uint64_t max_avr_object_bytes = 32767;

std::string load_macro(std::size_t cell_bytes) {
    return "KMPDFA_GEN_LOAD" + std::to_string(8 * cell_bytes);
}

/// Puts a little-endian cell together from its bytes, where flash takes no plain load.
std::string flash_load(const std::string& name, std::size_t cell_bytes) {
    const std::string call = name + "_load(&(cell), ";
    if (cell_bytes == 1) return call + "0)";
    std::string value = "((" + cell_type(cell_bytes) + ")(" + call + "0)";
    for (std::size_t at = 1; at < cell_bytes; ++at) {
        value += " | ((" + cell_type(cell_bytes) + ')' + call;
        value += std::to_string(at) + ") << " + std::to_string(8 * at) + "u)";
    }
    return value + "))";
}

class Writer {
public:
    /// The header is written in the automaton's own layout.
    Writer(std::ostream& out, const Automaton& automaton, Overlap overlap,
           const CHeaderOptions& options)
        : out_(out),
          automaton_(automaton),
          table_(table_of(automaton)),
          options_(options),
          is_longest_(overlap == Overlap::longest),
          enumerators_(enumerators(automaton, options.name, is_longest_)),
          contents_(contents_of(automaton, automaton.layout(), overlap)) {
        fill_fields();
        fill_load_fields();
    }

    void write() const {
        put(fragment::opening);
        put_enumerators();
        if (struct_bytes(contents_.members) > max_avr_object_bytes)
            put(fragment::too_large_for_avr);
        if (!options_.section.empty()) put(fragment::default_section);
        put(fragment::table_opening);
        write_values(out_, contents_.members);
        put(fragment::loads);
        put_step();
        put(table_.is_set() ? fragment::set_match : fragment::lone_match);
        if (is_longest_) put(fragment::past);
        put(fragment::closing);
    }

private:
    const fragment::Wording& wording() const {
        if (is_longest_) return fragment::longest_of_line;
        return is_for_lines(automaton_) ? fragment::at_line_start : fragment::anywhere;
    }

    /// A fingerprint for the include guard. It differs between headers that find different things,
    /// or that store or name them differently.
    std::string identity() const {
        std::string text(to_string(contents_.layout));
        text += table_.ignore_case ? 'i' : ' ';
        if (is_for_lines(automaton_)) text += is_longest_ ? "longest" : "lines";
        for (std::size_t index = 0; index < table_.pattern_count; ++index) {
            text.append(fingerprint(table_.pattern(index))).append(automaton_.name(index));
        }
        return fingerprint(text.append(table_.choices));
    }

    void fill_fields() {
        // MISRA asks for the cast. But headers in the other layouts omit it for an index of one
        // byte, where it is not needed, since their users may compile with -Wold-style-cast.
        const bool casts_index = index_bytes(automaton_) > 1 || contents_.layout == Layout::packed;
        fields_ = {
            {"name", options_.name},
            {"NAME", upper_case(options_.name)},
            {"section", options_.section},
            {"guard", "KMPDFA_GEN_" + options_.name + '_' + identity()},
            {"subject", table_.is_set() ? std::to_string(table_.pattern_count) + " patterns"
                                        : described(table_, 0)},
            {"where", std::string(wording().where)},
            {"start", std::string(wording().start)},
            {"after_match", std::string(wording().after_match)},
            {"case", !table_.ignore_case           ? ""
                     : table_.has_class_patterns() ? ", ignoring case"
                                                   : ", ignoring ASCII case"},
            {"layout", std::string(to_string(contents_.layout))},
            {"states", std::to_string(contents_.state_count)},
            {"accepting", std::to_string(contents_.first_accepting)},
            {"row_default", std::to_string(contents_.row_default_column)},
            {"table_bytes", std::to_string(struct_bytes(contents_.members))},
            {"avr_limit", std::to_string(max_avr_object_bytes)},
            {"state_type", cell_type(contents_.state_bytes)},
            {"declarations", declarations(contents_.members)},
            {"load_state", load_macro(contents_.state_bytes)},
            {"load_index", load_macro(index_bytes(automaton_))},
            {"load_past", load_macro(contents_.members.back().cell_bytes)},
            {"to_int", casts_index ? "(int)" : ""},
        };
    }

    /// The header gets a load macro for each width of cell that it has.
    void fill_load_fields() {
        std::set<std::size_t> widths;
        for (const Member& member : contents_.members) widths.insert(member.cell_bytes);
        for (const std::size_t width : widths) {
            const std::string definition = "#define " + load_macro(width) + "(cell) ";
            add_line("flash_loads", definition + flash_load(options_.name, width));
            add_line("plain_loads", definition + "(cell)");
            add_line("undefine_loads", "#undef " + load_macro(width));
        }
    }

    void add_line(std::string_view field, const std::string& line) {
        std::string& lines = fields_[field];
        lines += lines.empty() ? line : '\n' + line;
    }

    /// Writes `text`, with each @field@ replaced by its value. A value is not searched for further
    /// fields, so a pattern may hold an @.
    void put(std::string_view text) const {
        for (bool is_field = false;; is_field = !is_field) {
            const std::string_view piece = text.substr(0, text.find('@'));
            out_ << (is_field ? fields_.at(piece) : piece);
            if (piece.size() == text.size()) return;
            text.remove_prefix(piece.size() + 1);
        }
    }

    void put_enumerators() const {
        const std::vector<std::string>& names = enumerators_;
        for (std::size_t index = 0; index < names.size(); ++index) {
            out_ << "    " + names[index] + " = " + std::to_string(index) +
                        (index + 1 < names.size() ? ", /* " : " /* ") + described(table_, index) +
                        " */\n";
        }
        out_ << "};\n\n";
    }

    void put_step() const {
        put(fragment::step_opening);
        if (contents_.layout == Layout::dense) return put(fragment::dense_step);
        if (contents_.layout == Layout::classes) return put(fragment::class_step);
        if (contents_.layout == Layout::packed) {
            put(fragment::packed_own_cell);
            if (contents_.row_default_column != 0) put(fragment::packed_row_default);
            return put(fragment::packed_usual_cell);
        }
        if (table_.ignore_case) put(fragment::fold_case);
        put(table_.is_set() ? fragment::edge_step : fragment::failure_step);
    }

    std::ostream& out_;
    const Automaton& automaton_;
    const Table& table_;
    const CHeaderOptions& options_;
    bool is_longest_;
    std::vector<std::string> enumerators_;
    Contents contents_;
    std::map<std::string_view, std::string> fields_;
};

}  // namespace
}  // namespace detail::c_header

void write_c_header(std::ostream& out, const Automaton& automaton, const CHeaderOptions& options) {
    write_c_header_with(out, automaton, Overlap::yes, options);
}

void write_c_header_with(std::ostream& out, const Automaton& automaton, Overlap overlap,
                         const CHeaderOptions& options) {
    detail::c_header::check_name(options.name);
    detail::c_header::check_section(options.section);
    detail::check_for_header(automaton);
    const Automaton exported = detail::portable(automaton);
    out.width(0);
    detail::c_header::Writer(out, exported, overlap, options).write();
    if (!out.flush()) throw Error(ErrorCode::io_failed, "cannot write the C header");
}

}  // namespace kmpdfa
