#pragma once

// All background work of the window. Jobs are numbered, and a result whose number is no longer awaited is dropped.

#include "base/control.h"
#include "base/platform.h"

#include <QObject>
#include <QString>

#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <type_traits>

namespace kindred::ui {

class Job;

/// Owns the threads. It must outlive its Jobs; destroying it stops all work and waits for it.
class JobRunner : public QObject {
    Q_OBJECT
public:
    JobRunner() = default;
    ~JobRunner() override;

    /// Lets go of a large value on another thread, so that freeing it does not stall the window.
    void discard(std::shared_ptr<const void> value);
    bool idle() const { return runs_.empty(); }
    /// While a file is being written, the window must not close.
    bool writing() const;

Q_SIGNALS:
    void writingEnded(bool failed);

protected:
    void customEvent(QEvent* event) override;

private:
    friend class Job;
    using Number = std::uint64_t;
    using Work = std::function<std::shared_ptr<void>(const Control&)>;

    /// What a thread tells the window.
    struct News {
        std::optional<Progress> progress;
        bool ended = false;
        std::shared_ptr<void> result;
        std::optional<std::string> error;
        std::exception_ptr cause;
    };
    struct Run {
        Job* owner = nullptr; ///< Null once nobody awaits the result.
        bool writes = false;
        std::stop_source stop;
        Thread thread;
    };

    Number launch(Job* owner, Work work);
    void abandon(Number number);
    void perform(Number number, Work work, const std::stop_token& stop);
    void post(Number number, News news);
    void deliver(Number number, News news);

    Number lastNumber_ = 0;
    std::mutex mailboxMutex_;
    std::map<Number, News> mailbox_;
    std::map<Number, Run> runs_;
};

/// For work that nobody waits for: half the cores, so that the window keeps one.
Control unhurried(Control control);

/// One line of background work, such as "open the chosen pair". Starting it again or destroying it cancels the run.
class Job : public QObject {
    Q_OBJECT
public:
    enum class Purpose { Showing, Writing };

    explicit Job(JobRunner& runner, Purpose purpose = Purpose::Showing);
    ~Job() override;

    /// Calls `work(const Control&)` on another thread, then `done(result)` on this one, unless the job was cancelled
    /// or failed. `work` must hold all that it needs by value, and must return a value.
    template <class Work, class Done>
    void start(Work work, Done done) {
        using Result = std::invoke_result_t<Work&, const Control&>;
        startErased(
            [task = std::move(work)](const Control& control) mutable {
                return std::make_shared<Result>(task(control));
            },
            [receive = std::move(done)](void* result) mutable { receive(std::move(*static_cast<Result*>(result))); });
    }

    /// Returns at once. Cancelling is not a failure, so failed() is not emitted.
    void cancel();
    bool running() const { return number_ != 0; }
    /// For its progress strip: "Opening Week 3".
    void setTitle(const QString& title) { setObjectName(title); }

Q_SIGNALS:
    void runningChanged(bool running);
    void progressed(kindred::Progress progress);
    void failed(const QString& message, const std::exception_ptr& cause);
    /// It was cancelled or has failed, so a control that asked for it must show the old value again.
    void abandoned();

private:
    friend class JobRunner;
    void startErased(JobRunner::Work work, std::function<void(void*)> done);
    void finish(const JobRunner::News& news);

    JobRunner& runner_;
    Purpose purpose_;
    JobRunner::Number number_ = 0;
    std::function<void(void*)> done_;
};

} // namespace kindred::ui
