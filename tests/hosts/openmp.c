/* A host's threads share one const handle, and each reads its own error. */
#include <omp.h>
#include <string.h>

#include "cloud.h"

enum { THREADS = 8, ROUNDS = 3 };

static void share(const scenario *chosen, const char *own_threads) {
    const handles shared = new_handles(chosen, "threads", own_threads);
    const cloud expected = reference(chosen, MANY);
#pragma omp parallel num_threads(THREADS)
    for (int round = 0; round < ROUNDS; round++) {
        EXPECT(omp_get_num_threads() == THREADS);
        cloud good = new_cloud(chosen, MANY), bad = new_cloud(chosen, MANY);
        const int mark = 100 * (round + 1) + omp_get_thread_num();
        char own_message[64];
        snprintf(own_message, sizeof own_message, "diameter is -%d.0,", mark);
        bad.parcels[MANY - mark].in.diameter = -mark;
#pragma omp barrier
        EXPECT(call(shared, &bad) == TBF_ERROR_VALUE);
        OK(call(shared, &good));
#pragma omp barrier
        EXPECT(strstr(tbf_last_error(), own_message));
        EXPECT(same_bits(&good, &expected));
        free(good.parcels), free(bad.parcels);
    }
    free_handles(shared);
    free(expected.parcels);
}

/* Threads take uneven pieces of one array, in whatever order they come to them. */
static void divide(const scenario *chosen) {
    enum { PIECE = 73 };
    const handles shared = new_handles(chosen, NULL, NULL);
    const cloud whole = new_cloud(chosen, MANY), expected = reference(chosen, MANY);
#pragma omp parallel for num_threads(THREADS) schedule(dynamic)
    for (int first = 0; first < MANY; first += PIECE) {
        cloud piece = whole;
        piece.parcels += first;
        piece.n = MANY - first < PIECE ? MANY - first : PIECE;
        for (tbf_field *field = piece.fields; field < piece.fields + piece.n_fields; field++)
            field->data = (char *)field->data + first * field->stride;
        OK(call(shared, &piece));
    }
    EXPECT(same_bits(&whole, &expected));
    free_handles(shared);
    free(whole.parcels), free(expected.parcels);
}

int main(void) {
    omp_set_dynamic(0);
    EXPECT(tbf_model_new(0, NULL) == TBF_ERROR_ARGUMENT);
#pragma omp parallel num_threads(THREADS)
    EXPECT((*tbf_last_error() != '\0') == (omp_get_thread_num() == 0));

    for (const scenario *chosen = SCENARIOS; chosen < SCENARIOS + SCENARIO_COUNT; chosen++) {
        share(chosen, "1");
        share(chosen, "2");
        divide(chosen);
    }
    return 0;
}
