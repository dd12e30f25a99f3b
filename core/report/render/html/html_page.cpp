#include "report/render/html/html_page.h"

#include "base/lists.h"
#include "base/version.h"
#include "report/content/wording.h"

#include <QCryptographicHash>
#include <QFile>

#include <utility>

// Q_INIT_RESOURCE works only outside namespaces.
static void linkResources() {
    Q_INIT_RESOURCE(resources);
}

namespace kindred {

namespace {

/// As many as style.css has.
constexpr std::size_t matchColours = 6;

/// In bytes, of sources and of views each. Up to here the page is small enough to leave plain.
constexpr std::size_t mostPlainBytes = 1'000'000;

std::string resource(const char* name) {
    linkResources();
    QFile file(name);
    return file.open(QIODevice::ReadOnly | QIODevice::Text) ? file.readAll().toStdString() : std::string();
}

Html renameList(const std::vector<Rename>& renames) {
    Html items;
    for (const Rename& rename : renames) {
        items.add("<li><code>{}</code> → <code>{}</code></li>", {rename.from, rename.to});
    }
    return renames.empty() ? items : Html::of(R"(<ul class="renames" aria-label="Renamed names">{}</ul>)", {items});
}

} // namespace

Html Html::of(std::string_view pattern, std::initializer_list<Html> parts) {
    Html html;
    for (const Html& part : parts) {
        const std::size_t slot = pattern.find("{}");
        Q_ASSERT(slot != std::string_view::npos);
        html.markup_.append(pattern.substr(0, slot)).append(part.markup_);
        pattern.remove_prefix(slot + 2);
    }
    html.markup_.append(pattern);
    return html;
}

Html& Html::operator+=(const Html& other) {
    markup_ += other.markup_;
    return *this;
}

Html meter(float share) {
    return Html::of(R"(<i class="meter" style="--share:{}"></i>)", {percentWords(share)});
}

std::size_t HtmlPage::addSource(const SourceFile& file, const std::vector<TokenRange>& masked) {
    const auto [entry, added] = positions_.emplace(&file, sources_.size());
    if (added) {
        sources_.push_back({&file, masked});
    }
    return entry->second;
}

Html HtmlPage::layoutOf(const std::string& rows, std::initializer_list<const Excerpt*> sides) {
    const auto sideJson = [this](const Excerpt* side) {
        return Json::object({{"source", addSource(*side->file)},
                             {"line", side->lines.first},
                             {"bytes", rangeJson(side->bytes)},
                             {"shown", rangeJson(side->shown)},
                             {"differences", Json::array(side->differences, rangeJson)},
                             {"rare", Json::array(side->rare, rangeJson)}});
    };
    // Student text is in neither this JSON nor its keys, so single quotes hold it without escaping.
    return Html::of(Json::object({{"rows", rows}, {"sides", Json::array(sides, sideJson)}}).text());
}

Html HtmlPage::matchCard(const doc::Comparison& comparison, const Html& badges) {
    const SideBySide& match = comparison.view;
    std::string rows;
    for (const Row row : match.rows) {
        rows += row.a == 0 ? 'b' : row.b == 0 ? 'a' : '=';
    }
    const Html remark =
        comparison.remark.isEmpty() ? Html() : Html::of(R"(<p class="remark muted">{}</p>)", {comparison.remark});
    return Html::of(
        R"(<details class="card match c{}{}" data-layout='{}'{}><summary><b class="number">{}</b> <b>{}</b> )"
        R"(<span class="muted">{}</span> {}</summary>{}{}<div class="places"><p><b>{}</b> {}</p>)"
        "<p><b>{}</b> {}</p></div></details>\n",
        {(comparison.number - 1) % matchColours,
         comparison.folded  ? " dismissed"
         : comparison.faded ? " faded"
                            : "",
         layoutOf(rows, {&match.a, &match.b}), comparison.folded ? "" : " open", comparison.number,
         match.sharedTokens == 0 ? comparison.label : Words(wordsFor(match.kind)),
         match.sharedTokens == 0 ? QString() : countWords(match.sharedTokens, "token", "tokens"), badges, remark,
         renameList(match.renames), comparison.owners[0], placeOf(match.a), comparison.owners[1], placeOf(match.b)});
}

Html HtmlPage::excerptCard(const Excerpt& excerpt, const Html& heading) {
    const std::string rows(excerpt.lines.last - excerpt.lines.first + 1, 'a');
    return Html::of("<details class=\"card\" data-layout='{}' open><summary>{}</summary></details>\n",
                    {layoutOf(rows, {&excerpt}), heading});
}

Html HtmlPage::view(const std::string& id, std::string_view tab, const Html& content) {
    viewBytes_ += content.markup().size();
    if (viewBytes_ <= mostPlainBytes) {
        return Html::of("<section class=\"view\" id=\"{}\" data-tab=\"{}\">{}</section>\n", {id, tab, content});
    }
    openBundle_.add(id, QByteArray::fromStdString(content.markup()).replace('\n', "&#10;").toStdString());
    if (openBundle_.size() >= PartBundle::fullSize) {
        packedViews_ += std::exchange(openBundle_, {}).element(true);
    }
    return Html::of("<section class=\"view packed\" id=\"{}\" data-tab=\"{}\"></section>\n", {id, tab});
}

void HtmlPage::writeSources(Output& output, const Control& control) const {
    // Files of one name answer one task, and deflate to two thirds when they are neighbours.
    const auto order =
        sortedBy(positionsIn(sources_), [this](std::size_t at) { return std::string_view(sources_[at].file->path); });
    std::vector<std::vector<std::size_t>> bundles;
    std::size_t bytes = 0;
    for (const std::size_t at : order) {
        if (bytes >= bundles.size() * PartBundle::fullSize) {
            bundles.emplace_back();
        }
        bundles.back().push_back(at);
        bytes += sources_[at].file->text.size();
    }
    std::vector<std::string> elements(bundles.size());
    parallelFor(bundles.size(), {.stop = control.stop, .threads = control.threads}, Stage::Writing, [&](Task task) {
        PartBundle bundle;
        for (const std::size_t at : bundles[task.index]) {
            bundle.add("source-" + std::to_string(at), storedSource(*sources_[at].file, sources_[at].masked));
        }
        elements[task.index] = bundle.element(bytes > mostPlainBytes);
    });
    for (const std::string& element : elements) {
        output.write(element);
    }
}

void HtmlPage::write(Output& output, const std::string& title, const Html& links, const Html& body,
                     const Control& control) const {
    const std::string script =
        resource(":/report/code.js") + resource(":/report/list.js") + resource(":/report/page.js");
    const QByteArray hash = QCryptographicHash::hash(QByteArrayView(script), QCryptographicHash::Sha256).toBase64();
    output.write(Html::of(resource(":/report/head.html"),
                          {hash.toStdString(), version(), title, Html::of(resource(":/report/style.css")),
                           Html::of(script), title, links})
                     .markup());
    output.write(body.markup());
    output.write("</main>\n");
    output.write(packedViews_);
    if (!openBundle_.empty()) {
        output.write(openBundle_.element(true));
    }
    writeSources(output, control);
    output.write("</body>\n</html>\n");
}

} // namespace kindred
