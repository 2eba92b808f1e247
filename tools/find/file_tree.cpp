#include "file_tree.hpp"

#include <algorithm>
#include <functional>
#include <system_error>
#include <utility>

namespace kmpdfa::tools {

FileTree::FileTree(const std::vector<std::string>& operands, bool recursive)
    : operands_(operands), recursive_(recursive) {
    if (operands.empty()) enter(".", "");
}

std::optional<Source> FileTree::next() {
    for (;;) {
        while (!levels_.empty() && levels_.back().entries.empty()) levels_.pop_back();
        Source source;
        if (!levels_.empty()) {
            Level& level = levels_.back();
            source = {level.prefix + level.entries.back().name, level.entries.back().kind};
            level.entries.pop_back();
            if (source.path == "-") source.path.insert(0, "./");
        } else if (taken_ < operands_.size()) {
            source.path = operands_[taken_++];
            if (source.path != "-") source.kind = kind_of(source.path);
        } else {
            return std::nullopt;
        }
        if (!recursive_ || source.kind != FileKind::directory) return source;
        try {
            enter(source.path, folder_prefix(source.path));
        } catch (const std::system_error& error) {
            source.failure = error.what();
            return source;
        }
    }
}

void FileTree::enter(const std::string& path, std::string prefix) {
    std::vector<DirectoryEntry> entries = list_directory(path);
    std::erase_if(entries, [](const DirectoryEntry& entry) {
        return entry.kind != FileKind::regular && entry.kind != FileKind::directory;
    });
    std::ranges::sort(entries, std::greater{}, &DirectoryEntry::name);
    levels_.push_back({std::move(prefix), std::move(entries)});
}

}  // namespace kmpdfa::tools
