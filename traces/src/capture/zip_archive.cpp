#include "capture/zip_archive.hpp"

#include <lcdsim/types.hpp>

#include <fmt/core.h>

#ifdef LCDSIM_HAS_LIBZIP
#include <zip.h>
#endif

#include <algorithm>

namespace lcdsim::detail::capture {

#ifdef LCDSIM_HAS_LIBZIP

namespace {

[[noreturn]] void refuse_archive(std::string_view cause) {
    throw Error{fmt::format("the archive is damaged ({}); copy or save it again", cause)};
}

std::uint64_t little_endian(std::string_view bytes) {
    std::uint64_t value = 0;
    for (auto next = bytes.rbegin(); next != bytes.rend(); ++next) {
        value = value << 8 | static_cast<unsigned char>(*next);
    }
    return value;
}

/// As the record at the archive's end states it. libzip would load it before it could be asked.
std::uint64_t directory_size(const CaptureFile& file) {
    constexpr std::size_t end_record = 22;
    constexpr std::size_t locator = 20;
    constexpr std::size_t reach = locator + end_record + 0xFFFF;
    const std::string tail =
        file.bytes_at(file.size() - std::min<std::uint64_t>(file.size(), reach), reach);
    const std::size_t end = tail.rfind("PK\5\6");
    if (end == std::string::npos || tail.size() - end < end_record) {
        refuse_archive("its directory is missing, so it may have been cut off");
    }
    if (end >= locator && tail.compare(end - locator, 4, "PK\6\7") == 0) {
        const std::uint64_t zip64_record = little_endian(tail.substr(end - locator + 8, 8));
        return little_endian(file.bytes_at(std::min(zip64_record, file.size()) + 40, 8));
    }
    return little_endian(tail.substr(end + 12, 4));
}

zip_t* open_archive(const CaptureFile& file) {
    zip_error_t error;
    zip_error_init(&error);
    const std::optional<std::string_view> bytes = file.memory();
    zip_source_t* const source =
        bytes ? zip_source_buffer_create(bytes->data(), bytes->size(), 0, &error)
              : zip_source_file_create(file.name().c_str(), 0, -1, &error);
    zip_t* const archive =
        source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, &error) : nullptr;
    const std::string cause = zip_error_strerror(&error);
    zip_error_fini(&error);
    if (archive == nullptr) {
        zip_source_free(source);
        refuse_archive(cause);
    }
    return archive;
}

} // namespace

struct ZipArchive::Handles {
    std::unique_ptr<zip_t, void (*)(zip_t*)> archive{nullptr, zip_discard};
    std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> member{nullptr, zip_fclose};
    std::uint64_t left = 0; ///< Of the member's stated size.
};

bool can_read_zip() { return true; }

ZipArchive::ZipArchive(const CaptureFile& file) : handles_{std::make_unique<Handles>()} {
    if (directory_size(file) > max_zip_directory) {
        throw Error{fmt::format("the archive's directory is larger than the limit of {} MiB",
                                max_zip_directory >> 20)};
    }
    handles_->archive.reset(open_archive(file));
    zip_t* const archive = handles_->archive.get();
    const auto count = static_cast<zip_uint64_t>(zip_get_num_entries(archive, 0));
    for (zip_uint64_t index = 0; index < count; ++index) {
        zip_stat_t stat;
        if (zip_stat_index(archive, index, ZIP_FL_ENC_RAW, &stat) != 0 || stat.name == nullptr) {
            refuse_archive(zip_strerror(archive));
        }
        // Other methods may ask for any amount of memory.
        if ((stat.comp_method != ZIP_CM_STORE && stat.comp_method != ZIP_CM_DEFLATE) ||
            stat.encryption_method != ZIP_EM_NONE) {
            throw Error{"the archive is encrypted, or packed with another method than deflate"};
        }
        members_.push_back({stat.name, stat.size, index});
    }
}

void ZipArchive::open(const Member& member) {
    handles_->member.reset(zip_fopen_index(handles_->archive.get(), member.index, 0));
    handles_->left = member.size;
    if (!handles_->member) {
        refuse_archive(zip_strerror(handles_->archive.get()));
    }
}

std::size_t ZipArchive::read(char* bytes, std::size_t count) {
    const zip_int64_t result = zip_fread(handles_->member.get(), bytes, count);
    if (result < 0) {
        refuse_archive(zip_file_strerror(handles_->member.get()));
    }
    const auto given = static_cast<std::size_t>(result);
    if (given > handles_->left || (given == 0 && handles_->left > 0)) {
        refuse_archive("a member is not of its stated size");
    }
    handles_->left -= given;
    return given;
}

#else

struct ZipArchive::Handles {};

bool can_read_zip() { return false; }

// sigrok's VCD writer gives the channels each other's levels if some are disabled.
ZipArchive::ZipArchive(const CaptureFile&) {
    throw Error{"is a zip archive, and this lcdsim was built without libzip; build it again with "
                "libzip installed, or convert a sigrok session with: sigrok-cli -i FILE.sr -O csv "
                "-o FILE.csv"};
}

// Never called, since no archive can be made.
void ZipArchive::open(const Member&) {}
std::size_t ZipArchive::read(char*, std::size_t) { return 0; }

#endif

ZipArchive::~ZipArchive() = default;

} // namespace lcdsim::detail::capture
