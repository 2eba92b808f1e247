// The frame of every tool: its options, --help and --version, and how it reports errors.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "parse/number.hpp"

namespace kmpdfa::tools {

inline constexpr int error_status = 2;

/// A tool declares its options, then calls run(). `names` is a list such as "-o,--output". Targets
/// must outlive run(); an option that is not given leaves its target alone, and one that is given
/// two different values is an error. Values and operands arrive exactly as they were typed.
class CommandLine {
public:
    struct About {
        std::string name;
        std::string summary;
        std::string operands;  ///< For the usage line, as "PATTERN [FILE...]".
        std::string examples;  ///< The end of --help, printed as it is under "Examples:".
    };

    explicit CommandLine(About about);
    ~CommandLine();

    /// The heading in --help of the options declared from now on. The first is "Options".
    void section(std::string heading);

    void flag(const std::string& names, bool& target, const std::string& help);

    /// Calls `act` each time that the flag is given, in the command line's order.
    void flag(const std::string& names, std::function<void()> act, const std::string& help);

    /// Calls `take` with each value, in the command line's order. It may throw ParseError.
    void option(const std::string& names, const std::string& value_name,
                std::function<void(const std::string&)> take, const std::string& help);

    /// `target` is a std::string, or an optional one.
    template <class Target>
    void text(const std::string& names, const std::string& value_name, Target& target,
              const std::string& help) {
        const auto set = [&target](const std::string& value) { return change(target, value); };
        setting(names, value_name, set, help);
    }

    /// `target` is of an unsigned type, or an optional one. A value that it cannot hold, or under
    /// `least`, is refused.
    template <class Target>
    void number(const std::string& names, const std::string& value_name, Target& target,
                const std::string& help, std::uint64_t least = 0) {
        using Number = typename decltype(std::optional(target))::value_type;
        const auto set = [&target, least](const std::string& value) {
            constexpr auto most = std::numeric_limits<Number>::max();
            return change(target, static_cast<Number>(number_within(value, least, most)));
        };
        setting(names, value_name, set, help);
    }

    /// `target` is a Range, or an optional one.
    template <class Target>
    void range(const std::string& names, const std::string& value_name, Target& target,
               const std::string& help) {
        const auto set = [&target](const std::string& value) {
            return change(target, parse_range(value));
        };
        setting(names, value_name, set, help);
    }

    /// Sets `target` to the value that goes with the word given.
    template <class Target>
    void choice(const std::string& names, Target& target,
                const std::vector<std::pair<std::string, Target>>& choices,
                const std::string& help) {
        std::vector<std::string> words;
        words.reserve(choices.size());
        for (const auto& entry : choices) words.push_back(entry.first);
        const auto set = [&target, choices](std::size_t index) {
            return change(target, choices[index].second);
        };
        one_of(names, words, set, help);
    }

    /// Lets each of the long options `names` be given several times, and the last value counts. Use
    /// it for options that do not change a result, which an alias or a script may set before the
    /// user does.
    void let_last_count(const std::string& names);

    /// Lets the long option `name` stand alone for `name=value`. Another value then needs the `=`.
    void imply(const std::string& name, std::string value);

    /// Lets `other_name` stand for the long option `name`. --help does not list it.
    void alias(const std::string& other_name, std::string name);

    /// Makes each of `names` an error, whose message is that name followed by `reason`. Use it for
    /// the options that users of other tools will try.
    void refuse(const std::string& names, const std::string& reason);

    /// If one of the long options `names` is given, any argument may be a secret, even one that is
    /// taken for an option or a file by mistake. Messages then quote nothing, and give positions
    /// instead.
    void keep_secrets_with(const std::string& names);

    /// Parses the arguments, then returns what `work` does. Any exception becomes one line on
    /// standard error and error_status. A closed output pipe ends the process quietly.
    int run(int argc, const char* const* argv, const std::function<int()>& work) noexcept;

    /// The arguments that are no options, once run() has parsed them.
    [[nodiscard]] const std::vector<std::string>& operands() const noexcept { return operands_; }

    /// How a message refers to an operand or to an option's value: by its position if secrets are
    /// kept, and otherwise as `plainly`.
    [[nodiscard]] std::string place_of(const std::string& value, const std::string& plainly) const;

    /// Writes "NAME: message" to standard error, as one line.
    void print_message(std::string message) const;

private:
    struct Parser;

    /// Assigns, and returns whether that made a difference.
    template <class Target, class Value>
    static bool change(Target& target, const Value& value) {
        return std::exchange(target, value) != value;
    }

    /// An option with one value. `set` returns whether it changed its target.
    void setting(const std::string& names, const std::string& value_name,
                 const std::function<bool(const std::string&)>& set, const std::string& help);

    static std::uint64_t number_within(const std::string& text, std::uint64_t least,
                                       std::uint64_t most);
    void one_of(const std::string& names, const std::vector<std::string>& words,
                const std::function<bool(std::size_t)>& set, const std::string& help);
    bool parse(std::vector<std::string> arguments);
    [[nodiscard]] std::string without_secrets(std::string message) const;

    std::string name_;
    std::string section_ = "Options";
    std::vector<std::string> operands_;
    std::unique_ptr<Parser> parser_;
};

}  // namespace kmpdfa::tools
