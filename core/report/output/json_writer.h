#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace kindred {

/// Writes JSON as it goes, keys in the order given, where QJsonDocument would hold millions of pairs as a tree.
/// `<` is escaped and broken UTF-8 is replaced, so the text is always valid, and safe inside an HTML script element.
///
///     json.beginObject().key("format").integer(1).key("hits").beginArray().endArray().endObject();
class JsonWriter {
public:
    /// Members and elements down to this depth start a new line.
    explicit JsonWriter(unsigned linedDepth = 2) : linedDepth_(linedDepth) {}

    JsonWriter& beginObject() { return open('{'); }
    JsonWriter& endObject() { return close('}'); }
    JsonWriter& beginArray() { return open('['); }
    JsonWriter& endArray() { return close(']'); }
    JsonWriter& key(std::string_view name);
    JsonWriter& string(std::string_view utf8);
    JsonWriter& integer(std::uint64_t value);
    /// With the fewest digits that tell it from every other float.
    JsonWriter& real(float value);
    JsonWriter& boolean(bool value);

    /// Hands over what has been written since the last call.
    std::string take();

private:
    JsonWriter& open(char bracket);
    JsonWriter& close(char bracket);
    void separate();
    void breakLine();

    std::string text_;
    unsigned linedDepth_;
    unsigned depth_ = 0;
    bool first_ = true;
    bool afterKey_ = false;
};

/// Appends the fewest digits that tell the value from every other float, without an exponent, in any locale.
void appendReal(std::string& text, float value);

} // namespace kindred
