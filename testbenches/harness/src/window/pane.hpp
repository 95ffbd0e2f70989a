// One SDL2 window. Only the thread that draws may touch it.
#pragma once

#include "window/canvas.hpp"
#include "window/sdl.hpp"

namespace lcdsim::detail {

class Pane {
public:
    /// Opens to the right of `neighbour`, which may be null. Throws Error.
    Pane(const Sdl& sdl, std::string name, Scene first, int scale, const Pane* neighbour);
    Pane(const Pane&) = delete;
    Pane& operator=(const Pane&) = delete;
    ~Pane();

    [[nodiscard]] bool has_id(Uint32 id) const { return sdl_.window_id(window_) == id; }
    [[nodiscard]] Time frame_period() const { return scene_.frame_period; }

    /// Takes the scene, and leaves the old one's memory in its place.
    void exchange(Scene& scene);

    /// Has the next draw() paint, even if nothing has changed.
    void invalidate() { outdated_ = true; }

    /// Returns false if the window is gone.
    bool draw(Time time, const Pace& pace);

    /// Writes the picture to a new file in the current folder, and tells how that went.
    void save();

private:
    void present(const Caption& caption);

    const Sdl& sdl_;
    std::string name_;
    int scale_; ///< Of a saved picture.
    Scene scene_;
    Canvas canvas_;
    SDL_Window* window_ = nullptr;
    int width_;
    bool outdated_ = true;
    bool had_x_error_ = false;
    std::string title_;
    WallClock::time_point titled_at_;
    std::string note_;
    WallClock::time_point note_ends_;
};

} // namespace lcdsim::detail
