#include "input/byte_source.hpp"

#include "posix/file.hpp"
#include "posix/signals.hpp"
#include "text/out_of_memory.hpp"

#include <lcdsim/types.hpp>

#include <fmt/core.h>

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <filesystem>
#include <utility>

namespace lcdsim::detail {
namespace {

using Block = std::array<char, ByteSource::block_size>;

/// A stop signal ends the wait for a quiet pipe, as if its writer had closed it.
class FileSource final : public ByteSource {
public:
    explicit FileSource(std::string path) : path_{std::move(path)} {
        try {
            file_.emplace(posix::File::open_to_read(path_));
        } catch (const std::system_error& error) {
            fail(error);
        }
        std::error_code no_size;
        const std::uintmax_t size = std::filesystem::file_size(path_, no_size);
        progress_.total = no_size ? 0 : size;
    }

    std::string_view next_block() override {
        constexpr std::chrono::milliseconds signal_check_period{50};
        std::size_t count = 0;
        try {
            while (count < block_.size() && file_) {
                const std::optional<std::size_t> more =
                    file_->read(&block_[count], block_.size() - count, signal_check_period);
                count += more.value_or(0);
                if (more ? *more == 0 : posix::caught_signal() != 0) {
                    file_.reset();
                }
            }
        } catch (const std::system_error& error) {
            fail(error);
        }
        progress_.consumed += count;
        return {block_.data(), count};
    }

    [[nodiscard]] InputProgress progress() const override { return progress_; }

private:
    [[noreturn]] void fail(const std::system_error& error) const {
        throw Error{fmt::format("{}: cannot be read: {}", path_, error.code().message())};
    }

    std::string path_;
    std::optional<posix::File> file_; ///< Empty at the end.
    InputProgress progress_;
    Block block_{};
};

class MemorySource final : public ByteSource {
public:
    explicit MemorySource(std::string_view bytes) : bytes_{bytes} {}

    std::string_view next_block() override {
        const std::string_view block = bytes_.substr(consumed_, block_size);
        consumed_ += block.size();
        return block;
    }

    [[nodiscard]] InputProgress progress() const override { return {consumed_, bytes_.size()}; }

private:
    std::string_view bytes_;
    std::size_t consumed_ = 0;
};

class GzipSource final : public ByteSource {
public:
    GzipSource(std::string name, std::unique_ptr<ByteSource> packed, std::string_view first_block)
        : name_{std::move(name)}, packed_{std::move(packed)} {
        constexpr int gzip_wrapper = 16;
        if (inflateInit2(&stream_, MAX_WBITS + gzip_wrapper) != Z_OK) {
            throw OutOfMemory{};
        }
        feed(first_block);
    }

    ~GzipSource() override { inflateEnd(&stream_); }

    std::string_view next_block() override {
        stream_.next_out = reinterpret_cast<Bytef*>(block_.data());
        stream_.avail_out = block_size;
        while (stream_.avail_out > 0 && !ended_) {
            step();
        }
        return {block_.data(), block_size - stream_.avail_out};
    }

    [[nodiscard]] InputProgress progress() const override {
        const InputProgress packed = packed_->progress();
        return {packed.consumed - stream_.avail_in, packed.total};
    }

    [[nodiscard]] bool cut_off() const override { return ended_ && inside_member_; }

    void verify() override {
        constexpr int blocks_ahead = 512;
        for (int n = 0; n < blocks_ahead && !ended_; ++n) {
            next_block();
        }
    }

private:
    void feed(std::string_view block) {
        stream_.next_in = reinterpret_cast<const Bytef*>(block.data());
        stream_.avail_in = static_cast<uInt>(block.size());
    }

    void step() {
        if (stream_.avail_in == 0) {
            feed(packed_->next_block());
        }
        if (inside_member_) {
            unpack();
        } else if (stream_.avail_in == 0) {
            ended_ = true;
        } else if (*stream_.next_in == 0) { // Padding, which gzip itself allows after a member.
            ++stream_.next_in;
            --stream_.avail_in;
        } else {
            inflateReset(&stream_);
            inside_member_ = true;
        }
    }

    void unpack() {
        switch (const int status = inflate(&stream_, Z_NO_FLUSH)) {
        case Z_OK: break;
        case Z_STREAM_END: inside_member_ = false; break;
        case Z_BUF_ERROR: ended_ = true; break; // It needs input, and there is no more.
        default:
            throw Error{fmt::format("{}: the gzip data is damaged ({}); copy or pack it again",
                                    name_, stream_.msg != nullptr ? stream_.msg : zError(status))};
        }
    }

    std::string name_;
    std::unique_ptr<ByteSource> packed_;
    z_stream stream_{};
    bool inside_member_ = true;
    bool ended_ = false;
    Block block_{};
};

} // namespace

std::unique_ptr<ByteSource> file_source(const std::string& path) {
    return std::make_unique<FileSource>(path);
}

std::unique_ptr<ByteSource> memory_source(std::string_view bytes) {
    return std::make_unique<MemorySource>(bytes);
}

bool is_gzip(std::string_view first_block) { return first_block.substr(0, 2) == "\x1F\x8B"; }

std::unique_ptr<ByteSource> gunzip(std::string name, std::unique_ptr<ByteSource> packed,
                                   std::string_view first_block) {
    return std::make_unique<GzipSource>(std::move(name), std::move(packed), first_block);
}

} // namespace lcdsim::detail
