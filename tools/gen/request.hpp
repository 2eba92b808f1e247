// What kmpdfa-gen is asked to write.
#pragma once

#include <cstdint>
#include <string>

#include <kmpdfa/c_header.hpp>

#include "command_line.hpp"
#include "placement.hpp"

namespace kmpdfa::tools {

enum class Format { by_extension, header, image, snapshot };

struct Request {
    CHeaderOptions header;
    Placement placement;
    Format format = Format::by_extension;
    std::string output;
    bool longest = false;
    bool sizes = false;
    std::uint64_t max_bytes = unbounded;

    bool is_image() const { return format == Format::image; }
    Overlap overlap() const { return longest ? Overlap::longest : Overlap::yes; }
    bool is_to_file() const { return !output.empty() && output != "-"; }
};

}  // namespace kmpdfa::tools
