#include "ui/pages/search/hit_model.h"

#include "report/content/wording.h"
#include "report/search/search_results.h"
#include "ui/kit/widgets.h"

#include <QFont>

namespace kindred::ui {

namespace {

// The index of a hit holds its student's row plus 1.
bool isStudent(const QModelIndex& index) {
    return index.internalId() == 0;
}

} // namespace

void HitModel::setHits(CohortPtr cohort, std::vector<StudentHits> students) {
    beginResetModel();
    cohort_ = std::move(cohort);
    students_ = std::move(students);
    lines_.clear();
    for (const StudentHits& student : students_) {
        std::vector<std::size_t>& listed = lines_.emplace_back();
        for (std::size_t index = 0; index < student.hits.size(); ++index) {
            const PlacedHit& placed = student.hits[index];
            if (index == 0 || student.hits[index - 1].file != placed.file ||
                student.hits[index - 1].hit.lines.first != placed.hit.lines.first) {
                listed.push_back(index);
            }
        }
    }
    endResetModel();
}

const StudentHits& HitModel::studentAt(const QModelIndex& index) const {
    return students_[isStudent(index) ? index.row() : index.internalId() - 1];
}

const PlacedHit& HitModel::hitAt(const QModelIndex& index) const {
    return studentAt(index).hits[isStudent(index) ? 0 : lines_[index.internalId() - 1][index.row()]];
}

QModelIndex HitModel::index(int row, int column, const QModelIndex& parent) const {
    return hasIndex(row, column, parent) ? createIndex(row, column, static_cast<quintptr>(parent.row()) + 1)
                                         : QModelIndex();
}

QModelIndex HitModel::parent(const QModelIndex& child) const {
    return isStudent(child) ? QModelIndex() : createIndex(static_cast<int>(child.internalId() - 1), 0);
}

int HitModel::rowCount(const QModelIndex& parent) const {
    if (!parent.isValid()) {
        return static_cast<int>(students_.size());
    }
    return isStudent(parent) ? static_cast<int>(lines_[parent.row()].size()) : 0;
}

int HitModel::columnCount(const QModelIndex&) const {
    return 1;
}

QVariant HitModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    if (role == Qt::DisplayRole) {
        return isStudent(index) ? studentText(studentAt(index)) : hitText(studentAt(index), hitAt(index));
    }
    if (role == Qt::ToolTipRole) {
        return plainToolTip(index.data().toString());
    }
    if (role == Qt::FontRole && isStudent(index)) {
        QFont font;
        font.setWeight(QFont::DemiBold);
        return font;
    }
    return {};
}

QString HitModel::studentText(const StudentHits& student) const {
    QStringList parts{nameWords((*cohort_)[student.submission])};
    if (student.partial) {
        parts << tr("most of it");
    } else if (student.hits.size() > 1) {
        parts << tr("%1 hits").arg(countWords(student.hits.size()));
    }
    if (student.patterns > 1) {
        parts << tr("%1 of the strings").arg(countWords(student.patterns));
    }
    return parts.join(" · ");
}

QString HitModel::hitText(const StudentHits& student, const PlacedHit& placed) const {
    const Submission& submission = (*cohort_)[student.submission];
    const SourceFile& file = *submission.files[placed.file.value];
    const QString line = QString::number(placed.hit.lines.first);
    const QString place = submission.files.size() > 1 ? fromUtf8(file.path).section('/', -1) + ':' + line : line;
    return place + "   " + fromUtf8(excerptOf(file.text, placed.hit)).simplified();
}

} // namespace kindred::ui
