#include "store/codec/case_codec.h"
#include "store/path_text.h"

namespace kindred::store {

namespace {

void writePath(Writer& writer, const std::filesystem::path& path) {
    writer.text(path.empty() ? std::string() : utf8Of(absolutePath(path)));
}

void writePaths(Writer& writer, const std::vector<std::filesystem::path>& paths) {
    writer.list(paths, [&](const std::filesystem::path& path) { writePath(writer, path); });
}

std::vector<std::filesystem::path> readPaths(Reader& reader) {
    return reader.list([&] { return pathFromUtf8(reader.view()); });
}

} // namespace

std::string encodeOrigin(const Origin& origin) {
    const ReadRequest& request = origin.request;
    Writer writer;
    for (const auto* paths : {&request.paths, &request.starter, &request.prior, &origin.late}) {
        writePaths(writer, *paths);
    }
    writePath(writer, origin.library);
    writer.flag(request.demo);
    writer.text(request.language);
    writer.text(request.encoding);
    writer.texts(request.exclude);
    writer.list(request.corrections.files, [&](const FileChoice& choice) {
        writer.text(choice.origin);
        writer.number(static_cast<std::uint64_t>(choice.use));
        writer.text(choice.language);
        writer.text(choice.encoding);
    });
    writer.number(request.corrections.studentLevel ? *request.corrections.studentLevel + 1 : 0);
    writer.list(request.corrections.merged, [&](const std::vector<std::string>& ids) { writer.texts(ids); });
    writePaths(writer, origin.moreLibraries);
    writer.flag(origin.edited);
    writer.list(request.references, [&](const ReferenceSource& reference) {
        writePath(writer, reference.path);
        writer.text(reference.label);
        writer.text(reference.text);
    });
    writer.text(request.corrections.studentPattern);
    writePath(writer, request.corrections.roster);
    writer.texts(request.corrections.include);
    return packed(writer.bytes());
}

Origin decodeOrigin(std::string_view blob, Version version) {
    const std::string bytes = unpacked(blob);
    Reader reader(bytes, version);
    Origin origin;
    ReadRequest& request = origin.request;
    for (auto* paths : {&request.paths, &request.starter, &request.prior, &origin.late}) {
        *paths = readPaths(reader);
    }
    origin.library = pathFromUtf8(reader.view());
    request.demo = reader.flag();
    request.language = reader.text();
    request.encoding = reader.text();
    request.exclude = reader.texts();
    request.hashFiles = true;
    request.corrections.files = reader.list([&] {
        return FileChoice{reader.text(), reader.choice(FileChoice::Use::Include), reader.text(), reader.text()};
    });
    if (const std::uint32_t level = reader.upTo(); level > 0) {
        request.corrections.studentLevel = level - 1;
    }
    request.corrections.merged = reader.list([&] { return reader.texts(); });
    if (reader.since(Version::Two)) {
        origin.moreLibraries = readPaths(reader);
        origin.edited = reader.flag();
        request.references =
            reader.list([&] { return ReferenceSource{pathFromUtf8(reader.view()), reader.text(), reader.text()}; });
        request.corrections.studentPattern = reader.text();
        request.corrections.roster = pathFromUtf8(reader.view());
        request.corrections.include = reader.texts();
    }
    require(reader.atEnd());
    return origin;
}

std::string encodeMatchKeys(const std::vector<MatchKey>& keys) {
    Writer writer;
    writer.list(keys, [&](const MatchKey& key) {
        for (const PassageKey& passage : {key.a, key.b}) {
            writer.number(passage.file);
            writer.number(passage.code);
            writer.range(passage.tokens);
        }
    });
    return writer.bytes();
}

std::vector<MatchKey> decodeMatchKeys(std::string_view bytes) {
    Reader reader(bytes, Version::One);
    const auto passage = [&] {
        return PassageKey{reader.number(), reader.number(), reader.range<TokenRange>(UINT32_MAX)};
    };
    return reader.list([&] { return MatchKey{passage(), passage()}; });
}

} // namespace kindred::store
