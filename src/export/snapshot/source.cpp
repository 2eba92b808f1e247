#include "export/snapshot/source.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "export/image/numbers.hpp"
#include "store/ready.hpp"

namespace kmpdfa::snapshot {
namespace {

using detail::Criteria;
using image::word_bytes;

constexpr std::uint32_t our_byte_order = std::endian::native == std::endian::little ? 1 : 2;

constexpr std::pair<Header::Flag, std::uint64_t> criteria_flags[] = {
    {Header::whole_words, Criteria::words_bit},
    {Header::word_edges, Criteria::word_edges},
    {Header::line_start, Criteria::line_start},
    {Header::line_end, Criteria::line_end},
};

/// The little-endian words in `bytes`. This is a view if the host can read them in place, and
/// otherwise a copy.
detail::Array<std::uint32_t> words_in(Bytes bytes) {
    const std::size_t count = bytes.size() / word_bytes;
    if (std::endian::native != std::endian::little ||
        reinterpret_cast<std::uintptr_t>(bytes.data()) % word_bytes != 0) {
        return detail::Array(image::read_words(bytes.data(), count));
    }
    return detail::Array(std::span(reinterpret_cast<const std::uint32_t*>(bytes.data()), count));
}

std::uint64_t name_count(const Header& header) noexcept {
    return header.has(Header::named) ? header.pattern_count : 0;
}

}  // namespace

Header Header::of(const Automaton& automaton) noexcept {
    const Options options = detail::options_of(automaton);
    const detail::Table& table = detail::table_of(automaton);
    const detail::NameArrays names = detail::names_of(automaton);
    Header header{.version = image::snapshot_version,
                  .layout = static_cast<std::uint8_t>(options.layout),
                  .strategy = static_cast<std::uint8_t>(options.strategy),
                  .size = 0,
                  .flags = 0,
                  .alignment = static_cast<std::uint32_t>(automaton.alignment()),
                  .max_table_bytes = options.max_table_bytes,
                  .pattern_count = table.pattern_count,
                  .pattern_bytes = table.all_pattern_bytes(),
                  .choice_bytes = static_cast<std::uint32_t>(table.choices.size()),
                  .name_bytes = static_cast<std::uint32_t>(names.bytes.size()),
                  .word_char_bytes = detail::word_chars_of(automaton).size(),
                  .ready_bytes = 0,
                  .byte_order = our_byte_order,
                  .revision = detail::ready_revision};
    if (table.ignore_case) header.flags |= ignore_case;
    if (options.unicode_case) header.flags |= unicode_case;
    if (!names.ends.empty()) header.flags |= named;
    for (const auto& [flag, bit] : criteria_flags) {
        if (detail::criteria_of(automaton).has(bit)) header.flags |= flag;
    }
    return header;
}

Header Header::in(const std::uint8_t* snapshot) noexcept {
    Header header{};
    const std::uint8_t* at = snapshot + image::magic.size();
    header.each_field([&at]<class Field>(Field& field) { field = image::read<Field>(at); });
    return header;
}

std::uint64_t Header::ready_offset() const noexcept {
    return header_bytes + word_bytes * (pattern_count + name_count(*this) + 1) + pattern_bytes +
           choice_bytes + name_bytes + word_char_bytes;
}

std::uint64_t Header::implied_size() const noexcept {
    if (std::max(word_char_bytes, ready_bytes) > UINT64_MAX / 4) return 0;
    return ready_offset() + ready_bytes + word_bytes;
}

bool Header::has_our_ready_part() const noexcept {
    return byte_order == our_byte_order && revision == detail::ready_revision;
}

void write_source(const Automaton& automaton, Header header,
                  const std::function<void(Bytes)>& sink) {
    const detail::Table& table = detail::table_of(automaton);
    const detail::NameArrays names = detail::names_of(automaton);
    image::Writer<decltype(sink)> out{sink};
    sink(image::magic);
    header.each_field([&](auto field) { out.number(field, sizeof field); });
    out.numbers(table.pattern_starts, table.pattern_count + 1, word_bytes);
    out.numbers(names.ends.data(), names.ends.size(), word_bytes);
    sink({table.pattern_bytes, table.all_pattern_bytes()});
    sink(table.choices);
    sink(names.bytes);
    sink(detail::word_chars_of(automaton));
}

Source::Source(const image::Envelope& file, const Header& header)
    : options{.ignore_case = header.has(Header::ignore_case),
              .layout = static_cast<Layout>(header.layout),
              .strategy = static_cast<Strategy>(header.strategy),
              .max_table_bytes = static_cast<std::size_t>(
                  std::min<std::uint64_t>(header.max_table_bytes, SIZE_MAX)),
              .unicode_case = header.has(Header::unicode_case)},
      criteria(header.alignment, false) {
    if (options.layout > Layout::packed || options.strategy > Strategy::walk ||
        header.flags > Header::known_flags || header.alignment == 0 || header.pattern_count == 0) {
        file.refuse_invalid("its header has a value that is out of range");
    }
    if ((options.unicode_case && !options.ignore_case) ||
        (header.word_char_bytes != 0 && !header.has(Header::word_edges))) {
        file.refuse_invalid("its header lacks a flag that the rest of it needs");
    }
    for (const auto& [flag, bit] : criteria_flags) {
        if (header.has(flag)) criteria = criteria.with(bit);
    }

    std::string_view rest = file.bytes.view().substr(header_bytes);
    const auto take = [&rest](std::uint64_t size) {
        const std::string_view section = rest.substr(0, static_cast<std::size_t>(size));
        rest.remove_prefix(section.size());
        return section;
    };
    starts = words_in(take(word_bytes * (header.pattern_count + std::uint64_t{1})));
    names.ends = words_in(take(word_bytes * name_count(header)));
    pattern_bytes = take(header.pattern_bytes);
    choices = take(header.choice_bytes);
    names.bytes = take(header.name_bytes);
    word_chars = take(header.word_char_bytes);
}

void Source::check() const {
    detail::check_patterns(patterns());
    if (!std::ranges::is_sorted(names.ends) ||
        (names.ends.empty() ? 0 : names.ends.back()) != names.bytes.size()) {
        throw Error(ErrorCode::invalid_argument, "a name's bounds are wrong");
    }
}

}  // namespace kmpdfa::snapshot
