// Options as rows of a table, so that one parser serves the command and the Harness.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lcdsim::detail {

/// Each row stores what was typed in a variable, which must outlive the table.
class OptionTable {
public:
    struct Row {
        enum class Kind : std::uint8_t {
            flag,
            value,    ///< If it is given twice, the later one counts.
            file,     ///< Once at most, and not empty.
            repeated, ///< One argument each time, so that it cannot swallow the input's name.
            list,     ///< The same, but commas part its items.
            input,    ///< The required argument without a name.
            inputs,   ///< The same, any number of times.
        };

        Kind kind = Kind::flag;
        std::string name;
        std::string form;
        std::string help;
        std::string heading;
        std::function<void(const std::string&)> store;
        std::string needs; ///< Another option, without which this one is refused.
    };
    using Texts = std::vector<std::string>;

    /// The rows that follow go under this heading of the help text.
    void group(std::string heading) { heading_ = std::move(heading); }

    template <typename Target>
    Row& flag(const char* name, Target& target, const std::string& help, bool value = true) {
        return add(Row::Kind::flag, name, "", help,
                   [&target, value](const std::string&) { target = value; });
    }

    template <typename Target>
    Row& value(const char* name, const char* form, Target& target, const std::string& help) {
        return add(Row::Kind::value, name, form, help,
                   [&target](const std::string& text) { target = text; });
    }

    Row& file(const char* name, const char* form, std::string& path, const std::string& help);
    Row& repeated(const char* name, const char* form, Texts& target, const std::string& help);
    Row& list(const char* name, const char* form, Texts& target, const std::string& help);
    Row& input(const char* name, std::string& path, const std::string& help);

    Row& inputs(const char* name, Texts& paths, const std::string& help);

    /// The named options that are read are also appended to `text`, quoted as for a shell.
    void transcribe_to(std::string& text) { transcript_ = &text; }

    /// Stores what was typed for a row. Throws Error if that is really the next option.
    void take(const Row& row, const std::string& text) const;

    [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

    /// Reads options that are quoted as for a shell. Throws Error.
    /// What is `additional` may rely on options that were given before.
    void parse(std::string_view text, bool additional = false) const;

private:
    Row& add(Row::Kind kind, const char* name, const char* form, const std::string& help,
             std::function<void(const std::string&)> store);

    std::string heading_ = "Options";
    std::vector<Row> rows_;
    std::string* transcript_ = nullptr;
};

struct Subcommand {
    std::string name;
    std::string help;
    OptionTable options;
    std::function<int()> run; ///< Returns the exit status.
};

struct CommandLine {
    std::string description;
    std::string footer;
    std::string version;
    std::vector<Subcommand> subcommands;

    /// Runs the subcommand that the arguments name, or prints the help. Throws Error.
    int dispatch(int argc, const char* const* argv) const;
};

} // namespace lcdsim::detail
