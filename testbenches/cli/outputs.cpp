#include "outputs.hpp"

#include "interrupt.hpp"
#include "output/output_file.hpp"

#include <algorithm>

namespace lcdsim::cli {
namespace {

std::vector<std::string> paths_of(const OutputOptions& files) {
    const bool has_layout = !files.vcd.empty() && !files.no_layout;
    return {files.report,    files.junit,
            files.html,      files.png,
            files.animation, files.dots,
            files.record,    files.listing,
            files.vcd,       has_layout ? Waveform::layout_path(files.vcd) : ""};
}

} // namespace

void check_outputs(const SessionOptions& options) {
    const std::vector<std::string> paths = paths_of(options.outputs);
    detail::check_outputs(paths, {options.input});
    if (std::count_if(paths.begin(), paths.end(), is_standard_output) > 1) {
        throw Error{"only one output can go to standard output; give the others a file's name"};
    }
}

Outputs::Outputs(Chip& chip, const SessionOptions& options, const Board& board, Feed feed)
    : chip_(chip), options_(options), settings_(board.plain_settings()),
      scale_(to_scale(options.outputs)) {
    try {
        open_streams(feed);
    } catch (...) {
        discard_streams();
        throw;
    }
}

Outputs::~Outputs() { discard_streams(); }

Status Outputs::finish(Time end, const Settings& details, const std::vector<std::string>& notes) {
    chip_.finish(end);
    RunInfo run{options_.input, settings_, options_.strict, interrupted(), notes};
    run.details.insert(run.details.end(), details.begin(), details.end());
    write_files(run);
    attempt([&] { print_summary(run); });
    if (failure_) {
        throw Error{*failure_};
    }
    return judge(chip_, run).passed ? Status::passed : Status::failed;
}

void Outputs::open_streams(Feed feed) {
    const OutputOptions& files = options_.outputs;
    if (!files.vcd.empty()) {
        WaveformOptions dump = to_waveform_options(files, chip_.geometry());
        dump.pins = feed == Feed::edges;
        waveform_.emplace(chip_, files.vcd, dump);
    }
    if (!files.listing.empty()) {
        listing_.emplace(chip_, files.listing);
    }
    if (!files.record.empty()) {
        recorder_.emplace(chip_, files.record, settings_);
    }
    if (!files.animation.empty()) {
        animation_.emplace(chip_);
    }
    if (!files.html.empty()) {
        page_.emplace(chip_);
    }
}

void Outputs::discard_streams() {
    const auto discard = [](auto& stream) {
        if (stream) {
            stream->discard();
        }
    };
    discard(waveform_);
    discard(listing_);
    discard(recorder_);
}

void Outputs::write_files(const RunInfo& run) {
    const auto close = [this](auto& stream) {
        if (stream) {
            attempt([&] { stream->close(); });
            stream.reset();
        }
    };
    const auto save = [this](const std::string& path, const std::function<std::string()>& bytes) {
        if (!path.empty()) {
            attempt([&] { detail::write_file(path, bytes(), detail::compression_for(path)); });
        }
    };
    close(waveform_);
    close(listing_);
    close(recorder_);

    const OutputOptions& files = options_.outputs;
    const auto scale = [&] { return scale_.value_or(readable_scale(chip_.picture())); };
    save(files.report, [&] { return json_report(chip_, run); });
    save(files.junit, [&] { return junit_report(chip_, run); });
    save(files.dots, [&] { return to_pgm(chip_.dots()); });
    save(files.png, [&] { return to_png(chip_.picture(), scale()); });
    if (animation_) {
        save(files.animation, [&] { return animation_->to_apng(scale()); });
    }
    if (page_) {
        save(files.html, [&] { return page_->page(run); });
    }
}

void Outputs::print_summary(const RunInfo& run) const {
    const OutputOptions& wishes = options_.outputs;
    const Console console = Console::beside(paths_of(wishes));
    if (wishes.picture.value_or(console.has_colour() && !wishes.quiet)) {
        console.print(to_terminal(chip_.picture(), console.columns()));
    }
    // A failure to write is the one message on standard error.
    if (!wishes.quiet && !failure_) {
        console.print(
            text_report(chip_, run, console.has_colour() ? TextStyle::coloured : TextStyle::plain));
    }
}

void Outputs::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        failure_ = failure_.value_or(error.what());
    }
}

} // namespace lcdsim::cli
