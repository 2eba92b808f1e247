// Advice on the files in which nothing matched.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "pattern_arguments.hpp"

namespace kmpdfa::tools {

/// Gives each piece of advice once, for the first file that needs it.
class FileNotes {
public:
    explicit FileNotes(const Naming& naming) : naming_(naming) {}

    /// Takes in a file with no match, by its first bytes.
    void add(std::string_view name, std::string_view opening);

    [[nodiscard]] std::vector<std::string> messages() const;

private:
    struct Note {
        std::string advice;
        std::string name;
        std::size_t others = 0;
    };

    const Naming& naming_;
    std::vector<Note> notes_;
};

}  // namespace kmpdfa::tools
