#include "driver.h"

#include "ui/code/code_styles.h"
#include "ui/kit/banner.h"
#include "ui/kit/widgets.h"
#include "ui/pages/parts/document_page.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QComboBox>
#include <QDropEvent>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QMimeData>
#include <QPushButton>
#include <QTabBar>
#include <QTest>
#include <random>

namespace kindred::ui {
namespace {

bool clickTab(QTabBar* tabs, const QString& title) {
    for (int index = 0; tabs->isVisible() && index < tabs->count(); ++index) {
        if (tabs->tabText(index).startsWith(title)) {
            QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(index).center());
            return true;
        }
    }
    return false;
}

const Banner* bannerOf(const MainWindow& window) {
    return window.centralWidget()->findChild<Banner*>(QString(), Qt::FindDirectChildrenOnly);
}

int paperAt(const CodeView* view, std::uint32_t offset) {
    return paperOf(static_cast<int>(view->SendScintilla(CodeView::SCI_GETSTYLEAT, view->positionOf(offset))));
}

} // namespace

std::optional<std::size_t> colourAt(const CodeView* view, std::uint32_t offset) {
    const int paper = paperAt(view, offset);
    return paper >= firstMatchPaper ? std::optional<std::size_t>((paper - firstMatchPaper) % Theme::matchColours)
                                    : std::nullopt;
}

bool isDeep(const CodeView* view, std::uint32_t offset) {
    return paperAt(view, offset) >= firstDeepPaper;
}

bool isLit(const CodeView* view, std::uint32_t offset) {
    return view->SendScintilla(CodeView::SCI_INDICATORVALUEAT, static_cast<unsigned long>(spotlightIndicator),
                               view->positionOf(offset)) != 0;
}

bool isGreyed(const CodeView* view, std::uint32_t offset) {
    return paperAt(view, offset) == starterPaper;
}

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

RingClass::RingClass() {
    for (const QString name : {"eli", "fay", "gus"}) {
        write("week3/" + name + ".c", sample("ana.c"));
    }
    std::mt19937 random(1);
    for (int student = 0; student < 30; ++student) {
        QByteArray code = "int main(void) {\n    int x = 1;\n";
        for (int line = 0; line < 12; ++line) {
            code += "    x = x";
            for (auto terms = random() % 5 + 1; terms > 0; --terms) {
                code += QByteArray(1, "+-*/%&|^"[random() % 8]) +
                        (random() % 2 == 0 ? QByteArray("x") : QByteArray::number(static_cast<int>(random() % 90)));
            }
            code += ";\n";
        }
        write(QString("week3/other%1.c").arg(student), code + "    return x;\n}\n");
    }
}

Driver::Driver(const QString& folder) : window(runner, folder.isEmpty() ? ownFolder.path() : folder) {
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs); // A test cannot type into those.
    window.resize(1366, 740);
    for (QAbstractItemModel* model : window.findChildren<QAbstractItemModel*>()) {
        if (qobject_cast<QAbstractTableModel*>(model) != nullptr) {
            new QAbstractItemModelTester(model, model);
        }
    }
    window.show();
    QVERIFY(QTest::qWaitForWindowActive(&window));
}

