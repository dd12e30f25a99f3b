#pragma once

// JSON with its keys in the order given. A value is only its text, where QJsonDocument would hold a tree.
// `<` is escaped and broken UTF-8 is replaced, so the text is always valid, and safe inside an HTML script element.
//
//     Json::object({{"format", 1}, {"names", Json::array(students, &Submission::name)}})

#include "report/output/output.h"

#include <QString>

#include <concepts>
#include <optional>

namespace kindred {

class Json {
public:
    struct Member;

    /// No value. An object or an array leaves it out.
    Json() = default;
    Json(std::string_view utf8);
    Json(const std::string& utf8) : Json(std::string_view(utf8)) {}
    Json(const char* utf8) : Json(std::string_view(utf8)) {}
    Json(const QString& text) : Json(text.toStdString()) {}
    Json(bool value) : text_(value ? "true" : "false") {}
    Json(std::integral auto value) : text_(std::to_string(value)) {}
    Json(float value);
    Json(std::optional<float> value) : Json(value ? Json(*value) : Json()) {}

    /// No value, unless it is wanted.
    static Json when(bool wanted, Json value) { return wanted ? std::move(value) : Json(); }
    static Json unlessEmpty(std::string_view utf8) { return when(!utf8.empty(), utf8); }

    static Json object(std::initializer_list<Member> members);
    /// At the end of an object.
    Json& add(std::initializer_list<Member> members);

    /// Of what `make` gives for each item.
    template <class Make = std::identity>
    static Json array(const auto& items, Make make = {}) {
        Json array;
        array.text_ = "[";
        for (const auto& item : items) {
            array.append(std::invoke(make, item));
        }
        array.text_ += ']';
        return array;
    }

    /// Without any spacing.
    const std::string& text() const { return text_; }

private:
    void append(const Json& element);

    std::string text_;
};

struct Json::Member {
    std::string_view key;
    Json value;
};

/// Writes one object as it goes, with spacing for people, so that its long lists cost no memory.
class JsonFile {
public:
    /// Members and elements down to this depth, which is 2 or more, start a new line.
    JsonFile(Output& output, const Control& control, unsigned linedDepth = 2)
        : output_(output), control_{.stop = control.stop, .threads = control.threads}, linedDepth_(linedDepth) {}

    void add(std::initializer_list<Json::Member> members);
    /// `make` is called on all threads, and must give a value.
    void addList(std::string_view key, const auto& items, auto make) {
        addElements(key, std::size(items), [&](std::size_t index) { return make(items[index]); });
    }
    void finish() { output_.write("\n}\n"); }

private:
    void addElements(std::string_view key, std::size_t count, const std::function<Json(std::size_t)>& elementAt);
    void writeKey(std::string_view key);
    void appendSpaced(std::string& text, std::string_view json, unsigned depth) const;

    Output& output_;
    Control control_;
    unsigned linedDepth_;
    bool begun_ = false;
};

/// The fewest digits that tell the value from every other float, without an exponent, in any locale.
std::string realText(float value);

} // namespace kindred
