#include "causes/image_file.hpp"

#include "figures/numbers.hpp"
#include "input/byte_source.hpp"
#include "text/out_of_memory.hpp"
#include "text/text.hpp"

#include <fmt/core.h>
#include <png.h>

#include <array>
#include <cctype>
#include <csetjmp>
#include <cstring>

namespace lcdsim::detail {
namespace {

// The largest glass at the largest scale has fewer pixels, and as a binary PPM fewer bytes.
constexpr std::uint64_t most_pixels = 1U << 24;
constexpr std::size_t most_file_bytes = 1U << 26;

std::string read_whole(const std::string& path) {
    std::unique_ptr<ByteSource> source = file_source(path);
    std::string_view block = source->next_block();
    if (is_gzip(block)) {
        source = gunzip(path, std::move(source), block);
        block = source->next_block();
    }
    std::string bytes;
    for (; !block.empty(); block = source->next_block()) {
        if (bytes.append(block).size() > most_file_bytes) {
            throw Error{fmt::format("{}: it is larger than the limit of {} MiB for a picture", path,
                                    most_file_bytes >> 20)};
        }
    }
    return bytes;
}

Picture white_picture(std::uint64_t width, std::uint64_t height) {
    if (width == 0 || height == 0 || width * height > most_pixels) {
        throw Error{fmt::format("no glass has {} x {} pixels", width, height)};
    }
    return {static_cast<int>(width), static_cast<int>(height),
            std::vector<std::uint8_t>(3 * width * height, 0xFF)};
}

/// It uses libpng's full interface, since the simplified one garbles interlaced 16-bit pictures.
class PngReader {
public:
    explicit PngReader(std::string_view bytes) : rest_{bytes} {}
    PngReader(const PngReader&) = delete;
    PngReader& operator=(const PngReader&) = delete;
    ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

    Picture read() {
        guarded([&] {
            png_set_read_fn(png_, this, take_bytes);
            png_read_info(png_, info_);
        });
        Picture picture =
            white_picture(png_get_image_width(png_, info_), png_get_image_height(png_, info_));
        guarded([&] {
            const png_color_16 backdrop{0, 0xFF, 0xFF, 0xFF, 0xFF};
            png_set_expand(png_);
            png_set_scale_16(png_);
            png_set_gray_to_rgb(png_);
            png_set_alpha_mode_fixed(png_, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
            png_set_background_fixed(png_, &backdrop, PNG_BACKGROUND_GAMMA_SCREEN, 0, 0);
            int passes = png_set_interlace_handling(png_);
            for (png_read_update_info(png_, info_); passes > 0; --passes) {
                for (int row = 0; row < picture.height; ++row) {
                    png_read_row(png_, &picture.rgb[at(3 * row * picture.width)], nullptr);
                }
            }
        });
        return picture;
    }

private:
    /// libpng leaves `calls` by a jump if it fails, so they may own nothing.
    template <typename Calls>
    void guarded(Calls calls) {
        if (info_ == nullptr) {
            throw OutOfMemory{};
        }
        if (setjmp(png_jmpbuf(png_)) != 0) { // NOLINT(cert-err52-cpp): libpng has no other way.
            throw Error{fmt::format("the PNG is damaged: {}", failure_.data())};
        }
        calls();
    }

    static void take_bytes(png_struct* png, png_byte* bytes, std::size_t count) {
        std::string_view& rest = static_cast<PngReader*>(png_get_io_ptr(png))->rest_;
        if (count > rest.size()) {
            png_error(png, "it is cut off");
        }
        std::memcpy(bytes, take(rest, count).data(), count);
    }

    [[noreturn]] static void fail(png_struct* png, const char* cause) {
        auto& failure = static_cast<PngReader*>(png_get_error_ptr(png))->failure_;
        std::string_view{cause}.copy(failure.data(), failure.size() - 1);
        png_longjmp(png, 1);
    }

    static void ignore(png_struct* /*png*/, const char* /*warning*/) {}

    std::string_view rest_;
    std::array<char, 80> failure_{};
    png_struct* png_ = png_create_read_struct(PNG_LIBPNG_VER_STRING, this, fail, ignore);
    png_info* info_ = png_create_info_struct(png_);
};

/// The three Netpbm formats, each in its plain and its binary form.
class NetpbmReader {
public:
    explicit NetpbmReader(std::string_view bytes)
        : rest_{bytes.substr(2)}, binary_{bytes[1] > '3'}, format_{static_cast<Format>(
                                                               (bytes[1] - '1') % 3)} {}

