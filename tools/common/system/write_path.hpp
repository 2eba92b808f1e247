#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "system/handle.hpp"

namespace kmpdfa::tools {

/// Writes to a handle. The name is for its errors.
using Writer = std::function<void(Handle, std::string_view name)>;

/// The system's part of write_output(), which states the contract.
void write_path(const std::string& path, const Writer& write);

/// What to blame when no file can be made beside `path`.
inline std::string folder_at_fault(const std::string& path, const std::string& folder) {
    return "cannot write " + path + ": cannot create a file in the folder " +
           (folder.empty() ? "." : folder);
}

}  // namespace kmpdfa::tools
