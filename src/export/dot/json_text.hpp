// The pieces of JSON text.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

namespace kmpdfa::detail::json {

/// A JSON string. Text from spelling.hpp has no control characters, so two escapes are enough.
inline std::string text(std::string_view spelled) {
    std::string json = "\"";
    for (const char c : spelled) {
        if (c == '"' || c == '\\') json += '\\';
        json += c;
    }
    return json + '"';
}

inline std::string boolean(bool value) {
    return value ? "true" : "false";
}

/// An array on one line, of what `write` makes of each element.
template <class Range, class Write>
std::string array(const Range& range, Write write) {
    std::string json = "[";
    for (const auto& element : range)
        json.append(json.size() > 1 ? ", " : "").append(write(element));
    return json + ']';
}

template <class Number, class Range>
std::string numbers(const Range& range) {
    return array(range, [](auto value) { return std::to_string(static_cast<Number>(value)); });
}

/// An object on one line. A member whose value is empty is left out.
inline std::string object(std::initializer_list<std::pair<std::string_view, std::string>> members) {
    std::string json = "{";
    for (const auto& [key, value] : members) {
        if (!value.empty())
            json.append(json.size() > 1 ? ", " : "").append(text(key) + ": " + value);
    }
    return json + '}';
}

/// An array with each element on a line of its own.
class Lines {
public:
    void add(const std::string& element) {
        json_.append(json_.size() > 1 ? ",\n    " : "\n    ").append(element);
    }

    std::string close() const { return json_ + (json_.size() > 1 ? "\n  ]" : "]"); }

private:
    std::string json_ = "[";
};

}  // namespace kmpdfa::detail::json