    ImageFile read() {
        const unsigned width = number();
        ImageFile file{white_picture(width, number())};
        const unsigned max = format_ == Format::bitmap ? 1 : number();
        if (max == 0) {
            throw Error{"its maxval is 0"};
        }
        if (binary_) {
            next_byte();
        }
        file.gray_max = format_ == Format::graymap ? static_cast<int>(max) : 0;
        std::uint8_t level = 0;
        for (std::size_t n = 0; n < file.picture.rgb.size(); ++n) {
            if (format_ == Format::pixmap || n % 3 == 0) {
                const unsigned value =
                    format_ == Format::bitmap ? 1 - next_bit(n / 3 % width) : next_sample(max);
                level = byte((value * 0xFF + max / 2) / max);
            }
            file.picture.rgb[n] = level;
        }
        return file;
    }

private:
    enum class Format : std::uint8_t { bitmap, graymap, pixmap };

    unsigned next_byte() {
        if (rest_.empty()) {
            throw Error{"the picture is cut off"};
        }
        const auto value = byte(rest_.front());
        rest_.remove_prefix(1);
        return value;
    }

    /// After any blanks and comments.
    unsigned first_digit() {
        unsigned next = next_byte();
        for (bool in_comment = false;
             in_comment || next == '#' || std::isspace(static_cast<int>(next)) != 0;
             next = next_byte()) {
            in_comment = next == '#' || (in_comment && next != '\n' && next != '\r');
        }
        if (next - '0' > 9) {
            throw Error{"the picture is damaged: a number was expected"};
        }
        return next - '0';
    }

    unsigned number() {
        unsigned value = first_digit();
        while (!rest_.empty() && std::isdigit(byte(rest_.front())) != 0) {
            value = value * 10 + next_byte() - '0';
            if (value > 0xFFFF) {
                throw Error{"the picture is damaged: a number is above 65535"};
            }
        }
        return value;
    }

    unsigned checked(unsigned value, unsigned max) const {
        if (value > max) {
            throw Error{
                fmt::format("the picture is damaged: {} is above its maxval of {}", value, max)};
        }
        return value;
    }

    unsigned next_bit(std::size_t column) {
        if (!binary_) {
            return checked(first_digit(), 1);
        }
        bits_ = column % 8 == 0 ? next_byte() : bits_ << 1;
        return bits_ >> 7 & 1;
    }

    unsigned next_sample(unsigned max) {
        const unsigned high = binary_ && max > 0xFF ? next_byte() << 8 : 0;
        return checked(binary_ ? high | next_byte() : number(), max);
    }

    std::string_view rest_;
    bool binary_;
    Format format_;
    unsigned bits_ = 0;
};

} // namespace

ImageFile decode_image(std::string_view bytes) {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    bytes.remove_prefix(bytes.substr(0, 3) == byte_order_mark ? 3 : 0);
    if (bytes.substr(0, 4) == "\x89PNG") {
        return {PngReader{bytes}.read()};
    }
    if (bytes.size() > 2 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '6') {
        return NetpbmReader{bytes}.read();
    }
    throw Error{"it is no PNG, PBM, PGM or PPM picture; save it as one of those"};
}

ImageFile read_image(const std::string& path) {
    const std::string bytes = read_whole(path);
    try {
        return decode_image(bytes);
    } catch (const Error& error) {
        throw Error{path + ": " + error.what()};
    }
}

} // namespace lcdsim::detail
