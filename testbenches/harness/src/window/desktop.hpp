// The thread that draws all windows and reads their keys, so that they answer whatever the
// simulation is doing. The windows share one Pace, as their chips share one time.
#pragma once

#include "window/pane.hpp"
#include "window/pulse.hpp"

#include <atomic>
#include <condition_variable>
#include <list>
#include <mutex>
#include <thread>

namespace lcdsim::detail {

/// Where a simulation and the thread that draws meet for one window.
struct WindowLink {
    std::string name;
    int scale = 1;
    Pulse* pulse = nullptr;

    /// The thread is ready for another scene.
    std::atomic<bool> wants_scene{false};
    std::atomic<bool> is_open{false};

    // The desktop's lock guards the rest.
    Scene scene;
    bool has_new_scene = false; ///< The thread has not yet taken the scene.
    Time time{};                ///< Where the simulation is, or is waiting to go.
    bool has_opened = false;
    bool is_released = false; ///< The simulation has done with it.
    std::string failure;      ///< Why it could not open.
};

class Desktop {
public:
    /// The one that there is, or a new one.
    static std::shared_ptr<Desktop> get();

    Desktop() = default;
    ~Desktop();

    /// Opens a window on the link's scene. A speed or a pause applies to all. Throws Error.
    void open(const std::shared_ptr<WindowLink>& link, double speed, bool paused);

    void release(WindowLink& link);

    /// Whether throttle() may wait.
    [[nodiscard]] bool throttles() const { return throttles_; }

    /// Waits until the pace admits `time`. The simulation is known to go on until `reached`.
    void throttle(WindowLink& link, Time time, Time reached);

    /// Takes the scene, and leaves an old one's memory in its place.
    void show(WindowLink& link, Scene& scene);

    /// A stop signal ends this wait, and that of throttle().
    void wait_until_closed(const WindowLink& link);

private:
    using Lock = std::unique_lock<std::mutex>;

    struct Slot {
        std::shared_ptr<WindowLink> link;
        std::unique_ptr<Pane> pane;
    };

    // In the thread that draws.
    void run();
    void open_pane(Slot& slot, std::optional<Sdl>& sdl);
    void take_events(const Sdl& sdl);
    void press(Slot& slot, SDL_Keycode key);
    void refresh(Slot& slot);
    void close(Slot& slot);
    void on_lost();

    /// With the lock held, after any change that someone may be waiting for.
    void notify_change();

    std::list<Slot> slots_; ///< Only for the thread that draws.
    std::atomic<bool> throttles_{false};
    std::thread thread_;

    std::mutex mutex_;
    std::condition_variable changed_;
    std::list<Slot> to_open_;
    int open_count_ = 0;
    Pace pace_;
    enum class Phase : std::uint8_t { running, stopping, stopped, lost } phase_ = Phase::running;
};

} // namespace lcdsim::detail
