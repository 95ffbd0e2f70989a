#include "picture/film.hpp"

#include <lcdsim/picture.hpp>

namespace lcdsim {

class Animation::Recorder final : public Observer {
public:
    explicit Recorder(Chip& chip) : chip_{&chip} {
        take_picture(chip.now());
        chip.attach(*this);
    }

    ~Recorder() override {
        if (chip_ != nullptr) {
            chip_->detach(*this);
        }
    }

    [[nodiscard]] std::string to_apng(int scale) {
        if (chip_ != nullptr) {
            take_picture(chip_->now());
        }
        return film_.to_apng(scale);
    }

private:
    [[nodiscard]] Interests interests() const override {
        Interests wanted;
        wanted.frames = true;
        return wanted;
    }

    void on_frame(Time time) override { take_picture(time); }
    void on_chip_destroyed() override { chip_ = nullptr; }

    void take_picture(Time time) {
        chip_->picture(picture_);
        film_.add(time, picture_);
    }

    Chip* chip_;
    Picture picture_;
    detail::Film film_;
};

Animation::Animation(Chip& chip) : recorder_{std::make_unique<Recorder>(chip)} {}
Animation::Animation(Animation&& other) noexcept = default;
Animation& Animation::operator=(Animation&& other) noexcept = default;
Animation::~Animation() = default;

std::string Animation::to_apng(int scale) const { return recorder_->to_apng(scale); }

} // namespace lcdsim
