#include "picture/film.hpp"
#include "watch/tap.hpp"

#include <lcdsim/picture.hpp>

namespace lcdsim {

class Animation::State final : public detail::Tap {
public:
    explicit State(Chip& chip) : Tap{chip} {
        take_picture(chip.now());
        attach();
    }

    [[nodiscard]] std::string to_apng(int scale) {
        if (chip() != nullptr) {
            take_picture(chip()->now());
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

    void take_picture(Time time) {
        chip()->picture(picture_);
        film_.add(time, picture_);
    }

    Picture picture_;
    detail::Film film_;
};

Animation::Animation(Chip& chip) : state_{std::make_unique<State>(chip)} {}
Animation::Animation(Animation&& other) noexcept = default;
Animation& Animation::operator=(Animation&& other) noexcept = default;
Animation::~Animation() = default;

std::string Animation::to_apng(int scale) const { return state_->to_apng(scale); }

} // namespace lcdsim
