// The few functions of Debian's Qt that take a type of GCC's C++ library, again for libc++'s types.

#include <QByteArray>
#include <QJsonObject>
#include <QMetaType>

std::string QByteArray::toStdString() const {
    return {data(), static_cast<std::size_t>(size())};
}

QByteArray QByteArray::fromStdString(const std::string& text) {
    return {text.data(), static_cast<qsizetype>(text.size())};
}

QJsonObject::QJsonObject(std::initializer_list<std::pair<QString, QJsonValue>> members) : QJsonObject() {
    for (const auto& [key, value] : members) {
        insert(key, value);
    }
}

// These would let a QVariant iterate over any container, which Kindred never asks of one.
bool QMetaType::registerConverterFunction(const ConverterFunction&, QMetaType, QMetaType) {
    return false;
}

bool QMetaType::registerMutableViewFunction(const MutableViewFunction&, QMetaType, QMetaType) {
    return false;
}
