#include "output/output_file.hpp"

#include "output/gzip_packer.hpp"
#include "text/text.hpp"

#include <system_error>
#include <utility>

namespace lcdsim::detail {
namespace {

constexpr std::size_t block_size = std::size_t{64} * 1024;

posix::File open_output(const OutputPath& place) {
    if (place.descriptor) {
        return posix::File::duplicate(*place.descriptor);
    }
    return place.is_direct ? posix::File::open_to_write(place.target)
                           : posix::File::unnamed_in(place.target.parent_path());
}

} // namespace

Compression compression_for(std::string_view path) {
    const bool packed = lower_case(std::filesystem::path{path}.extension().string()) == ".gz";
    return packed ? Compression::gzip : Compression::none;
}

template <typename Operation>
void OutputFile::attempt(Operation operation) {
    try {
        if (origin_.is_this_process()) {
            operation();
        }
    } catch (const std::system_error& error) {
        file_.reset();
        fail_to_write(path_, error.code().message());
    }
}

OutputFile::OutputFile(std::string path, Compression compression)
    : path_{std::move(path)}, place_{examine_output(path_)},
      packer_{compression == Compression::gzip ? std::make_unique<GzipPacker>() : nullptr} {
    attempt([this] { file_.emplace(open_output(place_)); });
}

OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view bytes) {
    if (!file_) {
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
    if (!file_) {
        fail_to_write(path_, "the file is closed");
    }
    pass_on(buffer_, true);
    attempt([this] { is_direct() ? file_->close() : file_->put_at(place_.target); });
    file_.reset();
}

void OutputFile::pass_on(std::string_view bytes, bool is_last) {
    attempt([&] { file_->write(packer_ ? packer_->pack(bytes, is_last) : bytes); });
}

void write_file(const std::string& path, std::string_view bytes, Compression compression) {
    OutputFile file{path, compression};
    file.write(bytes);
    file.commit();
}

} // namespace lcdsim::detail
