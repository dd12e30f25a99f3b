#include "report/output/json_elements.h"

#include <algorithm>
#include <vector>

namespace kindred {

void writeElements(JsonWriter& json, Output& output, std::size_t count, const Control& control,
                   const std::function<void(JsonWriter&, std::size_t)>& writeOne) {
    constexpr std::size_t batch = 2048; // Keeps the threads busy, and little text in memory.
    // After the first element the writer is in the state in which every other begins, so copies of it write those.
    if (count > 0) {
        writeOne(json, 0);
    }
    output.write(json.take());
    for (std::size_t first = 1; first < count; first += batch) {
        std::vector<std::string> texts(std::min(batch, count - first));
        parallelFor(texts.size(), {.stop = control.stop, .threads = control.threads}, Stage::Writing, [&](Task task) {
            JsonWriter own = json;
            writeOne(own, first + task.index);
            texts[task.index] = own.take();
        });
        for (const std::string& text : texts) {
            output.write(text);
        }
    }
}

} // namespace kindred
