// The only file that sees CLI11.
#include "options/command_line.hpp"

#include "output/console.hpp"
#include "text/text.hpp"

#include <lcdsim/types.hpp>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/core.h>

namespace lcdsim::detail {
namespace {

using Row = OptionTable::Row;

std::string quoted_for_shell(const std::string& text) {
    if (!text.empty() && text.find_first_of(" \t\n'\"#$&;<>|*?()") == std::string::npos) {
        return text;
    }
    const char quote = text.find('\'') == std::string::npos ? '\'' : '"';
    return quote + text + quote;
}

CLI::Option* declare(CLI::App& app, const OptionTable& table, const Row& row) {
    const auto store_each = [&](const CLI::results_t& texts) {
        for (const std::string& text : texts) {
            table.take(row, text);
        }
        return true;
    };
    if (row.kind == Row::Kind::flag) {
        return app.add_flag_callback(
            row.name, [&] { table.take(row, {}); }, row.help);
    }
    CLI::Option* const option = app.add_option(row.name, store_each, row.help)->type_name(row.form);
    switch (row.kind) {
    case Row::Kind::file:
        return option->check(
            [](const std::string& text) { return text.empty() ? "the name is empty" : ""; });
    case Row::Kind::list: return option->take_all()->delimiter(',');
    case Row::Kind::repeated: return option->take_all();
    case Row::Kind::input: return option->required();
    case Row::Kind::inputs:
        return option->required()->expected(1, -1)->allow_extra_args()->take_all();
    default: return option->take_last();
    }
}

void declare(CLI::App& app, const OptionTable& table, bool additional = false) {
    for (const Row& row : table.rows()) {
        CLI::Option* const option = declare(app, table, row)->group(row.heading);
        if (!row.needs.empty() && !additional) {
            option->needs(row.needs);
        }
    }
}

Error refusal(const CLI::ParseError& error, const std::string& subcommand) {
    return Error{
        fmt::format("{}; `lcdsim {} --help` lists what is accepted", error.what(), subcommand)};
}

int print(const std::string& text) {
    Console::beside({}).print(text);
    return 0;
}

} // namespace

Row& OptionTable::add(Row::Kind kind, const char* name, const char* form, const std::string& help,
                      std::function<void(const std::string&)> store) {
    return rows_.emplace_back(Row{kind, name, form, help, heading_, std::move(store)});
}

Row& OptionTable::file(const char* name, const char* form, std::string& path,
                       const std::string& help) {
    Row& row = value(name, form, path, help);
    row.kind = Row::Kind::file;
    return row;
}

Row& OptionTable::repeated(const char* name, const char* form, Texts& target,
                           const std::string& help) {
    return add(Row::Kind::repeated, name, form, help,
               [&target](const std::string& text) { target.push_back(text); });
}

Row& OptionTable::list(const char* name, const char* form, Texts& target, const std::string& help) {
    Row& row = repeated(name, form, target, help);
    row.kind = Row::Kind::list;
    return row;
}

Row& OptionTable::input(const char* name, std::string& path, const std::string& help) {
    return add(Row::Kind::input, name, "", help + "; - is standard input",
               [&path](const std::string& text) { path = text == "-" ? "/dev/stdin" : text; });
}

Row& OptionTable::inputs(const char* name, Texts& paths, const std::string& help) {
    Row& row = repeated(name, "", paths, help);
    row.kind = Row::Kind::inputs;
    return row;
}

void OptionTable::take(const Row& row, const std::string& text) const {
    if (row.kind == Row::Kind::input || row.kind == Row::Kind::inputs) {
        row.store(text);
        return;
    }
    const std::string_view name = split(row.name, ',').back();
    for (const Row& other : rows_) {
        for (const std::string_view next : split(other.name, ',')) {
            if (next.front() == '-' && next == text.substr(0, text.find('='))) {
                throw Error{
                    fmt::format("{0}: the option {1} stands where its {2} should; write {0} {2}",
                                name, next, row.form)};
            }
        }
    }
    row.store(text);
    if (transcript_ != nullptr) {
        *transcript_ +=
            fmt::format("{}{}{}", transcript_->empty() ? "" : " ", name,
                        row.kind == Row::Kind::flag ? "" : ' ' + quoted_for_shell(text));
    }
}

void OptionTable::parse(std::string_view text, bool additional) const {
    CLI::App app;
    app.set_help_flag();
    declare(app, *this, additional);
    try {
        app.parse(std::string{text});
    } catch (const CLI::ParseError& error) {
        throw refusal(error, "run");
    }
}

int CommandLine::dispatch(int argc, const char* const* argv) const {
    CLI::App app{description, "lcdsim"};
    app.footer(footer);
    app.set_version_flag("--version", version);
    app.require_subcommand(0, 1);
    std::vector<std::string> names;
    for (const Subcommand& subcommand : subcommands) {
        declare(*app.add_subcommand(subcommand.name, subcommand.help), subcommand.options);
        names.push_back(subcommand.name);
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::CallForHelp&) {
        return print(app.help());
    } catch (const CLI::CallForVersion&) {
        return print(version + '\n');
    } catch (const CLI::ParseError& error) {
        if (!app.get_subcommands().empty()) {
            throw refusal(error, app.get_subcommands().front()->get_name());
        }
    }
    for (const Subcommand& subcommand : subcommands) {
        if (app.got_subcommand(subcommand.name)) {
            return subcommand.run();
        }
    }
    throw Error{
        fmt::format("{}; use {}, or see `lcdsim --help`",
                    argc > 1 ? fmt::format("unknown command '{}'", argv[1]) : "no command is given",
                    one_of(names))};
}

} // namespace lcdsim::detail
