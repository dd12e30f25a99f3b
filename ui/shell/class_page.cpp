#include "ui/shell/class_page.h"

#include "ui/code/side_by_side.h"
#include "ui/pairs/pair_list.h"
#include "ui/pairs/pair_view.h"

#include <QBoxLayout>
#include <QSplitter>

namespace kindred::ui {

ClassPage::ClassPage(OpenCase& openCase, JobRunner& runner) : pair_(new PairView(openCase, runner)) {
    auto* list = new PairList(openCase);
    auto* splitter = new QSplitter;
    splitter->addWidget(list);
    splitter->addWidget(pair_);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({330, 1000});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(splitter);
    setFocusProxy(list);
    connect(list, &PairList::pairChosen, pair_, &PairView::showPair);
}

QList<QAction*> ClassPage::viewActions() const {
    return pair_->code()->actions();
}

} // namespace kindred::ui
