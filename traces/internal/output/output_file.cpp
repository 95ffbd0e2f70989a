#include "output/output_file.hpp"

#include "output/gzip_packer.hpp"
#include "output/output_path.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

namespace lcdsim::detail {
namespace {

constexpr std::size_t block_size = std::size_t{64} * 1024;

/// Creates a file that nobody else has, with the permissions that `target` has or would get.
int create_beside(const std::filesystem::path& target, std::string& name) {
    static std::atomic<unsigned> serial{0};
    constexpr mode_t read_write_for_all = 0666;
    constexpr mode_t permission_bits = 0777;

    int descriptor = -1;
    do {
        name = target.parent_path() / fmt::format(".lcdsim-{}-{}.tmp", ::getpid(), serial++);
        descriptor =
            ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, read_write_for_all);
    } while (descriptor < 0 && errno == EEXIST);

    if (struct stat old{}; descriptor >= 0 && ::stat(target.c_str(), &old) == 0) {
        ::fchmod(descriptor, old.st_mode & permission_bits);
    }
    return descriptor;
}

} // namespace

Compression compression_for(std::string_view path) {
    const bool packed = lower_case(std::filesystem::path{path}.extension().string()) == ".gz";
    return packed ? Compression::gzip : Compression::none;
}

OutputFile::OutputFile(std::string path, Compression compression) : path_{std::move(path)} {
    const OutputPath place = examine_output(path_);
    target_ = place.target;

    if (compression == Compression::gzip) {
        packer_ = std::make_unique<GzipPacker>();
    }

    if (place.descriptor) {
        descriptor_ = ::fcntl(*place.descriptor, F_DUPFD_CLOEXEC, 0);
    } else if (place.is_direct) {
        descriptor_ = ::open(target_.c_str(), O_WRONLY | O_CLOEXEC);
    } else {
        descriptor_ = create_beside(place.target, temporary_);
    }
    if (descriptor_ < 0) {
        fail(errno);
    }
}

OutputFile::~OutputFile() { discard(); }

void OutputFile::write(std::string_view bytes) {
    if (descriptor_ < 0) {
        fail_to_write(path_, "the file is closed");
    }
    while (buffer_.size() + bytes.size() >= block_size) {
        const std::string_view head = bytes.substr(0, block_size - buffer_.size());
        bytes.remove_prefix(head.size());
        pass_on(buffer_.empty() ? head : buffer_.append(head), false);
        buffer_.clear();
    }
    buffer_.append(bytes);
}

void OutputFile::commit() {
    if (descriptor_ < 0) {
        fail_to_write(path_, "the file is closed");
    }
    pass_on(buffer_, true);

    // Some file systems tell of a full disk only on closing.
    if (::close(std::exchange(descriptor_, -1)) != 0 ||
        (!is_direct() && std::rename(temporary_.c_str(), target_.c_str()) != 0)) {
        const int error_number = errno;
        ::unlink(temporary_.c_str());
        fail(error_number);
    }
}

void OutputFile::pass_on(std::string_view bytes, bool is_last) {
    write_raw(packer_ ? packer_->pack(bytes, is_last) : bytes);
}

void OutputFile::write_raw(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno != EINTR) {
            fail(errno);
        }
    }
}

void OutputFile::fail(int error_number) {
    discard();
    fail_to_write(path_, std::generic_category().message(error_number));
}

void OutputFile::discard() {
    if (descriptor_ >= 0) {
        ::close(std::exchange(descriptor_, -1));
        if (!is_direct()) {
            ::unlink(temporary_.c_str());
        }
    }
}

void write_file(const std::string& path, std::string_view bytes, Compression compression) {
    OutputFile file{path, compression};
    file.write(bytes);
    file.commit();
}

} // namespace lcdsim::detail
