// The one place where files are written.
#pragma once

#include "output/output_path.hpp"
#include "posix/process.hpp"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail {

class GzipPacker;

enum class Compression : std::uint8_t { none, gzip };

/// Compression::gzip for a name that ends in ".gz".
Compression compression_for(std::string_view path);

/// A buffered file that appears whole or not at all: it has no name until commit(). Devices, pipes
/// and "-" (standard output) are written directly. A forked child's copy writes nothing. Every
/// failure throws Error and names the path.
class OutputFile {
public:
    explicit OutputFile(std::string path, Compression compression = Compression::none);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    /// Without commit(), leaves whatever was at the path before.
    ~OutputFile();

    [[nodiscard]] const std::string& path() const { return path_; }

    /// Whether the bytes go straight to a device or a pipe.
    [[nodiscard]] bool is_direct() const { return place_.is_direct; }

    void write(std::string_view bytes);

    /// Puts the file in place. Nothing may be written afterwards.
    void commit();

private:
    void pass_on(std::string_view bytes, bool is_last);

    /// Runs an operation on the file, and closes the file if that fails.
    template <typename Operation>
    void attempt(Operation operation);

    std::string path_;
    OutputPath place_;
    posix::Origin origin_;
    std::optional<posix::File> file_; ///< Empty once it is closed.
    std::string buffer_;
    std::unique_ptr<GzipPacker> packer_;
};

/// Writes a whole file as OutputFile does.
void write_file(const std::string& path, std::string_view bytes,
                Compression compression = Compression::none);

/// Throws Error, and touches nothing, if an output cannot be written, is one of the inputs or is
/// named twice. Empty paths are passed over.
void check_outputs(const std::vector<std::string>& outputs,
                   const std::vector<std::string>& inputs = {});

} // namespace lcdsim::detail
