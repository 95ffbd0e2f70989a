// The members of a zip archive, streamed through libzip.
#pragma once

#include "capture/capture_file.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail::capture {

/// libzip holds the whole directory in memory, at several times this size.
inline constexpr std::uint64_t max_zip_directory = std::uint64_t{16} << 20;

/// Whether the library was built with libzip.
bool can_read_zip();

/// Every member throws Error, without a place, for an archive that is damaged.
class ZipArchive {
public:
    struct Member {
        std::string name;
        std::uint64_t size = 0; ///< Unpacked.
        std::uint64_t index = 0;
    };

    explicit ZipArchive(const CaptureFile& file);
    ZipArchive(const ZipArchive&) = delete;
    ZipArchive& operator=(const ZipArchive&) = delete;
    ~ZipArchive();

    [[nodiscard]] const std::vector<Member>& members() const { return members_; }

    /// Makes read() give this member from its start.
    void open(const Member& member);

    /// Returns how many bytes it gave, which is 0 only at the member's end.
    std::size_t read(char* bytes, std::size_t count);

private:
    struct Handles;

    std::unique_ptr<Handles> handles_;
    std::vector<Member> members_;
};

} // namespace lcdsim::detail::capture
