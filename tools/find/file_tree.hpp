// The files that the operands name.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "system/directory.hpp"

namespace kmpdfa::tools {

struct Source {
    std::string path;
    std::optional<FileKind> kind{};  ///< Nothing for standard input, or if it cannot be told.
    std::string failure{};           ///< Why a directory could not be listed.
};

/// Gives the operands in their order. If `recursive`, a directory is replaced by the regular files
/// under it, sorted at each level by the bytes of their names. No link in it is followed. With no
/// operand, it lists the working directory.
class FileTree {
public:
    FileTree(const std::vector<std::string>& operands, bool recursive);

    std::optional<Source> next();

private:
    struct Level {
        std::string prefix;
        std::vector<DirectoryEntry> entries;  ///< Those still to come, the next at the back.
    };

    void enter(const std::string& path, std::string prefix);

    const std::vector<std::string>& operands_;
    bool recursive_;
    std::size_t taken_ = 0;
    std::vector<Level> levels_;
};

}  // namespace kmpdfa::tools
