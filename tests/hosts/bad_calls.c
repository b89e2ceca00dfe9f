/* Null pointers, bad counts, bad fields and bad options. */
#include "refusal.h"

#define NULL_REFUSED(call, name) REFUSED(call, TBF_ERROR_ARGUMENT, name " is a null pointer")

static void null_pointers(tbf_model *model) {
    const tbf_particle particle = {1, 0, 1e-3, 1e-3, 998, 1e-6, {0, 0, 0.1}, 4e-3, 0.03};
    double state[3] = {0, 0, 0};
    tbf_force force;
    tbf_model *copy = NULL;
    char text[TBF_TEXT_CAPACITY];
    NULL_REFUSED(tbf_model_new(0, NULL), "model");
    NULL_REFUSED(tbf_model_copy(NULL, &copy), "model");
    NULL_REFUSED(tbf_model_copy(model, NULL), "copy");
    NULL_REFUSED(tbf_model_set(NULL, "preset", "paper"), "model");
    NULL_REFUSED(tbf_model_set(model, NULL, "paper"), "option");
    NULL_REFUSED(tbf_model_set(model, "preset", NULL), "value");
    NULL_REFUSED(tbf_model_get(NULL, "preset", text, sizeof text), "model");
    NULL_REFUSED(tbf_model_get(model, NULL, text, sizeof text), "option");
    NULL_REFUSED(tbf_model_get(model, "preset", NULL, sizeof text), "buffer");
    NULL_REFUSED(tbf_model_option_name(0, NULL, sizeof text), "buffer");
    NULL_REFUSED(tbf_model_option_help(NULL, text, sizeof text), "option");
    NULL_REFUSED(tbf_flag_names(1, NULL, sizeof text), "buffer");
    NULL_REFUSED(tbf_model_force(NULL, &particle, state, &force), "model");
    NULL_REFUSED(tbf_model_force(model, NULL, state, &force), "particle");
    NULL_REFUSED(tbf_model_force(model, &particle, NULL, &force), "state");
    NULL_REFUSED(tbf_model_force(model, &particle, state, NULL), "force");
    NULL_REFUSED(tbf_model_forces(model, 1, NULL, 1), "fields");
    NULL_REFUSED(tbf_model_closures(model, 1, NULL, 1), "fields");
    tbf_model_free(NULL);
    EXPECT(copy == NULL && state[0] == 0);
}

static void options(tbf_model *model) {
    char text[TBF_TEXT_CAPACITY] = "as it was";
    REFUSED(tbf_model_get(model, "preset", text, 5), TBF_ERROR_ARGUMENT, "capacity is 5", "6 bytes");
    REFUSED(tbf_model_get(model, "preset", text, -1), TBF_ERROR_ARGUMENT, "capacity is -1");
    REFUSED(tbf_model_get(model, "colour", text, sizeof text), TBF_ERROR_OPTION, "\"colour\"");
    REFUSED(tbf_model_option_name(-1, text, sizeof text), TBF_ERROR_ARGUMENT, "index is -1");
    REFUSED(tbf_model_option_name(tbf_model_option_count(), text, sizeof text), TBF_ERROR_ARGUMENT, "index");
    EXPECT(!strcmp(text, "as it was"));

    OK(tbf_model_set(model, "preset", "wall-corrected"));
    REFUSED(tbf_model_set(model, "colour", "red"), TBF_ERROR_OPTION, "\"colour\"", "preset", "threads");
    REFUSED(tbf_model_set(model, "preset", "wall"), TBF_ERROR_OPTION, "\"wall\"", "paper, wall-corrected");
    REFUSED(tbf_model_set(model, "preset", "\xff\xfe"), TBF_ERROR_OPTION, "paper, wall-corrected");
    REFUSED(tbf_model_set(model, "threads", "0"), TBF_ERROR_OPTION, "threads", "\"0\"", "from 1 to");
    REFUSED(tbf_model_set(model, "volume_fraction", "inf"), TBF_ERROR_OPTION, "\"inf\"", "from 0.0 to");
    OK(tbf_model_get(model, "preset", text, sizeof text));
    EXPECT(!strcmp(text, "wall-corrected"));

    OK(tbf_model_set(model, "coefficient_file", "tests/data/coefficients.toml"));
    REFUSED(tbf_model_set(model, "coefficient_file", "absent.toml"), TBF_ERROR_FILE, "absent.toml");
    REFUSED(tbf_model_set(model, "coefficient_file", "tests/data/runs.csv"), TBF_ERROR_FILE, "line 1");
    OK(tbf_model_get(model, "coefficients.increment.factor", text, sizeof text));
    EXPECT(!strcmp(text, "0.02"));

    /* A text longer than any message still leaves room for the choices. */
    char long_text[3 * TBF_TEXT_CAPACITY] = "";
    memset(long_text, 'x', sizeof long_text - 1);
    REFUSED(tbf_model_set(model, "preset", long_text), TBF_ERROR_OPTION, "paper, wall-corrected");
}

