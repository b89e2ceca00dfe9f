//! The figures of a channel run.

use crate::io::report::{Axis, Plot};

const Y: Axis = Axis::linear("y_plus", "wall distance y+");
const LOG_Y: Axis = Axis::logarithmic("y_plus", "wall distance y+");
const TIME: Axis = Axis::linear("time", "time t+");
const LOG_TIME: Axis = Axis::logarithmic("time", "time t+");

pub const PLOTS: [Plot; 4] = [
    Plot {
        name: "concentration",
        title: "Particle concentration",
        panels: &[
            ("profiles", LOG_Y, Axis::logarithmic("concentration", "concentration / bulk")),
            ("history", TIME, Axis::linear("core_concentration", "core concentration / bulk")),
        ],
    },
    Plot {
        name: "velocities",
        title: "Particle velocities",
        panels: &[
            ("profiles", Y, Axis::linear("u_rms", "streamwise rms, u+")),
            ("profiles", Y, Axis::linear("v_rms", "wall-normal rms, v+")),
            ("profiles", Y, Axis::linear("w_rms", "spanwise rms, w+")),
            ("profiles", Y, Axis::linear("uv", "covariance, uv+")),
            ("profiles", LOG_Y, Axis::linear("u_mean", "mean velocity, U+")),
        ],
    },
    Plot {
        name: "trajectories",
        title: "One particle's path",
        panels: &[
            ("trajectories", TIME, Axis::linear("y", "height above the lower wall, y+")),
            ("trajectories", TIME, Axis::linear("z", "spanwise position, z+")),
        ],
    },
    Plot {
        name: "dispersion",
        title: "Dispersion",
        panels: &[
            ("history", LOG_TIME, Axis::logarithmic("x_variance", "variance of x+")),
            ("history", LOG_TIME, Axis::logarithmic("z_variance", "variance of z+")),
        ],
    },
];
