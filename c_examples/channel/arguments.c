#include "arguments.h"

#include <math.h>
#include <string.h>

#include "fail.h"

static const char USAGE[] =
    "Usage: channel PROFILE [--FLAG NUMBER]... [OPTION=VALUE]...\n"
    "Moves particles through a turbulent channel, and prints their profiles. All in wall units.\n\n"
    "  PROFILE              a table from wall to centre: y_plus, U, epsilon, and k or uu, vv, ww, uv\n"
    "  --particles 30000    how many\n"
    "  --stokes 25          their response time\n"
    "  --density-ratio 769  their density over the fluid's\n"
    "  --time 2000          how long they move; the second half is averaged\n"
    "  --dt 1               the time step\n"
    "  --options            lists the model's options\n"
    "  OPTION=VALUE         sets one, such as preset=paper in place of general\n";

static void list_options(void) {
    char name[TBF_TEXT_CAPACITY], help[TBF_TEXT_CAPACITY];
    for (int32_t index = 0; index < tbf_model_option_count(); index++) {
        if (tbf_model_option_name(index, name, sizeof name) != TBF_OK ||
            tbf_model_option_help(name, help, sizeof help) != TBF_OK)
            fail("%s", tbf_last_error());
        printf("%s\n    %s\n", name, help);
    }
}

static void set_flag(settings *run, const char *flag, const char *text) {
    double *place = !strcmp(flag, "--particles")       ? &run->particles
                    : !strcmp(flag, "--stokes")        ? &run->stokes
                    : !strcmp(flag, "--density-ratio") ? &run->density_ratio
                    : !strcmp(flag, "--time")          ? &run->time
                    : !strcmp(flag, "--dt")            ? &run->dt
                                                       : NULL;
    if (!place) fail("unknown flag %s\n\n%s", flag, USAGE);
    if (!text) fail("%s needs a number", flag);
    char *end;
    *place = strtod(text, &end);
    if (*end || !(*place > 0 && *place <= 1e9))
        fail("%s is \"%s\", but must be a positive number up to 1e9", flag, text);
    if (run->particles != floor(run->particles)) fail("%s is %s, but must be whole", flag, text);
}

settings read_arguments(int count, char **arguments, tbf_model *model) {
    settings run = {NULL, 30000, 25, 769, 2000, 1};
    for (int index = 1; index < count; index++) {
        char *word = arguments[index], *equals = strchr(word, '=');
        if (!strcmp(word, "--help") || !strcmp(word, "-h")) {
            fputs(USAGE, stdout);
            exit(EXIT_SUCCESS);
        } else if (!strcmp(word, "--options")) {
            list_options();
            exit(EXIT_SUCCESS);
        } else if (word[0] == '-') {
            if (equals) *equals = '\0';
            set_flag(&run, word, equals ? equals + 1 : arguments[++index]);
        } else if (equals && !strchr(word, '/')) {
            *equals = '\0';
            if (tbf_model_set(model, word, equals + 1) != TBF_OK) fail("%s", tbf_last_error());
        } else if (run.profile) {
            fail("two profiles are given: %s and %s", run.profile, word);
        } else {
            run.profile = word;
        }
    }
    if (!run.profile) fail("no profile is given\n\n%s", USAGE);
    return run;
}
