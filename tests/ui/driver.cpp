#include "driver.h"

#include "ui/kit/banner.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"

#include <QAbstractButton>
#include <QAbstractItemModelTester>
#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QTest>

namespace kindred::ui {

QByteArray contentsOf(const QString& file) {
    QFile opened(file);
    return opened.open(QIODevice::ReadOnly) ? opened.readAll() : QByteArray();
}

QByteArray sample(const QString& name) {
    return contentsOf(KINDRED_TEST_DIR "/ui/samples/" + name);
}

SampleClass::SampleClass() {
    for (const QString name : {"ana.c", "ben.c", "cleo.c", "dev.c"}) {
        write("week3/" + name, sample(name));
    }
}

void SampleClass::write(const QString& name, const QByteArray& text) const {
    QDir().mkpath(QFileInfo(path(name)).path());
    QFile file(path(name));
    QVERIFY(file.open(QIODevice::WriteOnly));
    file.write(text);
}

Driver::Driver() {
    if (qApp->styleSheet().isEmpty()) {
        applyAppearance(Appearance::Light);
    }
    for (QAbstractItemModel* model : window.findChildren<QAbstractItemModel*>()) {
        if (QByteArray(model->metaObject()->className()).startsWith("kindred")) {
            new QAbstractItemModelTester(model, model);
        }
    }
    window.show();
    QVERIFY(QTest::qWaitForWindowActive(&window));
}

bool Driver::settle() {
    return QTest::qWaitFor([this] { return runner.idle(); }, 60'000);
}

bool Driver::open(const QString& path) {
    window.open({.paths = {toPath(path)}});
    return settle() && window.openCase().analysis() != nullptr;
}

void Driver::click(const QString& button) const {
    auto* found = find<QAbstractButton>(button);
    QVERIFY2(found != nullptr && found->isVisible(), qPrintable(button));
    QTest::mouseClick(found, Qt::LeftButton);
}

void Driver::clickRow(const QString& table, int row) const {
    auto* view = find<QAbstractItemView>(table);
    QVERIFY2(view != nullptr && view->isVisible(), qPrintable(table));
    QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, view->visualRect(view->model()->index(row, 0)).center());
}

void Driver::press(int key, Qt::KeyboardModifiers modifiers) {
    window.activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&window));
    QTest::keyClick(window.windowHandle(), static_cast<Qt::Key>(key), modifiers);
}

bool Driver::chooseFile(const QString& path) {
    for (QFileDialog* dialog : window.findChildren<QFileDialog*>()) {
        if (dialog->isVisible()) {
            auto* field = dialog->findChild<QLineEdit*>("fileNameEdit");
            field->setText(path);
            QTest::keyClick(field, Qt::Key_Return);
            return settle();
        }
    }
    return false;
}

std::uint32_t Driver::offsetOf(Hand hand, std::string_view text) const {
    return static_cast<std::uint32_t>(code()->view(hand)->file()->text.find(text));
}

QPoint Driver::pointOf(Hand hand, std::string_view text) const {
    const std::uint32_t offset = offsetOf(hand, text);
    return code()->view(hand)->rectOf({offset, offset + 1}).center();
}

QString Driver::message() const {
    const auto* banner = window.centralWidget()->findChild<Banner*>(QString(), Qt::FindDirectChildrenOnly);
    return banner->isVisible() ? banner->message() : QString();
}

} // namespace kindred::ui
