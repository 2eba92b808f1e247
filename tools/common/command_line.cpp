// The only file that includes CLI11, which is slow to compile.
#include "command_line.hpp"

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <new>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <kmpdfa/version.hpp>

#include "output.hpp"
#include "parse/printable.hpp"

namespace kmpdfa::tools {
namespace {

// CLI11 gives meanings of its own to values such as "[a,b]", "++" and the empty one, but a pattern
// must arrive as typed. So values pass through it with a NUL appended, which no argument can hold.
std::string shielded(std::string argument) {
    if (!argument.starts_with('-') || argument.ends_with('=')) argument += '\0';
    return argument;
}

std::string unshielded(const std::string& value) {
    return value.substr(0, value.find('\0'));
}

/// A closed pipe ends the process, even if its parent left SIGPIPE ignored or blocked; and
/// `ulimit -f` fails a write, not the process.
void set_signals_for_writing() noexcept {
    sigset_t pipe;
    sigemptyset(&pipe);
    sigaddset(&pipe, SIGPIPE);
    sigprocmask(SIG_UNBLOCK, &pipe, nullptr);
    std::signal(SIGPIPE, SIG_DFL);
    std::signal(SIGXFSZ, SIG_IGN);
}

class HelpFormatter : public CLI::Formatter {
public:
    explicit HelpFormatter(std::string usage) : usage_(std::move(usage)) { column_width(30); }

    std::string make_usage(const CLI::App*, std::string) const override { return usage_; }
    std::string make_positionals(const CLI::App*) const override { return {}; }

    std::string make_option_opts(const CLI::Option* option) const override {
        return option->get_items_expected_min() == 0 ? "" : " " + option->get_type_name();
    }

private:
    std::string usage_;
};

}  // namespace

struct CommandLine::Parser {
    CLI::App app;
};

CommandLine::CommandLine(About about)
    : name_(std::move(about.name)), parser_(std::make_unique<Parser>()) {
    CLI::App& app = parser_->app;
    app.description(about.summary);
    app.formatter(std::make_shared<HelpFormatter>("\nUsage: " + name_ + " [OPTIONS] " +
                                                  about.operands + "\n"));
    if (about.examples.ends_with('\n')) about.examples.pop_back();
    app.footer("Examples:\n" + about.examples);
    app.set_help_flag("-h,--help", "Print this help");
    app.set_version_flag("--version", name_ + " " + std::string(version()), "Print the version");
    app.allow_extras();
    app.add_option("operands", operands_);
}

CommandLine::~CommandLine() = default;

void CommandLine::section(std::string heading) {
    section_ = std::move(heading);
}

void CommandLine::flag(const std::string& names, bool& target, const std::string& help) {
    parser_->app
        .add_flag_callback(
            names, [&target] { target = true; }, help)
        ->disable_flag_override()
        ->group(section_);
}

void CommandLine::option(const std::string& names, const std::string& value_name,
                         std::function<void(const std::string&)> take, const std::string& help) {
    const std::string name = names.substr(names.rfind(',') + 1);
    CLI::callback_t callback = [name, take = std::move(take)](const CLI::results_t& values) {
        located(name, [&] { take(unshielded(values.back())); });
        return true;
    };
    parser_->app.add_option(names, std::move(callback), help)
        ->type_name(value_name)
        ->trigger_on_parse()
        ->group(section_);
}

std::uint64_t CommandLine::number_within(const std::string& text, std::uint64_t least,
                                         std::uint64_t most) {
    const std::uint64_t value = parse_number(text);
    if (value < least) throw ParseError("must be at least " + std::to_string(least));
    if (value > most) throw ParseError("must be at most " + std::to_string(most));
    return value;
}

void CommandLine::one_of(const std::string& names, const std::vector<std::string>& words,
                         const std::function<void(std::size_t)>& take, const std::string& help) {
    std::string all;
    for (const std::string& word : words) all += all.empty() ? word : "|" + word;
    const auto choose = [words, all, take](const std::string& value) {
        const auto word = std::ranges::find(words, CLI::detail::to_lower(value));
        if (word == words.end()) throw ParseError(in_quotes(value) + " is not one of " + all);
        take(static_cast<std::size_t>(word - words.begin()));
    };
    option(names, all, choose, help);
}

/// Returns false if --help or --version has done all that was asked.
bool CommandLine::parse(int argc, const char* const* argv) {
    CLI::App& app = parser_->app;
    const std::string see_help = "; see " + name_ + " --help";
    std::vector<std::string> reversed;
    for (int i = argc - 1; i > 0; --i) reversed.push_back(shielded(argv[i]));
    try {
        app.parse(reversed);
    } catch (const CLI::CallForHelp&) {
        write_standard_output(app.help());
        return false;
    } catch (const CLI::CallForVersion&) {
        write_standard_output(app.version() + "\n");
        return false;
    } catch (const CLI::ParseError& error) {
        throw ParseError(error.what() + see_help);
    }
    for (const std::string& extra : app.remaining()) {
        if (extra == "--") continue;
        throw ParseError("unknown option " + in_quotes(unshielded(extra)) +
                         " (a pattern that begins with - goes after -e)" + see_help);
    }
    for (std::string& operand : operands_) operand = unshielded(operand);
    return true;
}

int CommandLine::run(int argc, const char* const* argv, const std::function<int()>& work) noexcept {
    set_signals_for_writing();
    try {
        try {
            return parse(argc, argv) ? work() : 0;
        } catch (const std::bad_alloc&) {
            throw;
        } catch (const std::exception& error) {
            report(error.what());
        }
    } catch (const std::bad_alloc&) {
        std::fprintf(stderr, "%s: out of memory\n", name_.c_str());
    }
    return error_status;
}

void CommandLine::report(std::string_view message) const {
    std::fprintf(stderr, "%s: %s\n", name_.c_str(), printable(message).c_str());
}

}  // namespace kmpdfa::tools
