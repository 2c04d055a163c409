/* libFuzzer's entry point. FUZZ_READER is case_file or results. */
#include "tests/support/readers.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const char *reader = getenv("FUZZ_READER");
    (reader && strcmp(reader, "results") == 0 ? try_results : try_case_file)((const char *)bytes, size);
    return 0;
}