static void integrator_arguments(const tbf_model *model) {
    tbf_integrator *integrator = NULL;
    char text[TBF_TEXT_CAPACITY];
    NULL_REFUSED(tbf_integrator_new(NULL, &integrator), "model");
    NULL_REFUSED(tbf_integrator_new(model, NULL), "integrator");
    NULL_REFUSED(tbf_integrator_copy(NULL, &integrator), "integrator");
    NULL_REFUSED(tbf_integrator_set(NULL, "scheme", "exponential"), "integrator");
    NULL_REFUSED(tbf_integrator_get(NULL, "scheme", text, sizeof text), "integrator");
    NULL_REFUSED(tbf_integrator_option_name(0, NULL, sizeof text), "buffer");
    NULL_REFUSED(tbf_integrator_option_help(NULL, text, sizeof text), "option");
    EXPECT(integrator == NULL);
    tbf_integrator_free(NULL);

    OK(tbf_integrator_new(model, &integrator));
    NULL_REFUSED(tbf_integrator_copy(integrator, NULL), "copy");
    NULL_REFUSED(tbf_integrator_set(integrator, "scheme", NULL), "value");
    NULL_REFUSED(tbf_integrator_advance(integrator, 1, NULL, 1), "fields");
    REFUSED(tbf_integrator_set(integrator, "colour", "red"), TBF_ERROR_OPTION, "scheme", "preset");
    REFUSED(tbf_integrator_set(integrator, "scheme", "euler"), TBF_ERROR_OPTION, "\"euler\"", "exponential");
    tbf_integrator_free(integrator);
}

/* Makes one change to a fresh copy of the good fields. */
#define AFTER(change, ...) \
    (particles = good, (void)(change), UNTOUCHED(made, &particles, __VA_ARGS__))
#define FIELD(quantity) field_of(&particles, TBF_FIELD_##quantity)
#define WITHOUT(quantity) (*FIELD(quantity) = good.fields[good.n_fields - 1], particles.n_fields--)
#define WITH(quantity) add_field(&particles, TBF_FIELD_##quantity, offsetof(parcel, stress))

static void fields(call_kind kind) {
    const scenario chosen = {kind, 0, {NULL}, {NULL}};
    const handles made = new_handles(&chosen, NULL, NULL), none = {NULL, NULL};
    const cloud good = new_cloud(&chosen, 20);
    cloud particles = good;
    const int32_t foreign = kind == ADVANCE ? TBF_FIELD_DRAG_RMS : TBF_FIELD_POSITION;

    UNTOUCHED(none, &particles, TBF_ERROR_ARGUMENT, "is a null pointer");
    AFTER(particles.n_fields = -2, TBF_ERROR_ARGUMENT, "n_fields is -2");
    AFTER(WITHOUT(DIAMETER), TBF_ERROR_FIELD, "diameter is missing");
    AFTER(WITHOUT(EPSILON), TBF_ERROR_FIELD, "epsilon or omega is missing");
    AFTER(WITH(DIAMETER), TBF_ERROR_FIELD, "diameter is given twice");
    AFTER(WITH(REYNOLDS_STRESS), TBF_ERROR_FIELD, "k and reynolds_stress are both given");
    AFTER(WITH(OMEGA), TBF_ERROR_FIELD, "epsilon and omega are both given");
    AFTER(add_field(&particles, foreign, 0), TBF_ERROR_FIELD, "takes no field", "it takes");
    AFTER(particles.fields[2].quantity = 999, TBF_ERROR_FIELD, "fields[2]", "unknown quantity 999");
    AFTER(particles.fields[2].quantity = 0, TBF_ERROR_FIELD, "fields[2]", "unknown quantity 0");
    AFTER(FIELD(K)->type = 9, TBF_ERROR_FIELD, "k has the unknown type 9", "TBF_F64");
    AFTER(FIELD(K)->type = TBF_I32, TBF_ERROR_FIELD, "field k", "F64 or F32");
    AFTER(FIELD(FLAGS)->type = TBF_F64, TBF_ERROR_FIELD, "field flags", "I64 or I32");
    AFTER(FIELD(K)->data = NULL, TBF_ERROR_FIELD, "field k", "null");
    AFTER(FIELD(K)->stride = 1, TBF_ERROR_FIELD, "field k", "strides are in bytes");
    AFTER(FIELD(K)->stride = INT64_MIN, TBF_ERROR_FIELD, "field k", "beyond any memory");
    AFTER(FIELD(FLAGS)->stride = 0, TBF_ERROR_FIELD, "field flags", "stride cannot be 0");
    if (kind != CLOSURES) {
        AFTER(FIELD(STATE)->stride = 0, TBF_ERROR_FIELD, "field state", "stride cannot be 0");
        AFTER(FIELD(STATE)->component_stride = 0, TBF_ERROR_FIELD, "field state", "overlap");
        AFTER(FIELD(FLAGS)->data = good.parcels->state, TBF_ERROR_FIELD, "state and flags", "same place");
    }

    particles = good;
    particles.n = -1;
    REFUSED(call(made, &particles), TBF_ERROR_ARGUMENT, "n is -1");
    particles.n = INT64_MAX;
    REFUSED(call(made, &particles), TBF_ERROR_ARGUMENT, "n is 9223372036854775807");
    /* A rank that has no particles may have no arrays either. */
    particles.n = 0;
    for (int32_t index = 0; index < particles.n_fields; index++) particles.fields[index].data = NULL;
    OK(call(made, &particles));

    const cloud fresh = new_cloud(&chosen, good.n);
    EXPECT(same_bits(&good, &fresh));
    free_handles(made);
    free(good.parcels), free(fresh.parcels);
}

int main(void) {
    tbf_model *model;
    OK(tbf_model_new(0, &model));
    null_pointers(model);
    options(model);
    integrator_arguments(model);
    tbf_model_free(model);
    fields(FORCES);
    fields(CLOSURES);
    fields(ADVANCE);
    return 0;
}
