#pragma once

#include "base/control.h"
#include "report/output/json_writer.h"
#include "report/output/output.h"

namespace kindred {

/// Fills the array that `json` has open. `writeOne` is called on all threads, with each index below `count`.
void writeElements(JsonWriter& json, Output& output, std::size_t count, const Control& control,
                   const std::function<void(JsonWriter&, std::size_t)>& writeOne);

} // namespace kindred
