#include "capture/fst_source.hpp"

#include "posix/process.hpp"

#include <lcdsim/types.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>

namespace lcdsim::detail::capture {
namespace {

/// How long fst2vcd may send nothing. Some damage makes it loop for ever.
std::chrono::seconds timeout_for(std::uint64_t file_size) {
    constexpr std::uint64_t least = 5;
    constexpr std::uint64_t most_added = 55;
    return std::chrono::seconds{least + std::min(file_size >> 20, most_added)};
}

class FstSource final : public ByteSource {
public:
    explicit FstSource(const CaptureFile& file)
        : path_{file.name()}, timeout_{timeout_for(file.size())} {
        try {
            converter_.emplace(
                fmt::format("ulimit -c 0; ulimit -v {}; ulimit -f {}; exec fst2vcd -f \"$0\"",
                            max_fst_memory / 1024, max_fst_memory / 512),
                path_);
        } catch (const std::system_error& error) {
            fail(fmt::format("fst2vcd cannot be started: {}", error.code().message()));
        }
    }

    std::string_view next_block() override {
        std::size_t count = 0;
        while (count < block_.size() && converter_) {
            const std::optional<std::size_t> more =
                converter_->output().read(&block_[count], block_.size() - count, timeout_);
            if (!more) {
                fail(fmt::format(
                    "fst2vcd sent nothing for {} s, so the FST dump is damaged or too large",
                    timeout_.count()));
            }
            count += *more;
            if (*more == 0) {
                check_exit();
            }
        }
        consumed_ += count;
        return {block_.data(), count};
    }

    [[nodiscard]] InputProgress progress() const override { return {consumed_, 0}; }

private:
    void check_exit() {
        constexpr int command_not_found = 127;
        const std::optional<int> status = converter_->wait();
        converter_.reset();
        if (status == command_not_found) {
            fail("is an FST dump, which is read with fst2vcd; install GTKWave, or dump a VCD");
        }
        if (status != 0) {
            fail(
                fmt::format("fst2vcd failed, so the FST dump is damaged, or needs more memory than "
                            "the limit of {} GiB",
                            max_fst_memory >> 30));
        }
    }

    [[noreturn]] void fail(std::string_view cause) const {
        throw Error{fmt::format("{}: {}", path_, cause)};
    }

    std::string path_;
    std::chrono::seconds timeout_;
    std::optional<posix::ChildProcess> converter_; ///< Empty once it has ended.
    std::uint64_t consumed_ = 0;
    std::array<char, block_size> block_{};
};

} // namespace

std::unique_ptr<ByteSource> fst_as_vcd(const CaptureFile& file) {
    check_fst_blocks(file);
    if (file.memory()) {
        throw Error{
            fmt::format("{}: is an FST dump, which can be read from a file only", file.name())};
    }
    return std::make_unique<FstSource>(file);
}

} // namespace lcdsim::detail::capture