bool Driver::settle() {
    QCoreApplication::processEvents();
    return QTest::qWaitFor([this] { return runner.idle(); }, 60'000);
}

bool Driver::open(const QString& path) {
    window.open({.paths = {toPath(path)}});
    return settle() && reachPairs();
}

bool Driver::reachPairs() {
    if (find<QPushButton>("goToPairs")->isVisible()) {
        click("goToPairs");
    }
    return settle() && window.openCase().isOpen();
}

bool Driver::openDemo() {
    window.open({.demo = true});
    return settle() && reachPairs();
}

bool Driver::findClones(const QString& folder) {
    find<QAction>("findClones")->trigger();
    return chooseFile(folder);
}

void Driver::drop(const QString& path, const QString& as) {
    QMimeData mime;
    mime.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter(QPoint(50, 50), Qt::CopyAction, &mime, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QVERIFY(enter.isAccepted());
    QDropEvent event({50, 50}, Qt::CopyAction, &mime, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &event);
    if (!as.isEmpty()) {
        chooseFromMenu(as);
    }
    QVERIFY(settle());
}

void Driver::goTo(const QString& title) {
    for (int step = 0; step < 4; ++step) {
        press(Qt::Key_1 + step, Qt::ControlModifier);
        QCoreApplication::processEvents();
        if (clickTab(find<QTabBar>("views"), title) || find<QTabBar>("steps")->tabText(step) == title) {
            find<DocumentPage>()->setFocus();
            QVERIFY(settle());
            return;
        }
    }
    QFAIL(qPrintable(title));
}

void Driver::inEveryView(const std::function<void()>& check) {
    for (int step = 0; step < 4; ++step) {
        for (int view = 0; view == 0 || view < find<QTabBar>("views")->count(); ++view) {
            press(Qt::Key_1 + step, Qt::ControlModifier);
            QVERIFY(settle());
            check();
        }
    }
}

void Driver::showDetails(const QString& title) {
    if (!find<QTabBar>("pairLists")->isVisible()) {
        click("details");
        QVERIFY(settle());
    }
    QVERIFY2(clickTab(find<QTabBar>("pairLists"), title), qPrintable(title));
}

void Driver::takeOffer(const QString& banner) {
    QTest::mouseClick((banner.isEmpty() ? bannerOf(window) : find<Banner>(banner))->findChild<QPushButton*>(),
                      Qt::LeftButton);
    QVERIFY(settle());
}

void Driver::cancel(const QString& strip) {
    find<QWidget>(strip)->findChild<QPushButton*>("cancel")->click();
    QVERIFY(settle());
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

void Driver::clickRowWith(const QString& table, const char* text) const {
    const QStringList rows = rowsOf(table).split('\n');
    const auto row = std::ranges::find_if(rows, [text](const QString& each) { return each.contains(text); });
    QVERIFY2(row != rows.end(), qPrintable(rowsOf(table)));
    clickRow(table, static_cast<int>(row - rows.begin()));
}

void Driver::choose(const QString& box, const QString& text) const {
    auto* combo = find<QComboBox>(box);
    QTest::keyClick(combo, Qt::Key_Home);
    for (int step = 1; step < combo->count() && !combo->currentText().contains(text); ++step) {
        QTest::keyClick(combo, Qt::Key_Down);
    }
    QVERIFY2(combo->currentText().contains(text), qPrintable(text));
}

void Driver::chooseFromMenu(const QString& text) const {
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    QVERIFY(menu != nullptr);
    for (QAction* action : menu->actions()) {
        if (action->isEnabled() && action->text().contains(text)) {
            QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
            return;
        }
    }
    menu->close();
    QFAIL(qPrintable(text));
}

void Driver::type(const QString& text) {
    for (const QChar letter : text) {
        QTest::keyClick(window.windowHandle(), letter.toLatin1());
    }
}

QString Driver::textOf(const QString& label) const {
    return find<QWidget>(label)->property("text").toString();
}

QString Driver::rowsOf(const QString& table) const {
    const QAbstractItemModel* model = find<QAbstractItemView>(table)->model();
    QStringList rows;
    for (int row = 0; row < model->rowCount(); ++row) {
        QStringList cells;
        for (int column = 0; column < model->columnCount(); ++column) {
            cells << model->index(row, column).data().toString();
        }
        rows << cells.join(' ').simplified();
    }
    return rows.join('\n');
}

QString Driver::shownPair() const {
    const std::optional<Pair>& pair = find<PairView>()->pair();
    const PairKey key = pair ? window.openCase().keyOf(*pair) : PairKey();
    return fromUtf8(key.a + ' ' + key.b);
}

void Driver::press(int key, Qt::KeyboardModifiers modifiers) {
    window.activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&window));
    QTest::keyClick(window.windowHandle(), static_cast<Qt::Key>(key), modifiers);
}

bool Driver::chooseFile(const QString& path) {
    return typePath(path) && settle();
}

bool Driver::typePath(const QString& path) const {
    for (QFileDialog* dialog : window.findChildren<QFileDialog*>()) {
        if (dialog->isVisible()) {
            auto* field = dialog->findChild<QLineEdit*>("fileNameEdit");
            field->setText(path);
            QTest::keyClick(field, Qt::Key_Return);
            return true;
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
    const Banner* banner = bannerOf(window);
    return banner->isVisible() ? banner->message() : QString();
}

} // namespace kindred::ui
