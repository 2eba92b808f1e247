// The only file that includes CLI11, which is slow to compile.
#include "command_line.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <new>
#include <set>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <kmpdfa/version.hpp>

#include "output.hpp"
#include "parse/printable.hpp"
#include "system/directory.hpp"
#include "system/process.hpp"

namespace kmpdfa::tools {
namespace {

/// Patterns such as "-1", "- item" and "-----BEGIN" need no -e, since no option is spelled so.
bool is_option(std::string_view argument) {
    const bool is_long = argument.starts_with("--");
    const std::size_t dashes = is_long ? 2 : 1;
    const std::string_view no_names = is_long ? "-! \n" : "-! \n0123456789";
    return argument.starts_with('-') && argument.size() > dashes &&
           no_names.find(argument[dashes]) == no_names.npos;
}

std::string long_name(const std::string& names) {
    return names.substr(names.rfind(',') + 1);
}

std::string argument_at(std::size_t position) {
    return "argument " + std::to_string(position);
}

/// An operand or an option's value, and the number of the argument that holds it.
struct Value {
    std::string text;
    std::size_t position;
};

class HelpFormatter : public CLI::Formatter {
public:
    explicit HelpFormatter(std::string usage) : usage_(std::move(usage)) { column_width(30); }

    std::string make_usage(const CLI::App*, std::string) const override { return usage_; }

    std::string make_option_opts(const CLI::Option* option) const override {
        if (option->get_items_expected_min() == 0) return {};
        const std::string value_name = option->get_type_name();
        return value_name.starts_with('[') ? value_name : ' ' + value_name;
    }

private:
    std::string usage_;
};

}  // namespace

// Each release of CLI11 gives meanings of its own to values such as "[a,b]", "{}" and the empty
// one, but a pattern must arrive as typed. So CLI11 is shown no value, only its number in `values`.
struct CommandLine::Parser {
    using Arguments = std::deque<std::string>;

    /// Passes on the options that `argument` spells. The last may take its value from `following`.
    void add_options(const std::string& argument, Arguments& following) {
        if (argument.starts_with("--")) {
            const std::size_t equals = argument.find('=');
            std::string name = argument.substr(0, equals);
            if (const auto alias = aliases.find(name); alias != aliases.end()) name = alias->second;
            const bool takes_value = add_name(name);
            if (equals == argument.npos) {
                if (takes_value) add_separate_value(name, following);
                return;
            }
            const std::string value = argument.substr(equals + 1);
            if (takes_value) return add_value(value);
            if (value != "true") throw ParseError(name + " takes no value");
            return;
        }
        for (std::string_view bundle = std::string_view(argument).substr(1); !bundle.empty();) {
            const std::string name = '-' + std::string(first_character(bundle));
            bundle.remove_prefix(name.size() - 1);
            if (!add_name(name)) continue;
            if (bundle.empty()) return add_separate_value(name, following);
            return add_value(std::string(bundle));
        }
    }

    /// Returns whether the option takes a value.
    bool add_name(const std::string& name) {
        if (const auto refusal = refusals.find(name); refusal != refusals.end()) {
            throw ParseError((keeps_secrets ? in_quotes(name) : name) + ' ' + refusal->second);
        }
        const CLI::Option* const option = app.get_option_no_throw(name);
        if (option == nullptr) {
            throw ParseError("unknown option " + in_quotes(name) +
                             " (a pattern that begins with - goes after -e)" + see_help);
        }
        words.push_back(name);
        return option->get_items_expected_min() != 0;
    }

    void add_separate_value(const std::string& name, Arguments& following) {
        if (const auto implied = implied_values.find(name); implied != implied_values.end()) {
            return add_value(implied->second);
        }
        if (following.empty()) {
            throw ParseError(app.get_option(name)->get_name() + " needs a value" + see_help);
        }
        add_value(take_next(following));
    }

    std::string take_next(Arguments& following) {
        std::string argument = std::move(following.front());
        following.pop_front();
        ++position;
        return argument;
    }

    void keep_position(const Value& value) {
        if (keeps_secrets) positions.emplace(value.text, value.position);
    }

