#pragma once

#include <stdexcept>

namespace kindred {

/// A call that cannot go on. The message is for the user: it names the file and the cause, in UTF-8.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Thrown by a long call whose stop token was set. It is no failure, so it is no Error.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "cancelled"; }
};

} // namespace kindred
