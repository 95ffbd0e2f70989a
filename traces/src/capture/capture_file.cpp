#include "capture/capture_file.hpp"

#include <deque>
#include <filesystem>
#include <fstream>
#include <utility>

namespace lcdsim::detail::capture {

class CaptureFile::Pipe {
public:
    explicit Pipe(const std::string& path) : bytes_{file_source(path)} {}

    /// Empty once no more can be kept.
    std::optional<std::string_view> kept_block(std::size_t index) {
        if (index == kept_.size() && keeping_ &&
            index < max_kept_of_pipe / ByteSource::block_size) {
            kept_.emplace_back(bytes_->next_block());
        }
        return index < kept_.size() ? std::optional<std::string_view>{kept_[index]} : std::nullopt;
    }

    /// The next block after those that were kept, which are lost.
    std::string_view further_block() {
        keeping_ = false;
        kept_.clear();
        return bytes_->next_block();
    }

    [[nodiscard]] InputProgress progress() const { return bytes_->progress(); }
    [[nodiscard]] bool keeping() const { return keeping_; }
    void stop_keeping() { keeping_ = false; }

private:
    std::unique_ptr<ByteSource> bytes_;
    std::deque<std::string> kept_;
    bool keeping_ = true;
};

class CaptureFile::PipeSource final : public ByteSource {
public:
    enum class Reach : std::uint8_t { kept_part, all };

    PipeSource(std::shared_ptr<Pipe> pipe, Reach reach) : pipe_{std::move(pipe)}, reach_{reach} {}

    std::string_view next_block() override {
        if (const std::optional<std::string_view> block = pipe_->kept_block(index_)) {
            ++index_;
            return *block;
        }
        return reach_ == Reach::all ? pipe_->further_block() : std::string_view{};
    }

    [[nodiscard]] InputProgress progress() const override { return pipe_->progress(); }

private:
    std::shared_ptr<Pipe> pipe_;
    Reach reach_;
    std::size_t index_ = 0;
};

CaptureFile::CaptureFile(std::string path) : name_{std::move(path)} {
    std::error_code not_regular;
    size_ = std::filesystem::file_size(name_, not_regular);
    if (not_regular) {
        size_ = 0;
        pipe_ = std::make_shared<Pipe>(name_);
    }
}

CaptureFile::CaptureFile(std::string name, std::string_view bytes)
    : name_{std::move(name)}, memory_{bytes}, size_{bytes.size()} {}

std::string CaptureFile::bytes_at(std::uint64_t offset, std::size_t count) const {
    if (offset >= size_) {
        return {};
    }
    if (memory_) {
        return std::string{memory_->substr(offset, count)};
    }
    std::string bytes(count, '\0');
    std::ifstream file{name_, std::ios::binary};
    file.seekg(static_cast<std::streamoff>(offset));
    file.read(bytes.data(), static_cast<std::streamsize>(count));
    bytes.resize(static_cast<std::size_t>(file.gcount()));
    return bytes;
}

std::unique_ptr<ByteSource> CaptureFile::read() const {
    if (pipe_) {
        return std::make_unique<PipeSource>(pipe_, PipeSource::Reach::all);
    }
    return memory_ ? memory_source(*memory_) : file_source(name_);
}

std::unique_ptr<ByteSource> CaptureFile::read_again() const {
    if (!pipe_) {
        return read();
    }
    return pipe_->keeping() ? std::make_unique<PipeSource>(pipe_, PipeSource::Reach::kept_part)
                            : nullptr;
}

void CaptureFile::stop_keeping() {
    if (pipe_) {
        pipe_->stop_keeping();
    }
}

} // namespace lcdsim::detail::capture
