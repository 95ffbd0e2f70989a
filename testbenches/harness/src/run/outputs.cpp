#include "run/outputs.hpp"

#include "causes/diagnosis.hpp"
#include "output/console.hpp"
#include "output/output_file.hpp"
#include "posix/signals.hpp"
#include "text/out_of_memory.hpp"
#include "text/text.hpp"

#include <algorithm>

namespace lcdsim::detail {
Outputs::Outputs(const DeviceLink& device, const HarnessOptions& options)
    : chip_(device.chip), options_(options), files_(with_anchored_paths(options.outputs)),
      scale_(to_scale(options.outputs)) {
    check_outputs(options);
    const std::string& name =
        options.sign_off.label.empty() ? options.input : options.sign_off.label;
    claim_.emplace(paths_of(options.outputs), name.empty() ? device.name : name);
    try {
        open_streams(device);
        window_ = options.window.shown ? open_window(device, options) : nullptr;
    } catch (...) {
        discard_streams();
        throw;
    }
}

Outputs::~Outputs() {
    discard_streams();
    if (!origin_.is_this_process()) {
        static_cast<void>(window_.release()); // Its thread stayed with the parent.
    }
}

bool Outputs::has_files() const {
    const std::vector<std::string> paths = paths_of(files_);
    return std::any_of(paths.begin(), paths.end(), [](const auto& path) { return !path.empty(); });
}

void Outputs::finish(RunInfo& run) {
    if (!origin_.is_this_process()) {
        return;
    }
    write_files(run);
    claim_.reset();
    attempt([&] { print_summary(run); });
    if (window_) {
        window_->end(judge(*chip_, run).passed);
    }
    if (failure_) {
        throw Error{*failure_};
    }
}

void Outputs::save_picture(const Chip& settled, const std::string& path) const {
    const bool as_dots = path.size() >= 4 && lower_case(path.substr(path.size() - 4)) == ".pgm";
    check_outputs({path}, {options_.input, options_.expect});
    write_file(path, as_dots ? to_pgm(settled.dots()) : to_png(settled.picture(), scale()),
               compression_for(path));
}

void Outputs::open_streams(const DeviceLink& device) {
    const OutputOptions& files = files_;
    if (!files.vcd.empty()) {
        waveform_.emplace(device, files.vcd, to_waveform_options(files, chip_->geometry()));
    }
    if (!files.listing.empty()) {
        listing_.emplace(*chip_, files.listing);
    }
    if (!files.record.empty()) {
        recorder_.emplace(*chip_, files.record, options_.settings);
    }
    if (!files.animation.empty()) {
        animation_.emplace(*chip_);
    }
    if (!files.html.empty()) {
        page_.emplace(*chip_);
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

void Outputs::write_files(RunInfo& run) {
    const auto close = [this](auto& stream) {
        if (stream) {
            attempt([&] { stream->close(); });
            stream.reset();
        }
    };
    const auto save = [this](const std::string& path, const std::function<std::string()>& bytes) {
        if (!path.empty()) {
            attempt([&] { write_file(path, bytes(), compression_for(path)); });
        }
    };
    if (waveform_ && run.diagnosis && run.diagnosis->first_transfer) {
        waveform_->open_at(run.diagnosis->first_transfer->from, run.diagnosis->first_transfer->to);
    }
    close(waveform_);
    close(listing_);
    close(recorder_);

    const OutputOptions& files = files_;
    // The slow one first, so that the reports can tell if a signal has cut it short.
    if (animation_) {
        save(files.animation, [&] { return animation_->to_apng(scale()); });
    }
    run.interrupted |= posix::caught_signal() != 0;
    save(files.report, [&] { return json_report(*chip_, run); });
    save(files.junit, [&] { return junit_report(*chip_, run); });
    save(files.dots, [&] { return to_pgm(chip_->dots()); });
    save(files.png, [&] { return to_png(chip_->picture(), scale()); });
    if (page_) {
        save(files.html, [&] { return page_->page(run); });
    }
}

void Outputs::print_summary(const RunInfo& run) const {
    const OutputOptions& wishes = options_.outputs;
    const Console console = Console::beside(paths_of(wishes));
    if (wishes.picture.value_or(console.has_colour() && !wishes.quiet)) {
        console.print(to_terminal(chip_->picture(), console.columns()));
    }
    // A failure to write is the one message on standard error.
    if (wishes.quiet || failure_) {
        return;
    }
    if (options_.print) {
        options_.print(text_report(*chip_, run));
    } else {
        console.print(text_report(*chip_, run,
                                  console.has_colour() ? TextStyle::coloured : TextStyle::plain));
    }
}

void Outputs::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        failure_ = failure_.value_or(error.what());
    } catch (const std::bad_alloc&) {
        failure_ = failure_.value_or(OutOfMemory{}.what());
    }
}

} // namespace lcdsim::detail
