#include "script/steps.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>
#include <type_traits>

namespace lcdsim::cli {
namespace {

[[noreturn]] void fail() {
    throw Error{
        fmt::format("cannot keep a long script in a temporary file: {}", std::strerror(errno))};
}

/// Reads the alternative with this index, and moves `next` past it.
template <std::size_t Index = 0>
Step decode(std::size_t index, const char* bytes, std::size_t& next) {
    if constexpr (Index + 1 < std::variant_size_v<Step>) {
        if (index != Index) {
            return decode<Index + 1>(index, bytes, next);
        }
    }
    std::variant_alternative_t<Index, Step> step;
    static_assert(std::is_trivially_copyable_v<decltype(step)>);
    std::memcpy(static_cast<void*>(&step), bytes + next, sizeof step);
    next += sizeof step;
    return step;
}

} // namespace

void StepQueue::push(const Step& step) {
    if (bytes_.size() >= memory_) {
        spill();
    }
    bytes_.push_back(static_cast<char>(step.index()));
    std::visit(
        [this](const auto& alternative) {
            const auto* first = reinterpret_cast<const char*>(&alternative);
            bytes_.insert(bytes_.end(), first, first + sizeof alternative);
        },
        step);
}

void StepQueue::seal() {
    if (file_) {
        spill();
        if (std::fflush(file_.get()) != 0 || std::fseek(file_.get(), 0, SEEK_SET) != 0) {
            fail();
        }
    }
}

std::optional<Step> StepQueue::pop() {
    if (next_ == bytes_.size()) {
        refill();
    }
    if (bytes_.empty()) {
        return std::nullopt;
    }
    const auto index = static_cast<unsigned char>(bytes_[next_++]);
    return decode(index, bytes_.data(), next_);
}

void StepQueue::spill() {
    if (!file_) {
        file_.reset(std::tmpfile());
    }
    const std::size_t size = bytes_.size();
    if (!file_ || std::fwrite(&size, sizeof size, 1, file_.get()) != 1 ||
        std::fwrite(bytes_.data(), 1, size, file_.get()) != size) {
        fail();
    }
    bytes_.clear();
}

void StepQueue::refill() {
    next_ = 0;
    bytes_.clear();
    if (!file_) {
        return;
    }
    std::size_t size = 0;
    if (std::fread(&size, sizeof size, 1, file_.get()) == 1) {
        bytes_.resize(size);
        bytes_.resize(std::fread(bytes_.data(), 1, size, file_.get()));
    }
    if (bytes_.size() != size || std::ferror(file_.get()) != 0) {
        fail();
    }
}

} // namespace lcdsim::cli
