#include "graphviz.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "system/process.hpp"

namespace kmpdfa::tools {
namespace {

constexpr std::string_view picture_formats[] = {
    "avif", "bmp", "emf", "eps",  "exr",  "fig",  "gd",   "gd2",  "gif", "heic",
    "ico",  "jp2", "jpe", "jpeg", "jpg",  "mp",   "pct",  "pdf",  "pic", "pict",
    "png",  "pov", "ps",  "ps2",  "psd",  "sgi",  "svg",  "svgz", "tga", "tif",
    "tiff", "vdx", "vml", "vmlz", "vrml", "wbmp", "webp",
};

/// The option that shrinks a picture, if need be, to what the format or its readers allow.
std::optional<std::string> size_limit(std::string_view format) {
    // In inches. Readers take a page of 14,400 points, and Graphviz adds margins of 36.
    if (format == "pdf") return "-Gsize=198,198";
    // 16,383 pixels, at 96 an inch.
    if (format == "webp") return "-Gsize=170,170";
    return std::nullopt;
}

}  // namespace

bool is_picture_format(std::string_view format) noexcept {
    return std::ranges::find(picture_formats, format) != std::end(picture_formats);
}

Rendering render(std::string_view graph, const std::string& format) {
    std::vector<std::string> command{"dot", "-T" + format};
    if (const auto limit = size_limit(format)) command.push_back(*limit);
    std::optional<Outcome> outcome = run_program(command, graph);
    if (!outcome) {
        throw std::runtime_error(
            "pictures need Graphviz's dot, which is not on PATH; install it (apt install graphviz, "
            "dnf install graphviz, brew install graphviz), or use --format html or --format dot");
    }

    auto& [picture, warnings, failure] = *outcome;
    warnings.erase(warnings.find_last_not_of("\r\n") + 1);
    if (failure.empty() && picture.empty()) failure = "drew nothing";
    if (failure.empty()) return {std::move(picture), std::move(warnings)};
    if (warnings.starts_with("Format: ")) {
        throw std::runtime_error("this Graphviz cannot write " + format + "; svg always works");
    }
    if (!warnings.empty()) failure += ": " + warnings;
    throw std::runtime_error("Graphviz's dot " + failure);
}

}  // namespace kmpdfa::tools
