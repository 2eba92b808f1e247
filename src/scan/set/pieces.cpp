#include "scan/set/pieces.hpp"

#include <optional>

#include "builder/class_patterns/case_folding.hpp"
#include "builder/class_patterns/choices.hpp"
#include "scan/set/best_run.hpp"

namespace kmpdfa::detail {
namespace {

/// A bit is free if choices of a few strings differ in it about once a pattern. The cases of a
/// letter differ in bit 5, and in Cyrillic, Greek and extended Latin also in bit 0.
std::uint8_t choose_free_bits(const Table& table) {
    constexpr std::uint8_t lowest_bit = 1;
    std::uint8_t free_bits = table.ignore_case ? case_bit : 0;
    for (const std::uint8_t bit : {case_bit, lowest_bit}) {
        std::size_t count = 0;
        for_each_choice(table.choices, [&](Choice choice) {
            if (choice.string_count() > most_cases) return;
            for (std::size_t at = 0; at < choice.width(); ++at) {
                count += (choice.varying_bits(at) & bit) != 0 ? 1U : 0U;
            }
        });
        if (count > table.pattern_count) free_bits |= bit;
    }
    return free_bits;
}

}  // namespace

Pieces::Pieces(const Table& table) : free_bits_(choose_free_bits(table)) {
    all_.reserve(table.pattern_count);
    std::optional<RunChooser> chooser;
    for (std::uint32_t pattern = 0; pattern < table.pattern_count; ++pattern) {
        if (table.choices_of(pattern).empty()) {
            const std::string_view bytes = table.pattern(pattern);
            const std::size_t length = length_of_bit(bit_of_length(bytes.size()));
            all_.push_back({bytes.substr(bytes.size() - length), pattern, 0});
            continue;
        }
        if (!chooser) chooser.emplace(table, free_bits_);
        const SpelledRun& run = chooser->best_run(pattern);
        if (run.length == 0) lacking_.push_back(pattern);
        for (std::size_t at = 0; at < run.spellings.size(); at += run.length) {
            all_.push_back(
                {std::string_view(run.spellings).substr(at, run.length), pattern, run.distance});
        }
        spelled_ += run.spellings;
    }

    // Only now have the spellings stopped moving.
    const char* next = spelled_.data();
    for (Piece& piece : all_) {
        if (table.choices_of(piece.pattern).empty()) continue;
        piece.bytes = {next, piece.bytes.size()};
        next += piece.bytes.size();
    }
}

}  // namespace kmpdfa::detail
