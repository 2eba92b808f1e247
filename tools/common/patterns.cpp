#include "patterns.hpp"

#include <algorithm>
#include <cstdint>

#include <kmpdfa/detail/given_limit.hpp>
#include <kmpdfa/image.hpp>

#include "parse/unicode.hpp"

namespace kmpdfa::tools {
namespace {

// Beside its table, an image holds at most a byte and four words for each pattern byte, and the
// patterns' choices.
constexpr std::size_t max_image_overhead = 19 * max_pattern_bytes;

/// The library's message, with the tools' flag in place of the option that it names.
std::string with_flags(const Error& error) {
    constexpr std::string_view field = "max_table_bytes";
    std::string message = error.what();
    if (const std::size_t at = message.find(field); at != message.npos) {
        message.replace(at, field.size(), "--max-table-bytes");
    }
    return message;
}

/// Reads on only while the bytes so far are an image cut short, so that a file of another kind is
/// refused at once, however long it is.
Automaton read_image(const File& file, std::size_t max_table_bytes) {
    const auto file_size = static_cast<std::size_t>(file.info().size);
    std::string image;
    for (std::size_t wanted = 64 << 10;; wanted = std::max(2 * wanted, file_size + 1)) {
        const bool more_follows = file.read_up_to(wanted, image);
        try {
            return load_image(image, {.max_table_bytes = max_table_bytes});
        } catch (const Error& error) {
            if (!more_follows || error.code() != ErrorCode::image_truncated) {
                throw ParseError(with_flags(error));
            }
        }
        const std::size_t size = std::max(image.size(), file_size);
        if (size > max_image_overhead && size - max_image_overhead > max_table_bytes) {
            throw ParseError(over_limit("the image's table is", max_table_bytes) +
                             "; raise --max-table-bytes");
        }
    }
}

detail::PatternList patterns_in(const Automaton& automaton) {
    detail::PatternList list;
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        list.add(automaton.class_pattern(index));
    }
    return list;
}

/// Whether `pattern` is what --unicode-case makes of a text.
bool is_text_in_any_case(const Pattern& pattern) {
    if (!has_unicode_case(pattern.example())) return pattern.is_literal();
    const Options options{.layout = Layout::classes,
                          .strategy = Strategy::walk,
                          .max_table_bytes = SIZE_MAX,
                          .unicode_case = true};
    return pattern.is_literal() || compile(pattern.example(), options).class_pattern() == pattern;
}

}  // namespace

std::string over_limit(std::string_view what, std::size_t limit) {
    return std::string(what) + " over the limit of " + std::to_string(limit) + " bytes (" +
           std::to_string(limit >> 20) + " MiB)";
}

bool has_unicode_case(std::string_view text) {
    while (!text.empty()) {
        const std::size_t length = decode_utf8(text).length;
        if (length > 1 &&
            !Pattern::text(text.substr(0, length), Encoding::utf8, Folding::unicode).is_literal()) {
            return true;
        }
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return false;
}

bool Naming::seeks(Encoding encoding) const noexcept {
    return std::ranges::count(encodings, encoding) != 0;
}

std::optional<std::string> Naming::spelling(const Automaton& automaton,
                                            std::size_t compiled) const {
    if (iupac) return (*iupac)[given_index(compiled)];
    if (all_text) return std::nullopt;
    const Pattern pattern = automaton.class_pattern(compiled);
    if (is_text_in_any_case(pattern)) return std::nullopt;
    return pattern.to_hex();
}

std::string Naming::given(const Automaton& automaton, std::size_t compiled) const {
    if (std::optional<std::string> spelled = spelling(automaton, compiled)) return *spelled;
    const std::string_view bytes = automaton.pattern(compiled);
    const Encoding encoding = encoding_of(compiled);
    return encoding == Encoding::utf8 ? std::string(bytes) : utf16_to_utf8(bytes, encoding);
}

Patterns Patterns::of_image(const File& file, Options options, std::size_t max_table_bytes) {
    const Automaton image = read_image(file, max_table_bytes);
    options.ignore_case = image.ignore_case();
    return {.image = image,
            .options = options,
            .naming = {.all_text = image.is_literal()},
            .asks_for_classes = !image.is_literal()};
}

std::size_t Patterns::count() const noexcept {
    return image ? image->pattern_count() : list.size();
}

bool Patterns::is_literal() const {
    if (image) return image->is_literal();
    if (!list.choices.empty()) return false;
    for (std::size_t index = 0; options.unicode_case && index < list.size(); ++index) {
        if (has_unicode_case(list.example(index))) return false;
    }
    return true;
}

Layout Patterns::layout() const noexcept {
    return image && options.layout == Layout::automatic ? image->layout() : options.layout;
}

Automaton Patterns::compile(Layout layout) const {
    if (image && image->layout() == layout && !options.whole_words) return *image;
    Options chosen = options;
    chosen.layout = layout;
    try {
        return detail::compile_within(max_table_bytes, chosen, [this](const Options& limited) {
            return detail::compile_list(image ? patterns_in(*image) : list, limited);
        });
    } catch (const Error& error) {
        if (error.code() == ErrorCode::unsupported_layout && !asks_for_classes) {
            throw Error(error.code(),
                        "the failure layout cannot fold this text in UTF-16, where -i must leave "
                        "characters past ASCII alone; use dense or classes");
        }
        throw Error(error.code(), with_flags(error));
    }
}

}  // namespace kmpdfa::tools
