#include "window/pane.hpp"

#include <lcdsim/picture.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <utility>

namespace lcdsim::detail {
namespace {

/// The words need not change faster than they can be read.
constexpr std::chrono::milliseconds caption_period{100};

constexpr std::chrono::seconds note_lasts{4};
constexpr int gap_between_panes = 16;

std::string unused_file_name(std::string stem) {
    std::replace_if(
        stem.begin(), stem.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
    for (int number = 1;; ++number) {
        std::string name = fmt::format("{}-{}.png", stem, number);
        if (std::error_code ignored; !std::filesystem::exists(name, ignored)) {
            return name;
        }
    }
}

} // namespace

Pane::Pane(const Sdl& sdl, std::string name, Scene first, int scale, const Pane* neighbour)
    : sdl_{sdl}, name_{std::move(name)}, scale_{scale}, scene_{std::move(first)},
      width_{std::max(scale * scene_.picture.width, Canvas::least_width)} {
    const Picture& picture = scene_.picture;
    int x = SDL_WINDOWPOS_UNDEFINED;
    int y = SDL_WINDOWPOS_UNDEFINED;
    if (neighbour != nullptr) {
        sdl_.window_position(neighbour->window_, &x, &y);
        x += neighbour->width_ + gap_between_panes;
    }
    window_ = sdl_.create_window(name_.c_str(), x, y, width_,
                                 scale * picture.height + Canvas::bar_height, SDL_WINDOW_RESIZABLE);
    if (window_ == nullptr) {
        throw Error{fmt::format("--window: SDL2 could not open a window: {}", sdl_.error())};
    }
    sdl_.set_minimum_size(window_, picture.width, picture.height + Canvas::bar_height);
}

Pane::~Pane() { sdl_.destroy_window(window_); }

void Pane::exchange(Scene& scene) {
    outdated_ |= scene.picture.rgb != scene_.picture.rgb || scene.passed != scene_.passed;
    std::swap(scene, scene_);
}

bool Pane::draw(Time time, const Pace& pace) {
    const WallClock::time_point wall = WallClock::now();
    if (!note_.empty() && wall > note_ends_) {
        note_.clear();
        outdated_ = true;
    }
    const Caption caption{scene_, time, pace, note_};
    std::string title = caption.title(name_);
    const bool retitles = title != title_ && wall - titled_at_ >= caption_period;
    XlibGuard::take_error();
    if (std::exchange(outdated_, false) || retitles) {
        present(caption);
    }
    // Last, so that a program that reads the title finds the picture there too.
    if (retitles) {
        title_ = std::move(title);
        titled_at_ = wall;
        sdl_.set_title(window_, title_.c_str());
    }
    // The first error may be a late one for another window.
    outdated_ = XlibGuard::take_error();
    return !(std::exchange(had_x_error_, outdated_) && outdated_);
}

void Pane::present(const Caption& caption) {
    SDL_Surface* const surface = sdl_.window_surface(window_);
    if (surface == nullptr) {
        return;
    }
    width_ = surface->w;
    canvas_.paint(surface->w, surface->h, scene_, caption);
    sdl_.convert_pixels(surface->w, surface->h, SDL_PIXELFORMAT_RGB888, canvas_.pixels().data(),
                        surface->w * int{sizeof(Canvas::Colour)}, surface->format->format,
                        surface->pixels, surface->pitch);
    sdl_.update_surface(window_);
}

void Pane::save() {
    const std::string path = unused_file_name(name_);
    try {
        save_png(scene_.picture, path, scale_);
        note_ = "saved " + path;
    } catch (const Error& error) {
        note_ = error.what();
    }
    note_ends_ = WallClock::now() + note_lasts;
    outdated_ = true;
}

} // namespace lcdsim::detail
