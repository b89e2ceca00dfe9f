//! Free particles in a uniform stream, and their statistics.

use super::flow::{Flow, STREAM};
use crate::io::Result;
use crate::io::case_file::Schedule;
use crate::io::report::Run;
use crate::statistics::{Estimate, History, Length, Statistics};
use crate::tracker::{Block, Cloud, FEWEST_BLOCKS, Motion, Step, spread};
use crate::{Field, Integrator, Quantity};

/// Where a block's sums lie: those of the velocities in the window, and of the positions at its
/// two ends. Each is a count, three sums and three sums of squares, in the frame of the stream.
const VELOCITIES: usize = 0;
const FIRST_POSITIONS: usize = 7;
const LAST_POSITIONS: usize = 14;

pub struct FreeMotion<'a> {
    pub integrator: &'a Integrator,
    pub flow: &'a Flow,
    pub density_ratio: f64,
    pub acceleration: [f64; 3],
    pub schedule: Schedule,
}

impl Motion for FreeMotion<'_> {
    type Scratch = ();

    fn sums(&self) -> usize {
        LAST_POSITIONS + 7
    }

    fn release(&self, _: u64) -> ([f64; 3], [f64; 3]) {
        ([0.0; 3], STREAM)
    }

    fn advance(&self, block: &mut Block, step: &Step, (): &mut ()) -> Result<()> {
        if step.index == self.schedule.settling_steps {
            add(
                &mut block.sums[FIRST_POSITIONS..],
                &block.positions,
                self.schedule.time(step.index),
            );
        }
        let stream = [
            Field::uniform(Quantity::FluidVelocity, &STREAM),
            Field::uniform(Quantity::KGradient, &[0.0; 3]),
            Field::uniform(Quantity::ParticleDensity, &self.density_ratio),
            Field::uniform(Quantity::Acceleration, &self.acceleration),
        ];
        block.advance(self.integrator, step, self.flow.fields().into_iter().chain(stream))?;
        if step.is_averaged && step.is_sampled {
            add(&mut block.sums[VELOCITIES..], &block.velocities, 1.0);
        }
        if step.index + 1 == self.schedule.steps {
            add(
                &mut block.sums[LAST_POSITIONS..],
                &block.positions,
                self.schedule.time(step.index + 1),
            );
        }
        Ok(())
    }

    fn census(&self, blocks: &[Block]) -> Vec<(&'static str, f64)> {
        let names = ["x_variance", "y_variance", "z_variance"];
        (0..3).map(|axis| (names[axis], spread(blocks, axis))).collect()
    }
}

/// Adds vectors to their sums, less `origin` along x.
fn add(sums: &mut [f64], vectors: &[[f64; 3]], origin: f64) {
    let mut terms = [0.0; 7];
    for &[x, y, z] in vectors {
        let x = x - origin;
        let sample = [1.0, x, y, z, x * x, y * y, z * z];
        terms = std::array::from_fn(|term| terms[term] + sample[term]);
    }
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
}

fn of_axis(sums: &[f64], axis: usize) -> [f64; 3] {
    [sums[0], sums[1 + axis], sums[4 + axis]]
}

fn variance([count, sum, squares]: [f64; 3]) -> f64 {
    (squares / count - (sum / count).powi(2)).abs()
}

impl FreeMotion<'_> {
    pub fn conclude(&self, cloud: Cloud, count: u64) -> Run {
        let velocities =
            [0, 1, 2].map(|axis| cloud.replicates(|sums| of_axis(&sums[VELOCITIES..], axis)));
        let mut mean = [0, 1, 2]
            .map(|axis| velocities[axis].estimate(|[count, sum, _]| STREAM[axis] + sum / count));
        let mut rms = velocities.map(|sums| sums.estimate(|sums| variance(sums).sqrt()));
        let diffusivity = [0, 1, 2].map(|axis| self.diffusivity(&cloud, axis));

        let mut run = cloud.run;
        if count < FEWEST_BLOCKS {
            for axis in 0..3 {
                let errors = self.errors_of_one_particle(&run, axis);
                [mean[axis].error, rms[axis].error] =
                    errors.map(|error| error / (count as f64).sqrt());
            }
            if mean.iter().chain(&rms).any(|estimate| estimate.error.is_nan()) {
                run.warnings.push(
                    "the record is too short to give errors; raise time.end or particles.count"
                        .into(),
                );
            }
        }
        let relative_rms = rms.map(|rms| rms.scaled(self.flow.intensity.recip()));
        run.put_estimates("velocity_mean", &mean);
        run.put_estimates("velocity_rms", &relative_rms);
        run.put_estimates("diffusivity", &diffusivity);
        if let Some(scales) = self.flow.scales {
            run.put_estimates("velocity_mean_si", &mean.map(|mean| mean.scaled(scales.velocity)));
            run.put_estimates("velocity_rms_si", &rms.map(|rms| rms.scaled(scales.velocity)));
            let unit = scales.velocity * scales.length;
            run.put_estimates("diffusivity_si", &diffusivity.map(|value| value.scaled(unit)));
        }
        run.results.push(("u_mean", mean[0]));
        run.results.extend(["u_rms", "v_rms", "w_rms"].into_iter().zip(relative_rms));
        run.results.push(("y_diffusivity", diffusivity[1]));
        run
    }

    /// Half the rate at which the variance of the positions grows over the window.
    fn diffusivity(&self, cloud: &Cloud, axis: usize) -> Estimate {
        let ends = cloud.replicates(|sums| {
            let [count, first, first_squares] = of_axis(&sums[FIRST_POSITIONS..], axis);
            let [_, last, last_squares] = of_axis(&sums[LAST_POSITIONS..], axis);
            [count, first, first_squares, last, last_squares]
        });
        ends.estimate(|[count, first, first_squares, last, last_squares]| {
            let growth =
                variance([count, last, last_squares]) - variance([count, first, first_squares]);
            // The variance about a sample's own mean is low by one part in its count.
            growth * count / (count - 1.0) / (2.0 * self.schedule.window())
        })
    }

    /// The errors of one particle's mean and rms velocity, from its own record. A few particles
    /// are too few for their spread to give them.
    fn errors_of_one_particle(&self, run: &Run, axis: usize) -> [f64; 2] {
        let column = |name| {
            run.table("trajectories").and_then(|table| table.column(name)).unwrap_or_default()
        };
        let (times, particles, all) =
            (column("time"), column("particle"), column(["u", "v", "w"][axis]));
        let start = self.schedule.time(self.schedule.settling_steps);
        let rows = (0..all.len()).filter(|&row| particles[row] == 0.0 && times[row] > start);
        let history = History::new(rows.map(|row| (times[row], [all[row], 0.0, 0.0])));
        let Statistics { mean, rms, length, .. } =
            Statistics::of(&[history.unwrap_or_default()], &[0]);
        match length {
            Length::Enough { .. } => [mean.error(), rms.error()],
            Length::Unknown if rms.value == 0.0 => [0.0; 2],
            _ => [f64::NAN; 2],
        }
    }
}
