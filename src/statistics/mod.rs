//! Statistics, each with its standard error or its confidence interval.
//!
//! [`Moments`] and [`Replicates`] give an [`Estimate`], with one standard error. The
//! rest reads a [`History`] of three components, at even or uneven times, and gives each result as
//! an [`Interval`] of 95% that allows for autocorrelation. What the samples cannot tell is NaN.
//!
//! | Call | Gives |
//! | --- | --- |
//! | [`Statistics::of`] | Mean, rms, integral time, autocorrelation, PDF, R² and [`Length`] |
//! | [`correlation`] | The correlation coefficient of two components |
//! | [`oscillation`] | The frequency of a periodic signal on a drift, if there is one |
//! | [`Regression::solve`] | The parameters of a form that is fitted to measurements |
//!
//! ```
//! use turbforce::statistics::{History, Length, Statistics, oscillation};
//!
//! let times = (0..2000).map(|step| 0.05 * f64::from(step));
//! let history = History::new(times.map(|time| (time, [0.66, (0.9 * time).sin(), 0.0])))?;
//! let shedding = oscillation(&history, 1).expect("14 cycles");
//! assert!((shedding.frequency.value * std::f64::consts::TAU - 0.9).abs() < 1e-6);
//!
//! let probes = [history];
//! let (drag, lateral) = (Statistics::of(&probes, &[0]), Statistics::of(&probes, &[1, 2]));
//! assert_eq!((drag.mean.value, drag.length), (0.66, Length::Unknown));
//! assert!((lateral.rms.value - 0.5).abs() < 0.01);
//! # Ok::<(), turbforce::statistics::HistoryError>(())
//! ```
//!
//! # Limits
//!
//! - The caller drops the transient at the start.
//! - Pooled histories must be independent. Probes within an integral length of each other are not,
//!   and their intervals come out too narrow.
//! - The integral time is Wang & Hu's: the integral of the autocorrelation over all positive lags.
//!   The sum stops after 2 integral times in a record of 30, and after 5 in one of 200. A weak tail
//!   that outlasts this is missed.
//! - A record that seems to hold under 8 integral times, or a periodic one, has a mean and an rms
//!   without intervals and no integral time. It counts as too short.
//! - Where the autocorrelation has negative lobes, the mean's interval and the [`Length`] use the
//!   integral of its square if that is larger, and so err on the safe side.
//!
//! `cargo test --release --lib statistics -- --nocapture` prints the coverage of each interval.

mod autocorrelation;
mod control;
mod curve;
mod distribution;
mod ensemble;
mod estimate;
mod fourier;
mod history;
mod interval;
mod least_squares;
mod moments;
mod oscillation;
mod projection;
mod regression;
mod stationary;
#[cfg(test)]
mod tests;

pub use control::{Controlled, controlled_mean};
pub use curve::{curve, interpolate, peak};
pub use distribution::{Bin, Distribution};
pub use estimate::{Estimate, Replicates, jackknife_error};
pub use history::{History, HistoryError};
pub use interval::Interval;
pub use moments::Moments;
pub use oscillation::{Oscillation, oscillation};
pub use regression::{Regression, Solution};
pub use stationary::{Length, Statistics, correlation};
