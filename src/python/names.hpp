// The strings that stand for the library's enumerations, each list in the order of the values.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include <kmpdfa/dot.hpp>
#include <kmpdfa/snapshot.hpp>

namespace kmpdfa::python {

template <class Enumeration, std::size_t Count>
struct Names {
    const char* argument;
    std::array<std::string_view, Count> names;

    /// Throws Error, with all the choices.
    Enumeration operator()(std::string_view given) const {
        for (std::size_t value = 0; value < Count; ++value) {
            if (names[value] == given) return static_cast<Enumeration>(value);
        }
        std::string message = std::string(argument) + " must be ";
        for (const std::string_view name : names) {
            message.append(name == names.back() ? "or '" : "'").append(name).append("', ");
        }
        throw Error(ErrorCode::invalid_argument, message.append("not '").append(given) + "'");
    }
};

inline constexpr Names<Overlap, 5> overlap_named{"overlap",
                                                 {"yes", "no", "longest", "first", "merge"}};
inline constexpr Names<Layout, 6> layout_named{
    "layout", {"automatic", "dense", "classes", "failure", "pieces", "packed"}};
inline constexpr Names<Strategy, 2> strategy_named{"strategy", {"automatic", "walk"}};
inline constexpr Names<Trust, 2> trust_named{"trust", {"nothing", "contents"}};
inline constexpr Names<Encoding, 3> encoding_named{"encoding", {"utf-8", "utf-16le", "utf-16be"}};
inline constexpr Names<Folding, 3> folding_named{"folding", {"none", "ascii", "unicode"}};
inline constexpr Names<View, 3> view_named{"view", {"dfa", "failure", "outline"}};

constexpr const char* name_of(ErrorCode code) noexcept {
    switch (code) {
        case ErrorCode::invalid_argument: break;
        case ErrorCode::empty_pattern: return "empty_pattern";
        case ErrorCode::empty_set: return "empty_set";
        case ErrorCode::pattern_too_long: return "pattern_too_long";
        case ErrorCode::table_too_large: return "table_too_large";
        case ErrorCode::unsupported_layout: return "unsupported_layout";
        case ErrorCode::not_an_image: return "not_an_image";
        case ErrorCode::image_truncated: return "image_truncated";
        case ErrorCode::image_altered: return "image_altered";
        case ErrorCode::image_too_new: return "image_too_new";
        case ErrorCode::image_invalid: return "image_invalid";
        case ErrorCode::io_failed: return "io_failed";
    }
    return "invalid_argument";
}

}  // namespace kmpdfa::python