    void add_value(std::string text) {
        words.push_back(std::to_string(values.size()));
        values.push_back({std::move(text), position});
    }

    /// Declares an option that has a value. What `take` throws is said of that value's place.
    CLI::Option* declare(const std::string& names, const std::string& value_name,
                         std::function<void(const Value&)> take, const std::string& help) {
        CLI::callback_t callback = [this, name = long_name(names),
                                    take = std::move(take)](const CLI::results_t& numbers) {
            const Value& value = values.at(std::stoul(numbers.back()));
            located(keeps_secrets ? argument_at(value.position) : name, [&] { take(value); });
            return true;
        };
        return app.add_option(names, std::move(callback), help)
            ->type_name(value_name)
            ->trigger_on_parse();
    }

    CLI::App app;
    std::string examples;  ///< Not a footer, which newer releases of CLI11 fill like a paragraph.
    std::string see_help;
    std::map<std::string, std::string> aliases;
    std::map<std::string, std::string> refusals;
    std::map<std::string, std::string> implied_values;
    std::set<std::string> overridable;
    std::set<std::string> given;     ///< The settings that have a value so far.
    std::vector<std::string> words;  ///< What CLI11 parses.
    std::vector<Value> values;

    std::set<std::string> secret_options;
    bool keeps_secrets = false;
    std::size_t position = 0;  ///< Of the argument last taken, from 1.

