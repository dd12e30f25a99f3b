#include "ui/pages/parts/student_papers.h"

#include "report/content/wording.h"
#include "report/output/output.h"

namespace kindred::ui {

namespace {

std::string invitationIn(const Casebook& book) {
    std::string text = defaultInvitation();
    for (const Report& assignment : book.assignments) {
        text = assignment.review.invitation().empty() ? text : assignment.review.invitation();
    }
    return text;
}

} // namespace

std::vector<Exportable> papersOf(Casebook casebook, std::vector<Exportable::Reader> students,
                                 std::optional<StudentId> selected,
                                 std::function<void(const QString&)> keepInvitation) {
    using Choice = Exportable::Choice;
    const auto book = std::make_shared<const Casebook>(std::move(casebook));
    const std::vector<StudentId> confirmed = confirmedIn(*book);
    std::vector<Exportable> all;
    if (!confirmed.empty()) {
        all.push_back({.title = tr("Dossiers of everyone confirmed"),
                       .purpose = tr("The panel's PDF and their own copy, for %1")
                                      .arg(countWords(confirmed.size(), "student", "students")),
                       .write = [book](const Choice&, const std::filesystem::path& folder,
                                       const Control& control) { exportDossiers(*book, folder, control); },
                       .formats = {},
                       .offersNames = false});
    }
    if (students.empty()) {
        return all;
    }
    std::ranges::sort(students, {}, &Exportable::Reader::name);
    const auto add = [&](const QString& title, const QString& purpose, Handout paper) -> Exportable& {
        return all.emplace_back(Exportable{
            .title = title,
            .purpose = purpose,
            .write =
                [book, paper](const Choice& choice, const std::filesystem::path& file, const Control& control) {
                    exportHandout(*book, StudentId(*choice.reader), paper, file, control);
                },
            .formats = {{Format::Pdf, "pdf", "PDF"}},
            .readers = students,
            .selected = selected.has_value(),
            .about = selected            ? selected->value
                     : confirmed.empty() ? students.front().id
                                         : confirmed.front().value,
            .offersNames = false});
    };
    add(tr("Dossier"), tr("One student's case for the panel, with every name"), Handout::Dossier);
    add(tr("Own copy"), tr("Their dossier without your notes, and with no other name"), Handout::OwnCopy);
    add(tr("Meeting sheet"), tr("The exhibits, questions on them, and room for answers"), Handout::Meeting);
    Exportable& invitation = add(tr("Invitation"), tr("In plain text. {name} and {work} are filled in"), {});
    invitation.formats = {{Format::Csv, "txt", "Text"}};
    invitation.text = fromUtf8(invitationIn(*book));
    invitation.keepText = std::move(keepInvitation);
    invitation.write = [book](const Choice& choice, const std::filesystem::path& file, const Control&) {
        Casebook edited = *book;
        edited.assignments.back().review.apply({.invitation = choice.text});
        writeOutput(file, invitationFor(edited, StudentId(*choice.reader)));
    };
    return all;
}

Exportable outcomesExport(std::function<void(const std::filesystem::path&)> write) {
    return {.title = tr("The outcomes"),
            .purpose = tr("A row for every student, by name, for the grade book"),
            .write = [task = std::move(write)](const Exportable::Choice&, const std::filesystem::path& file,
                                               const Control&) { task(file); },
            .formats = {{Format::Csv, "csv", "CSV"}},
            .offersNames = false};
}

} // namespace kindred::ui
