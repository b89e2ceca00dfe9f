//! The standard drag curve of a sphere (Clift, Grace & Weber 1978, table 5.2).

/// The drag coefficient, up to a Reynolds number of 12,000.
pub fn standard_drag(reynolds: f64) -> f64 {
    let (stokes, log) = (24.0 / reynolds, reynolds.log10());
    match reynolds {
        ..0.01 => stokes + 3.0 / 16.0,
        ..20.0 => stokes * (1.0 + 0.1315 * reynolds.powf(0.82 - 0.05 * log)),
        ..260.0 => stokes * (1.0 + 0.1935 * reynolds.powf(0.6305)),
        ..1500.0 => 10f64.powf(1.6435 + log * (-1.1242 + 0.1558 * log)),
        _ => 10f64.powf(-2.4571 + log * (2.5558 + log * (-0.9295 + 0.1049 * log))),
    }
}

/// The velocity at which that drag bears a sphere's weight, over `√((ρ_p/ρ − 1)·g·D)`.
pub fn terminal_velocity(galileo: f64) -> f64 {
    // Each pass at least halves the error of the logarithm.
    (0..60).fold(1.0, |velocity, _| (4.0 / (3.0 * standard_drag(galileo * velocity))).sqrt())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pieces_of_the_curve_meet() {
        for joint in [0.01, 20.0, 260.0, 1500.0] {
            let jump = standard_drag(joint) / standard_drag(joint * (1.0 - 1e-9)) - 1.0;
            assert!(jump.abs() < 0.01, "{joint}: {jump}");
        }
    }

    #[test]
    fn a_slow_sphere_settles_at_stokess_velocity() {
        assert!((terminal_velocity(0.01) * 18.0 / 0.01 - 1.0).abs() < 1e-6);
    }
}
