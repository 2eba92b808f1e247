// The ways in which a list that can be read may still not say what was meant.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parse/rows.hpp"

namespace kmpdfa::tools {

/// Watches the rows of one list, and keeps one note of each kind, on the first row that earns it.
/// A note quotes nothing of a row, which may hold a secret.
class ListNotes {
public:
    /// `form` must outlive this.
    ListNotes(const ListForm& form, Syntax syntax);

    void see_header(const Row& row);
    void see(const Row& row);

    /// What may explain an error in the latest row; or nothing.
    [[nodiscard]] std::string on_error() const;

    [[nodiscard]] std::vector<std::string> all() const;

private:
    void watch_separators(const Field& pattern);
    [[nodiscard]] std::string on_separators() const;

    const ListForm& form_;
    Syntax syntax_;
    std::optional<Row> top_;  ///< The header, or else the first row.
    std::size_t row_count_ = 0;
    std::vector<std::string> notes_;            ///< By kind; empty where there is none.
    std::vector<std::string_view> separators_;  ///< Those that each pattern so far has held.
    std::size_t separator_count_ = 0;
    bool may_have_columns_ = false;  ///< Whether the latest row is the first, and looks uncut.
};

}  // namespace kmpdfa::tools
