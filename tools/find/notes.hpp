// Advice on the files in which matches may have been missed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "job.hpp"

namespace kmpdfa::tools {

/// Gives each piece of advice once, for the first file that needs it.
class FileNotes {
public:
    explicit FileNotes(const Job& job) : job_(job) {}

    /// What add() needs of an input with `count` matches: its first bytes, or none.
    static std::string opening_of(Input& input, const Job& job, std::uint64_t count);

    void add(std::string_view name, std::string_view opening, std::uint64_t count);

    [[nodiscard]] std::vector<std::string> messages() const;

private:
    struct Note {
        std::string advice;
        std::string name;
        std::size_t others = 0;
    };

    void add_advice(std::string_view name, std::string advice);

    const Job& job_;
    std::vector<Note> notes_;
};

}  // namespace kmpdfa::tools
