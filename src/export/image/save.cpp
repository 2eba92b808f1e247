#include <kmpdfa/image.hpp>

#include <algorithm>
#include <string>

#include "export/image/crc32.hpp"
#include "export/image/format.hpp"
#include "export/refusal.hpp"

namespace kmpdfa {

std::uint64_t image_bytes(const Automaton& automaton, Layout layout) {
    detail::check_has_table(automaton, "an image");
    const detail::Table& table = detail::table_of(automaton);
    const Layout last = table.has_class_patterns() ? Layout::classes : Layout::failure;
    if (layout < Layout::dense || layout > last) {
        throw Error(ErrorCode::unsupported_layout, "no image of these patterns has the " +
                                                       std::string(to_string(layout)) + " layout");
    }
    return image::Header::of(table, layout).implied_size();
}

std::vector<std::uint8_t> save_image(const Automaton& automaton) {
    detail::check_for_image(automaton);
    const Automaton exported = detail::portable(automaton);
    const detail::Table& table = detail::table_of(exported);
    const std::uint64_t size = image_bytes(exported, table.layout);
    if (size > UINT32_MAX) {
        throw Error(ErrorCode::table_too_large,
                    "the image would have " + std::to_string(size) +
                        " bytes, and the format holds less than 4 GiB; use a smaller layout");
    }

    std::vector<std::uint8_t> bytes(static_cast<std::size_t>(size));
    std::uint8_t* end = bytes.data();
    const auto append = [&end](Bytes part) { end = std::copy(part.begin(), part.end(), end); };
    image::write_contents(table, append);
    const std::uint32_t checksum = image::crc32({bytes.data(), bytes.size() - image::word_bytes});
    image::Writer<decltype(append)>{append}.number(checksum, image::word_bytes);
    return bytes;
}

}  // namespace kmpdfa
