// The bytes of a file or of memory, unpacked if they are gzip.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace lcdsim::detail {

/// How far reading has come, in bytes as they are stored.
struct InputProgress {
    std::uint64_t consumed = 0;
    std::uint64_t total = 0; ///< 0 if it is not known, as for a pipe.
};

class ByteSource {
public:
    static constexpr std::size_t block_size = std::size_t{64} * 1024;

    ByteSource() = default;
    ByteSource(const ByteSource&) = delete;
    ByteSource& operator=(const ByteSource&) = delete;
    virtual ~ByteSource() = default;

    /// The next `block_size` bytes, fewer only at the end. Valid until the next call. Throws Error.
    virtual std::string_view next_block() = 0;

    [[nodiscard]] virtual InputProgress progress() const = 0;

    /// Whether the bytes ended where their container says that more must follow.
    [[nodiscard]] virtual bool cut_off() const { return false; }

    /// Looks some way ahead for a checksum, and throws Error if it is wrong. Ends the reading.
    virtual void verify() {}
};

/// Throws Error.
std::unique_ptr<ByteSource> file_source(const std::string& path);

/// The bytes must outlive the source.
std::unique_ptr<ByteSource> memory_source(std::string_view bytes);

bool is_gzip(std::string_view first_block);

/// Unpacks `packed`, from which `first_block` was the last to be taken.
std::unique_ptr<ByteSource> gunzip(std::string name, std::unique_ptr<ByteSource> packed,
                                   std::string_view first_block);

} // namespace lcdsim::detail
