#include "desk.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <thread>

namespace lcdsim::test {
namespace {

Picture from_ppm(const std::string& file) {
    std::istringstream header{file};
    std::string magic;
    Picture picture;
    header >> magic >> picture.width >> picture.height;
    const std::ptrdiff_t bytes = std::ptrdiff_t{3} * picture.width * picture.height;
    if (magic != "P6" || bytes > static_cast<std::ptrdiff_t>(file.size())) {
        throw std::runtime_error{"ImageMagick gave no picture"};
    }
    picture.rgb.assign(file.end() - bytes, file.end());
    return picture;
}

std::string row_of(const Picture& picture, int y, int scale) {
    std::string row;
    for (int x = 0; x < picture.width * scale; ++x) {
        const auto pixel =
            picture.rgb.begin() + std::ptrdiff_t{3} * (y * picture.width + x / scale);
        row.append(pixel, pixel + 3);
    }
    return row;
}

} // namespace

bool eventually(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds{60};
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds{20});
    }
    return true;
}

Job::Job(const std::string& command) : process_{fork()} {
    if (process_ < 0) {
        throw std::runtime_error{"cannot start a shell"};
    }
    if (process_ == 0) {
        std::signal(SIGINT, SIG_DFL);
        execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
        _exit(127);
    }
}

Job::~Job() {
    // Xvfb needs the gentle signal to remove its socket.
    for (const int number : {SIGTERM, SIGKILL}) {
        if (is_running()) {
            signal(number);
            eventually([this] { return !is_running(); });
        }
    }
}

bool Job::is_running() {
    if (int status = 0; status_ < 0 && waitpid(process_, &status, WNOHANG) == process_) {
        status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    }
    return status_ < 0;
}

void Job::signal(int number) const { kill(process_, number); }

int Job::status() {
    if (!eventually([this] { return !is_running(); })) {
        throw std::runtime_error{"a command did not end"};
    }
    return status_;
}

Desk::Desk()
    : server_{
          "exec Xvfb -displayfd 3 -screen 0 1400x900x24 -nolisten tcp -noreset 2>/dev/null 3>'" +
          folder_ / "display" + "'"} {
    if (!eventually([this] { return read("display").find('\n') != std::string::npos; })) {
        throw std::runtime_error{"Xvfb did not start"};
    }
    display_ = ":" + std::to_string(std::stoi(read("display")));
}

// Nothing of the real desktop is to be reached. SDL2 and Xlib leak, which is not ours to mend.
std::string Desk::prelude() const {
    return "cd '" + folder_ / "." + "'; unset WAYLAND_DISPLAY SDL_VIDEODRIVER XMODIFIERS; export " +
           "DISPLAY=" + display_ +
           " DBUS_SESSION_BUS_ADDRESS=disabled: DBUS_SYSTEM_BUS_ADDRESS=disabled: "
           "ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0; ";
}

Job Desk::start(const std::string& program_and_arguments) const {
    return Job{prelude() + "exec >out 2>err " + program_and_arguments};
}

std::string Desk::run(const std::string& command) const {
    Job{prelude() + "exec >answer; " + command}.status();
    std::string answer = read("answer");
    if (!answer.empty() && answer.back() == '\n' && answer.compare(0, 2, "P6") != 0) {
        answer.pop_back();
    }
    return answer;
}

void Desk::write(const std::string& name, const std::string& bytes) const {
    std::ofstream{folder_ / name, std::ios::binary} << bytes;
}

std::string Desk::read(const std::string& name) const {
    return folder_.files().count(name) != 0 ? read_file(folder_ / name) : "";
}

std::string Desk::await(const std::string& pattern) const {
    std::string window;
    if (!eventually([&] {
            window = run("xdotool search --limit 1 --name '" + pattern + "' 2>/dev/null");
            return !window.empty();
        })) {
        throw std::runtime_error{"no window is called " + pattern + ", only:\n" +
                                 run("xdotool search --name lcdsim getwindowname %@") +
                                 read("err")};
    }
    return window;
}

std::string Desk::title(const std::string& window) const {
    return run("xdotool getwindowname " + window);
}

void Desk::press(const std::string& window, const std::string& keys) const {
    run("xdotool windowfocus --sync " + window + " key " + keys);
}

Picture Desk::screenshot(const std::string& window) const {
    return from_ppm(run("import -silent -window " + window + " -depth 8 ppm:-"));
}

Picture Desk::load(const std::string& png) const {
    return from_ppm(run("convert " + png + " -depth 8 ppm:-"));
}

bool contains(const Picture& whole, const Picture& part, int scale) {
    std::vector<std::string> rows(static_cast<std::size_t>(whole.height));
    for (int y = 0; y < whole.height; ++y) {
        rows[static_cast<std::size_t>(y)] = row_of(whole, y, 1);
    }
    const std::string first = row_of(part, 0, scale);
    for (auto top = rows.begin(); rows.end() - top >= std::ptrdiff_t{scale} * part.height; ++top) {
        const std::size_t left = top->find(first);
        bool matches = left != std::string::npos;
        for (int y = 0; matches && y < scale * part.height; ++y) {
            matches = top[y].compare(left, first.size(), row_of(part, y / scale, scale)) == 0;
        }
        if (matches) {
            return true;
        }
    }
    return false;
}

} // namespace lcdsim::test
