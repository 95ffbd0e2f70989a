// Where a capture's bytes are. They can be read more than once, even the start of a pipe.
#pragma once

#include "input/byte_source.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace lcdsim::detail::capture {

/// How much of a pipe is kept in memory for a second reading.
inline constexpr std::size_t max_kept_of_pipe = std::size_t{32} << 20;

class CaptureFile {
public:
    /// Throws Error.
    explicit CaptureFile(std::string path);

    /// The bytes must outlive the file.
    CaptureFile(std::string name, std::string_view bytes);

    /// The path, unless the bytes are in memory.
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] std::optional<std::string_view> memory() const { return memory_; }

    /// 0 for a pipe.
    [[nodiscard]] std::uint64_t size() const { return size_; }

    /// Fewer at the end, and none from a pipe.
    [[nodiscard]] std::string bytes_at(std::uint64_t offset, std::size_t count) const;

    /// All the bytes; only once. Throws Error.
    [[nodiscard]] std::unique_ptr<ByteSource> read() const;

    /// The bytes once more, or the start of a pipe. Null if that is gone.
    [[nodiscard]] std::unique_ptr<ByteSource> read_again() const;

    /// There will be no more read_again(), so a pipe's bytes need not be kept.
    void stop_keeping();

private:
    class Pipe;
    class PipeSource;

    std::string name_;
    std::optional<std::string_view> memory_;
    std::uint64_t size_ = 0;
    std::shared_ptr<Pipe> pipe_;
};

} // namespace lcdsim::detail::capture
