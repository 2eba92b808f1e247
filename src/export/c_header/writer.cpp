#include <kmpdfa/c_header.hpp>

#include <map>
#include <ostream>
#include <set>
#include <string_view>

#include "export/c_header/fragments.hpp"
#include "export/c_header/members.hpp"
#include "export/c_header/names.hpp"
#include "export/c_header/table_text.hpp"
#include "export/portable.hpp"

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
        value += " | (" + cell_type(cell_bytes) + ')' + call;
        value += std::to_string(at) + ") << " + std::to_string(8 * at);
    }
    return value + "))";
}

/// Differs between headers that find different things, or hold them differently.
std::string identity(const Table& table) {
    std::string text(to_string(table.layout));
    text += table.ignore_case ? 'i' : ' ';
    for (std::size_t index = 0; index < table.pattern_count; ++index) {
        text += fingerprint(table.pattern(index));
    }
    return fingerprint(text.append(table.choices));
}

class Writer {
public:
    Writer(std::ostream& out, const Table& table, const CHeaderOptions& options)
        : out_(out), table_(table), options_(options), members_(members_of(table, table.layout)) {
        fill_fields();
        fill_load_fields();
    }

    void write() const {
        put(fragment::opening);
        put_enumerators();
        if (struct_bytes(members_) > max_avr_object_bytes) put(fragment::too_large_for_avr);
        if (!options_.section.empty()) put(fragment::default_section);
        put(fragment::table_opening);
        write_values(out_, table_, members_);
        put(fragment::loads);
        put_step();
        put(table_.is_set() ? fragment::set_match : fragment::lone_match);
        put(fragment::closing);
    }

private:
    void fill_fields() {
        fields_ = {
            {"name", options_.name},
            {"NAME", upper_case(options_.name)},
            {"section", options_.section},
            {"guard", "KMPDFA_GEN_" + options_.name + '_' + identity(table_)},
            {"subject", table_.is_set() ? std::to_string(table_.pattern_count) + " patterns"
                                        : described(table_, 0)},
            {"case", !table_.ignore_case    ? ""
                     : table_.has_classes() ? ", ignoring case"
                                            : ", ignoring ASCII case"},
            {"layout", std::string(to_string(table_.layout))},
            {"states", std::to_string(table_.state_count)},
            {"accepting", std::to_string(table_.first_accepting)},
            {"table_bytes", std::to_string(struct_bytes(members_))},
            {"avr_limit", std::to_string(max_avr_object_bytes)},
            {"state_type", cell_type(table_.cell_bytes)},
            {"declarations", declarations(members_)},
            {"load_state", load_macro(table_.cell_bytes)},
            {"load_index", load_macro(index_bytes(table_))},
            {"to_int", index_bytes(table_) == 1 ? "" : "(int)"},
        };
    }

    /// The header gets a load macro for each width of cell that it has.
    void fill_load_fields() {
        std::set<std::size_t> widths;
        for (const Member& member : members_) widths.insert(member.cell_bytes);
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

    /// A field's value is never searched for fields, so a pattern may hold an @.
    void put(std::string_view text) const {
        for (bool is_field = false;; is_field = !is_field) {
            const std::string_view piece = text.substr(0, text.find('@'));
            out_ << (is_field ? fields_.at(piece) : piece);
            if (piece.size() == text.size()) return;
            text.remove_prefix(piece.size() + 1);
        }
    }

    void put_enumerators() const {
        const std::vector<std::string> names = enumerators(table_, options_.name);
        for (std::size_t index = 0; index < names.size(); ++index) {
            out_ << "    " + names[index] + " = " + std::to_string(index) +
                        (index + 1 < names.size() ? ", /* " : " /* ") + described(table_, index) +
                        " */\n";
        }
        out_ << "};\n\n";
    }

    void put_step() const {
        put(fragment::step_opening);
        if (table_.layout == Layout::dense) return put(fragment::dense_step);
        if (table_.layout == Layout::classes) return put(fragment::class_step);
        if (table_.ignore_case) put(fragment::fold_case);
        put(table_.is_set() ? fragment::edge_step : fragment::failure_step);
    }

    std::ostream& out_;
    const Table& table_;
    const CHeaderOptions& options_;
    std::vector<Member> members_;
    std::map<std::string_view, std::string> fields_;
};

}  // namespace
}  // namespace detail::c_header

void write_c_header(std::ostream& out, const Automaton& automaton, const CHeaderOptions& options) {
    detail::c_header::check_name(options.name);
    detail::c_header::check_section(options.section);
    const Automaton exported = detail::portable(automaton, "a C header");
    out.width(0);
    detail::c_header::Writer(out, detail::table_of(exported), options).write();
    if (!out.flush()) throw Error(ErrorCode::io_failed, "cannot write the C header");
}

}  // namespace kmpdfa
