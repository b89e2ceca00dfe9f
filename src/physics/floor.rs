//! A rebound from the wall that gravity pulls a particle towards.
//!
//! A step's end is mirrored in the wall, which also mirrors what gravity did after the impact.
//! Uncorrected, that lifts a particle at every step, and it never comes to rest.

/// How a particle falls through still fluid, under a drag that is linear in its velocity.
#[derive(Debug, Clone, Copy)]
pub struct Fall {
    /// Along y, and not zero.
    pub acceleration: f64,
    /// The terminal speed.
    pub settling: f64,
    /// The step, within which every impact happened.
    pub dt: f64,
}

impl Fall {
    /// The height and the upward speed after an elastic rebound, from those of the mirror image.
    pub fn rebound(&self, height: f64, speed: f64) -> (f64, f64) {
        let gravity = self.acceleration.abs();
        let response_time = self.settling / gravity;
        let acceleration = (gravity - speed / response_time).clamp(0.0, gravity);
        let impact_speed = (speed * speed - 2.0 * acceleration * height).max(0.0).sqrt();
        let since_impact = (2.0 * height / (speed + impact_speed).max(0.0)).min(self.dt);
        let gained_in = |time: f64| -self.settling * (-time / response_time).exp_m1();
        let gained = gained_in(since_impact);
        let fallen = match since_impact / response_time {
            // The difference would lose its digits.
            short @ ..1e-3 => {
                0.5 * gravity * since_impact.powi(2) * (1.0 - short / 3.0 * (1.0 - short / 4.0))
            }
            _ => self.settling * since_impact - gained * response_time,
        };
        // Bounces that are no longer than a step die away at once.
        if impact_speed < gained_in(self.dt) || height < 2.0 * fallen {
            return (0.0, 0.0);
        }
        (height - 2.0 * fallen, speed - 2.0 * gained)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn without_drag_a_rebound_keeps_the_energy() {
        // It strikes at a speed of 3, and 0.1 later it would be 0.31 below the floor.
        let fall = Fall { acceleration: -2.0, settling: 1e6, dt: 0.5 };
        let (height, speed) = fall.rebound(0.31, 3.2);
        assert!((height - 0.29).abs() < 1e-6 && (speed - 2.8).abs() < 1e-6, "{height} {speed}");
    }

    #[test]
    fn a_particle_at_rest_stays_so_at_any_step() {
        for dt in [1e-3, 0.1, 1.0, 3.0, 1e3f64] {
            let speed = -(-dt).exp_m1();
            let fall = Fall { acceleration: -1.0, settling: 1.0, dt };
            assert_eq!(fall.rebound(dt - speed, speed), (0.0, 0.0), "{dt}");
        }
    }
}
