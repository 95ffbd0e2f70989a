// `lcdsim merge`.
#include "commands.hpp"
#include "merge/regression.hpp"
#include "output/console.hpp"
#include "output/output_file.hpp"

namespace lcdsim::cli {
namespace {

struct MergeOptions {
    std::vector<std::string> inputs;
    detail::OutputOptions outputs;
};

void declare_merge(detail::OptionTable& table, MergeOptions& options) {
    table.inputs("REPORTS", options.inputs, "The JSON reports of the runs");
    table.file("--report", "F.json", options.outputs.report, "The runs, coverage and margins");
    table.file("--junit", "F.xml", options.outputs.junit, "One test case for each run");
    table.file("--html", "F.html", options.outputs.html, "The same on one page");
    table.flag("-q,--quiet", options.outputs.quiet, "Print no summary");
}

int merge_reports(const MergeOptions& options) {
    namespace merge = detail::merge;
    const detail::OutputOptions& files = options.outputs;
    detail::check_outputs(paths_of(files), options.inputs);
    detail::check_standard_output(paths_of(files));

    merge::Regression regression;
    for (const std::string& path : options.inputs) {
        regression.add(merge::read_report(path));
    }

    std::optional<Error> failure; // It costs only its own output.
    for (const auto& [path, render] : {std::pair{files.report, &merge::to_json},
                                       {files.junit, &merge::to_junit},
                                       {files.html, &merge::to_html}}) {
        try {
            if (!path.empty()) {
                detail::write_file(path, render(regression), detail::compression_for(path));
            }
        } catch (const Error& error) {
            failure = failure.value_or(error);
        }
    }
    if (failure) {
        throw Error{*failure};
    }
    if (!files.quiet) {
        detail::Console::beside(paths_of(files)).print(merge::to_text(regression));
    }
    return regression.passed() ? detail::exit_passed : detail::exit_failed;
}

} // namespace

detail::Subcommand merge_command() {
    return make_subcommand("merge", "Join the reports of a regression", merge_reports,
                           declare_merge);
}

} // namespace lcdsim::cli
