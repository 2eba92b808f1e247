#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

namespace kmpdfa::tools {

/// A line on standard error that tells how far a long search has come, if that is a terminal.
class Progress {
public:
    explicit Progress(bool wanted);
    Progress(const Progress&) = delete;
    ~Progress() { erase(); }

    /// Cheap enough to call after every read. `total` is 0 if it is not known.
    void update(std::string_view name, std::uint64_t done, std::uint64_t total);

    /// Call this before anything else is written.
    void erase() noexcept;

private:
    using Clock = std::chrono::steady_clock;

    bool enabled_;
    Clock::time_point due_;
    std::string eraser_;  ///< What wipes the line now showing.
};

}  // namespace kmpdfa::tools
