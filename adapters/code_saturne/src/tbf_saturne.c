/* The adapter's entry points: its options, and the set-ups that it accepts. */
#include "cs_headers.h"

#include "tbf_saturne.h"

#include <string.h>

#include "tbf_carried.h"
#include "tbf_errors.h"
#include "tbf_step.h"

static tbf_integrator *integrator;

void tbf_saturne_enable(void)
{
    tbf_refuse_if(integrator != NULL, "tbf_saturne_enable was called twice");
    tbf_model *model;
    tbf_require_success(tbf_model_new(0, &model));
    tbf_require_success(tbf_model_set(model, "preset", "general"));
    tbf_require_success(tbf_integrator_new(model, &integrator));
    tbf_model_free(model);

    /* code_saturne's own step is discarded, so it should be the cheapest, and be taken once. */
    cs_glob_lagr_time_scheme->t_order = 1;
    cs_glob_lagr_time_scheme->idistu = 0;
    cs_glob_lagr_time_scheme->modcpl = 0;
    tbf_carried_reserve();
}

void tbf_saturne_set(const char *option, const char *value)
{
    tbf_refuse_if(integrator == NULL, "call tbf_saturne_enable before tbf_saturne_set");
    tbf_require_success(tbf_integrator_set(integrator, option, value));

    char contact[TBF_TEXT_CAPACITY];
    tbf_require_success(tbf_integrator_get(integrator, "wall_contact", contact, sizeof contact));
    tbf_refuse_if(strcmp(contact, "deposit") == 0,
                  "in place of wall_contact = deposit, give the wall's zone the type CS_LAGR_DEPO1 "
                  "or CS_LAGR_DEPO2");
}

static void check_setup(void)
{
    const cs_lagr_model_t *model = cs_glob_lagr_model;
    const cs_lagr_time_scheme_t *scheme = cs_glob_lagr_time_scheme;
    tbf_refuse_if(scheme->t_order != 1 || scheme->idistu != 0 || !tbf_carried_is_reserved(),
                  "t_order, idistu or the number of user variables was changed: call "
                  "tbf_saturne_enable last in cs_user_lagr_model");
    tbf_refuse_if(model->deposition > 0,
                  "the wall layer replaces the deposition submodel: switch that off");
    tbf_refuse_if(cs_glob_lagr_brownian->lamvbr != 0,
                  "in place of lamvbr, set the option brownian_temperature");
    tbf_refuse_if(scheme->ilapoi != 0, "the Poisson correction, ilapoi, is not supported");
    tbf_refuse_if(model->physical_model == 2, "coal particles are not supported");
    tbf_refuse_if(model->agglomeration || model->fragmentation || model->precipitation,
                  "agglomeration, fragmentation and precipitation are not supported");
    tbf_refuse_if(cs_glob_ale != 0 || cs_turbomachinery_get_model() != CS_TURBOMACHINERY_NONE,
                  "moving meshes and rotors are not supported");
    tbf_refuse_if(cs_field_by_name_try("r11") != NULL,
                  "a Reynolds stress model must solve its components together: set irijco = 1");
}

void tbf_saturne_advance(const double taup[])
{
    if (integrator == NULL)
        return;
    check_setup();
    tbf_carried_update();
    tbf_step(integrator, taup);
}
