#include "export/c_header/names.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include <kmpdfa/error.hpp>

#include "builder/class_patterns/case_folding.hpp"
#include "builder/class_patterns/choices.hpp"
#include "builder/class_patterns/iupac.hpp"

namespace kmpdfa::detail::c_header {
namespace {

// Lists of words have a space on both sides of each.
constexpr std::string_view keywords =
    " auto break case char const continue default do double else enum extern float for goto if"
    " inline int long register restrict return short signed sizeof static struct switch typedef"
    " union unsigned void volatile while _Bool _Complex _Imaginary ";

// What follows the name in the header's own identifiers.
constexpr std::string_view own_suffixes =
    " DEFINE_TABLE EXTERN_TABLE NO_PROGMEM SECTION"
    " arrays load match pattern scan state step table ";

// <stdint.h> has macros such as SIZE_MAX and UINT8_C: one of these names, or any that begins with
// INT or UINT, and then one of these words.
constexpr std::string_view stdint_names = " PTRDIFF SIG_ATOMIC SIZE WCHAR WINT ";
constexpr std::string_view stdint_words = " C MAX MIN WIDTH ";

constexpr const char* identifier_rule = "use letters, digits and underscores, and no digit first";

// The longest spelling of a pattern. With the header's name and a fingerprint, an enumerator then
// stays near the 63 characters that C99 tells apart.
constexpr std::size_t max_spelling = 40;

// Enough to know a pattern by, and to keep a comment on its line.
constexpr std::size_t max_quoted_bytes = 40;

struct NamedByte {
    char byte;
    std::string_view name;
};

constexpr auto named_bytes = std::to_array<NamedByte>({
    {'\0', "NUL"},     {'\t', "TAB"},   {'\n', "LF"},        {'\r', "CR"},      {'\x1B', "ESC"},
    {' ', "SPACE"},    {'!', "BANG"},   {'"', "QUOTE"},      {'#', "HASH"},     {'$', "DOLLAR"},
    {'%', "PERCENT"},  {'&', "AMP"},    {'\'', "APOS"},      {'(', "LPAREN"},   {')', "RPAREN"},
    {'*', "STAR"},     {'+', "PLUS"},   {',', "COMMA"},      {'-', "DASH"},     {'.', "DOT"},
    {'/', "SLASH"},    {':', "COLON"},  {';', "SEMICOLON"},  {'<', "LT"},       {'=', "EQ"},
    {'>', "GT"},       {'?', "QMARK"},  {'@', "ATSIGN"},     {'[', "LBRACKET"}, {'\\', "BACKSLASH"},
    {']', "RBRACKET"}, {'^', "CARET"},  {'_', "UNDERSCORE"}, {'`', "BACKTICK"}, {'{', "LBRACE"},
    {'|', "PIPE"},     {'}', "RBRACE"}, {'~', "TILDE"},
});

constexpr std::string_view hex_digits = "0123456789ABCDEF";

bool is_digit(char byte) noexcept {
    return byte >= '0' && byte <= '9';
}

bool is_alphanumeric(char byte) noexcept {
    return is_digit(byte) || is_letter(static_cast<std::uint8_t>(byte));
}

bool is_made_of(std::string_view text, std::string_view punctuation) noexcept {
    return std::all_of(text.begin(), text.end(), [punctuation](char byte) {
        return is_alphanumeric(byte) || punctuation.find(byte) != std::string_view::npos;
    });
}

bool is_identifier(std::string_view text) noexcept {
    return !text.empty() && !is_digit(text.front()) && is_made_of(text, "_");
}

bool is_listed(std::string_view word, std::string_view list) {
    return list.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

std::string escaped(std::string_view bytes) {
    constexpr std::string_view special = "\r\n\t\\\"";
    constexpr std::string_view letters = "rnt\\\"";
    std::string text;
    for (const char byte : bytes) {
        const std::string pair{text.empty() ? ' ' : text.back(), byte};
        const auto value = static_cast<std::uint8_t>(byte);
        if (const std::size_t at = special.find(byte); at != std::string_view::npos) {
            text += {'\\', letters[at]};
        } else if (value < ' ' || value > '~' || pair == "*/" || pair == "/*" || pair == "??") {
            text += "\\x" + hex(value, 2);
        } else {
            text += byte;
        }
    }
    return text;
}

std::string name_of(char byte) {
    for (const NamedByte& named : named_bytes) {
        if (named.byte == byte) return std::string(named.name);
    }
    return 'x' + hex(static_cast<std::uint8_t>(byte), 2);
}

bool names_a_byte(std::string_view word) noexcept {
    if (word.size() == 3 && word[0] == 'x') {
        return word.find_first_not_of(hex_digits, 1) == std::string_view::npos;
    }
    return std::any_of(named_bytes.begin(), named_bytes.end(),
                       [word](const NamedByte& named) { return named.name == word; });
}

/// Whether the header, or one that it includes, may define NAME_SPELLING itself.
bool is_taken(std::string_view name, std::string_view spelling) {
    const bool names_an_integer =
        name.starts_with("INT") || name.starts_with("UINT") || is_listed(name, stdint_names);
    return is_listed(spelling, own_suffixes) ||
           (names_an_integer && is_listed(spelling, stdint_words));
}

/// Spells a literal for its enumerator: `+CME ERROR:` becomes PLUS_CME_ERROR_COLON. Words stay as
/// they are, a lone space between two words is dropped, and any other byte gets its name. The
/// pattern can be read back from that, so no two patterns share a spelling. A fingerprint is added
/// where it cannot be read back, because a word is a byte's name or the end is cut off. One is also
/// added if the identifier is taken.
std::string spelled(std::string_view name, std::string_view pattern, bool has_past) {
    std::string spelling;
    bool ambiguous = has_past && pattern == "past";
    for (std::string_view rest = pattern; !rest.empty() && spelling.size() <= max_spelling;) {
        if (!spelling.empty()) spelling += '_';
        const std::string_view word(rest.begin(),
                                    std::find_if_not(rest.begin(), rest.end(), is_alphanumeric));
        spelling += word.empty() ? name_of(rest.front()) : std::string(word);
        ambiguous = ambiguous || names_a_byte(word);
        rest.remove_prefix(std::max<std::size_t>(word.size(), 1));
        if (!word.empty() && rest.size() > 1 && rest[0] == ' ' && is_alphanumeric(rest[1])) {
            rest.remove_prefix(1);
        }
    }
    if (!ambiguous && spelling.size() <= max_spelling && !is_taken(name, spelling)) return spelling;
    spelling.resize(std::min(spelling.size(), max_spelling));
    if (spelling.back() != '_') spelling += '_';
    return spelling + fingerprint(pattern);
}

/// The pattern in IUPAC codes or in hex, if it has choices other than those of case. Otherwise this
/// is empty, since the pattern's example shows it well enough.
std::string wild_spelling(const Table& table, std::size_t pattern) {
    bool is_text = true;
    for_each_choice(table.choices_of(pattern),
                    [&](Choice choice) { is_text = is_text && is_of_cases(choice); });
    if (is_text) return "";
    const std::string codes = iupac_codes(table, pattern);
    return codes.empty() ? table.class_pattern(pattern).to_hex() : codes;
}

/// `B5 62 ??` is B5_62_xx. Brackets are lost, so a fingerprint follows where there were any.
std::string spelled_wild(const std::string& signs) {
    std::string spelling;
    for (const char sign : signs.substr(0, max_spelling)) {
        if (sign == '?' || is_alphanumeric(sign)) {
            spelling += sign == '?' ? 'x' : sign;
        } else if (!spelling.empty() && spelling.back() != '_') {
            spelling += '_';
        }
    }
    if (signs.size() <= max_spelling && is_made_of(signs, "? ")) return spelling;
    return spelling + (spelling.back() == '_' ? "" : "_") + fingerprint(signs);
}

/// The enumerators so far, each with the index of its pattern.
using Owners = std::unordered_map<std::string, std::size_t>;

/// Adds the enumerator of the pattern at `index`, which has the name `given`.
std::string claim(const std::string& prefix, std::string_view given, std::size_t index,
                  Owners& owners) {
    const auto refuse = [&](const std::string& reason) {
        throw Error(ErrorCode::invalid_argument, "the name " + quoted(given) +
                                                     " of the pattern at index " +
                                                     std::to_string(index) + reason);
    };
    if (!is_identifier(given)) refuse(std::string(" is no C identifier: ") + identifier_rule);
    std::string enumerator = prefix + '_' + upper_case(given);
    if (is_taken(prefix, upper_case(given))) {
        refuse(" is taken: " + enumerator + " is a macro of the header, or of <stdint.h>");
    }
    if (const auto [owner, is_new] = owners.emplace(enumerator, index); !is_new) {
        refuse(" is taken: " + enumerator + " stands for the pattern at index " +
               std::to_string(owner->second));
    }
    return enumerator;
}

}  // namespace

void check_name(std::string_view name) {
    const std::string refusal = "the name " + quoted(name) + " is no C identifier: ";
    if (!is_identifier(name)) {
        throw Error(ErrorCode::invalid_argument, refusal + identifier_rule);
    }
    if (is_listed(name, keywords)) {
        throw Error(ErrorCode::invalid_argument, refusal + "it is a keyword");
    }
}

void check_section(std::string_view section) {
    if (is_made_of(section, "_.,$-")) return;
    throw Error(ErrorCode::invalid_argument,
                "the section " + quoted(section) + " may hold only letters, digits and _ . , $ -");
}

std::string upper_case(std::string_view name) {
    std::string upper(name);
    for (char& byte : upper) {
        if (byte >= 'a' && byte <= 'z') byte = static_cast<char>(byte ^ case_bit);
    }
    return upper;
}

std::string hex(std::uint32_t value, std::size_t digits) {
    std::string text(digits, '0');
    for (; digits > 0; value /= 16) text[--digits] = hex_digits[value % 16];
    return text;
}

// 32-bit FNV-1a. Users' code holds these digits, so the function can never change.
std::string fingerprint(std::string_view bytes) {
    std::uint32_t hash = 0x811C9DC5;
    for (const char byte : bytes) hash = (hash ^ static_cast<std::uint8_t>(byte)) * 0x01000193;
    return hex(hash, 8);
}

std::string quoted(std::string_view bytes) {
    if (bytes.size() <= max_quoted_bytes) return '"' + escaped(bytes) + '"';
    constexpr std::size_t half = max_quoted_bytes / 2;
    return '"' + escaped(bytes.substr(0, half)) + "\"...\"" +
           escaped(bytes.substr(bytes.size() - half)) + '"';
}

std::string described(const Table& table, std::size_t pattern) {
    const std::string signs = wild_spelling(table, pattern);
    if (signs.empty()) return quoted(table.pattern(pattern));
    return signs.size() <= max_quoted_bytes ? signs : signs.substr(0, max_quoted_bytes) + "...";
}

std::vector<std::string> enumerators(const Automaton& automaton, std::string_view name,
                                     bool has_past) {
    const Table& table = table_of(automaton);
    const std::string prefix = upper_case(name);
    std::vector<std::string> names(table.pattern_count);
    Owners owners;
    std::vector<std::size_t> repeats;
    for (std::size_t index = 0; index < names.size(); ++index) {
        if (!automaton.name(index).empty()) continue;
        const std::string signs = wild_spelling(table, index);
        names[index] =
            prefix + '_' +
            (signs.empty() ? spelled(prefix, table.pattern(index), has_past) : spelled_wild(signs));
        if (!owners.emplace(names[index], index).second) repeats.push_back(index);
    }
    for (std::size_t index = 0; index < names.size(); ++index) {
        const std::string_view given = automaton.name(index);
        if (!given.empty()) names[index] = claim(prefix, given, index, owners);
    }
    // Repeats are numbered last, so that none takes the name of another pattern.
    std::unordered_map<std::string, std::size_t> last_numbers;
    for (const std::size_t index : repeats) {
        const std::string stem = names[index] + '_';
        std::size_t& number = last_numbers.try_emplace(stem, 1).first->second;
        do {
            names[index] = stem + std::to_string(++number);
        } while (!owners.emplace(names[index], index).second);
    }
    return names;
}

}  // namespace kmpdfa::detail::c_header