    /// Of the operands and values that may be patterns or files, so not of the settings. Where one
    /// begins another, the longer is first.
    std::map<std::string, std::size_t, std::greater<>> positions;
};

CommandLine::CommandLine(About about)
    : name_(std::move(about.name)), parser_(std::make_unique<Parser>()) {
    CLI::App& app = parser_->app;
    app.description(about.summary);
    app.formatter(std::make_shared<HelpFormatter>("\nUsage: " + name_ + " [OPTIONS] " +
                                                  about.operands + "\n"));
    if (!about.examples.ends_with('\n')) about.examples += '\n';
    parser_->examples = "Examples:\n" + about.examples;
    app.set_help_flag("-h,--help", "Print this help");
    app.set_version_flag("--version", name_ + " " + std::string(version()), "Print the version");
    parser_->see_help = "; see " + name_ + " --help";
}

CommandLine::~CommandLine() = default;

void CommandLine::section(std::string heading) {
    section_ = std::move(heading);
}

void CommandLine::flag(const std::string& names, bool& target, const std::string& help) {
    const auto act = [&target] { target = true; };
    flag(names, act, help);
}

void CommandLine::flag(const std::string& names, std::function<void()> act,
                       const std::string& help) {
    parser_->app.add_flag_callback(names, std::move(act), help)
        ->trigger_on_parse()
        ->group(section_);
}

void CommandLine::imply(const std::string& name, std::string value) {
    CLI::Option* const option = parser_->app.get_option(name);
    option->type_name("[=" + option->get_type_name() + ']');
    parser_->implied_values[name] = std::move(value);
}

void CommandLine::alias(const std::string& other_name, std::string name) {
    parser_->aliases[other_name] = std::move(name);
}

void CommandLine::refuse(const std::string& names, const std::string& reason) {
    for (const std::string& name : CLI::detail::split(names, ',')) parser_->refusals[name] = reason;
}

void CommandLine::option(const std::string& names, const std::string& value_name,
                         std::function<void(const std::string&)> take, const std::string& help) {
    const auto keep_and_take = [this, take = std::move(take)](const Value& value) {
        parser_->keep_position(value);
        take(value.text);
    };
    parser_->declare(names, value_name, keep_and_take, help)->group(section_);
}

void CommandLine::setting(const std::string& names, const std::string& value_name,
                          const std::function<bool(const std::string&)>& set,
                          const std::string& help) {
    const auto take = [this, set, name = long_name(names)](const Value& value) {
        const bool is_repeat = !parser_->given.insert(name).second;
        if (set(value.text) && is_repeat && !parser_->overridable.contains(name)) {
            throw ParseError("it is a second value for " + name + ", which takes only one");
        }
    };
    parser_->declare(names, value_name, take, help)->group(section_);
}

void CommandLine::let_last_count(const std::string& names) {
    for (const std::string& name : CLI::detail::split(names, ','))
        parser_->overridable.insert(name);
}

std::uint64_t CommandLine::number_within(const std::string& text, std::uint64_t least,
                                         std::uint64_t most) {
    const std::uint64_t value = parse_number(text);
    if (value < least) throw ParseError("must be at least " + std::to_string(least));
    if (value > most) throw ParseError("must be at most " + std::to_string(most));
    return value;
}

void CommandLine::one_of(const std::string& names, const std::vector<std::string>& words,
                         const std::function<bool(std::size_t)>& set, const std::string& help) {
    std::string all;
    for (const std::string& word : words) all += all.empty() ? word : "|" + word;
    const auto choose = [words, all, set](const std::string& value) {
        const auto word = std::ranges::find(words, CLI::detail::to_lower(value));
        if (word == words.end()) throw ParseError(in_quotes(value) + " is not one of " + all);
        return set(static_cast<std::size_t>(word - words.begin()));
    };
    setting(names, all, choose, help);
}

/// Returns false if --help or --version has done all that was asked.
bool CommandLine::parse(std::vector<std::string> arguments) {
    CLI::App& app = parser_->app;
    // Alone, -h asks for help even of a tool that refuses it.
    if (arguments == std::vector<std::string>{"-h"}) arguments.front() = "--help";

    // The options that turn on secrecy are looked for first, and in every argument. An error may
    // come before such an option is parsed, or another option may take it as its value.
    parser_->keeps_secrets = std::ranges::any_of(arguments, [this](const std::string& one) {
        return parser_->secret_options.contains(one.substr(0, one.find('=')));
    });

    Parser::Arguments rest(arguments.begin(), arguments.end());
    for (bool only_operands = false; !rest.empty();) {
        std::string argument = parser_->take_next(rest);
        if (!only_operands && argument == "--") {
            only_operands = true;
        } else if (!only_operands && is_option(argument)) {
            const auto add = [&] { parser_->add_options(argument, rest); };
            parser_->keeps_secrets ? located(argument_at(parser_->position), add) : add();
        } else {
            parser_->keep_position({argument, parser_->position});
            operands_.push_back(std::move(argument));
        }
    }
    try {
        std::ranges::reverse(parser_->words);
        app.parse(parser_->words);
    } catch (const CLI::CallForHelp&) {
        write_standard_output(app.help() + parser_->examples);
        return false;
    } catch (const CLI::CallForVersion&) {
        write_standard_output(app.version() + "\n");
        return false;
    } catch (const CLI::ParseError& error) {
        throw ParseError(error.what() + parser_->see_help);
    }
    return true;
}

int CommandLine::run(int argc, const char* const* argv, const std::function<int()>& work) noexcept {
    prepare_for_writing();
    try {
        try {
            return parse(arguments_of(argc, argv)) ? work() : 0;
        } catch (const std::bad_alloc&) {
            throw;
        } catch (const std::exception& error) {
            print_message(error.what());
        }
    } catch (const std::bad_alloc&) {
        write_standard_error(name_);
        write_standard_error(": out of memory\n");
    }
    return error_status;
}

void CommandLine::keep_secrets_with(const std::string& names) {
    for (const std::string& name : CLI::detail::split(names, ','))
        parser_->secret_options.insert(name);
}

std::string CommandLine::place_of(const std::string& value, const std::string& plainly) const {
    const auto found = parser_->positions.find(value);
    return found == parser_->positions.end() ? plainly : argument_at(found->second);
}

/// `message` with nothing that may be a secret. The name of a file that is not there may be one.
std::string CommandLine::without_secrets(std::string message) const {
    for (const auto& [value, position] : parser_->positions) {
        if (!message.starts_with(value + ": ")) continue;
        if (!kind_of(value)) message.replace(0, value.size(), argument_at(position));
        break;
    }
    return without_quotations(std::move(message));
}

void CommandLine::print_message(std::string message) const {
    if (parser_->keeps_secrets) message = without_secrets(std::move(message));
    write_standard_error(name_ + ": " + printable(message) + '\n');
}

}  // namespace kmpdfa::tools
