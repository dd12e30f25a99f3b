#include "ui/kit/jobs.h"

#include "base/error.h"

#include <QCoreApplication>
#include <QEvent>

#include <algorithm>
#include <utility>

namespace kindred::ui {

JobRunner::~JobRunner() {
    for (auto& [number, run] : runs_) {
        run.stop.request_stop();
    }
    runs_.clear();
}

bool JobRunner::writing() const {
    return std::ranges::any_of(runs_, [](const auto& entry) { return entry.second.writes; });
}

void JobRunner::discard(std::shared_ptr<const void> value) {
    if (value) {
        launch(nullptr, [held = std::move(value)](const Control&) { return nullptr; });
    }
}

JobRunner::Number JobRunner::launch(Job* owner, Work work) {
    const Number number = ++lastNumber_;
    const std::stop_source stop;
    auto body = [this, number, task = std::move(work), token = stop.get_token()]() mutable {
        perform(number, std::exchange(task, nullptr), token);
    };
    const bool writes = owner != nullptr && owner->purpose_ == Job::Purpose::Writing;
    runs_.emplace(number, Run{owner, writes, stop, Thread(std::move(body))});
    return number;
}

void JobRunner::abandon(Number number) {
    if (const auto found = runs_.find(number); found != runs_.end()) {
        found->second.owner = nullptr;
        found->second.stop.request_stop();
    }
}

void JobRunner::perform(Number number, Work work, const std::stop_token& stop) {
    News news{.ended = true};
    try {
        news.result =
            work({.stop = stop, .progress = [&](Progress progress) { post(number, {.progress = progress}); }});
    } catch (const Cancelled&) {
        news.result = nullptr;
    } catch (const std::bad_alloc&) {
        news.error = tr("There is not enough memory for this.").toStdString();
    } catch (const std::exception& error) {
        news.error = error.what();
        news.cause = std::current_exception();
    }
    // What the work holds may be the last reference to a whole class, so it goes before the window joins this thread.
    work = nullptr;
    post(number, std::move(news));
}

void JobRunner::post(Number number, News news) {
    // Newer news replaces older, so however often a job reports, one event at most is waiting.
    const std::scoped_lock lock(mailboxMutex_);
    if (mailbox_.empty()) {
        QCoreApplication::postEvent(this, new QEvent(QEvent::User));
    }
    mailbox_[number] = std::move(news);
}

void JobRunner::customEvent(QEvent* /*event*/) {
    std::map<Number, News> arrived;
    {
        const std::scoped_lock lock(mailboxMutex_);
        arrived.swap(mailbox_);
    }
    for (auto& [number, news] : arrived) {
        deliver(number, std::move(news));
    }
}

void JobRunner::deliver(Number number, News news) {
    const auto run = runs_.find(number);
    if (run == runs_.end()) {
        return;
    }
    Job* owner = run->second.owner;
    if (!news.ended) {
        if (owner != nullptr) {
            Q_EMIT owner->progressed(*news.progress);
        }
        return;
    }
    const bool wrote = run->second.writes;
    runs_.erase(run);
    if (owner != nullptr) {
        owner->finish(news);
    } else {
        discard(std::move(news.result));
    }
    if (wrote) {
        Q_EMIT writingEnded(owner != nullptr && news.error);
    }
}

Control unhurried(Control control) {
    control.threads = std::max(1U, control.workerCount() / 2);
    return control;
}

Job::Job(JobRunner& runner, Purpose purpose) : runner_(runner), purpose_(purpose) {}

Job::~Job() {
    runner_.abandon(number_);
}

void Job::startErased(JobRunner::Work work, std::function<void(void*)> done) {
    const bool wasRunning = running();
    runner_.abandon(number_);
    done_ = std::move(done);
    number_ = runner_.launch(this, std::move(work));
    if (!wasRunning) {
        Q_EMIT runningChanged(true);
    }
}

void Job::cancel() {
    if (running()) {
        runner_.abandon(std::exchange(number_, 0));
        done_ = nullptr;
        Q_EMIT runningChanged(false);
        Q_EMIT abandoned();
    }
}

void Job::finish(const JobRunner::News& news) {
    number_ = 0;
    const auto done = std::exchange(done_, nullptr);
    Q_EMIT runningChanged(false);
    if (news.result) {
        done(news.result.get());
        return;
    }
    Q_EMIT abandoned();
    if (news.error) {
        Q_EMIT failed(QString::fromStdString(*news.error), news.cause);
    }
}

} // namespace kindred::ui
