#pragma once

#include "ingest/cohort.h"
#include "report/output/json_writer.h"

namespace kindred {

inline void writeNotice(JsonWriter& json, const Notice& notice) {
    json.beginObject().key("path").string(notice.path).key("reason").string(notice.reason);
    if (!notice.student.empty()) {
        json.key("student").string(notice.student).key("whole_student").boolean(notice.wholeStudent);
    }
    json.endObject();
}

} // namespace kindred
