//! One flow, as each CFD tool exports it.

use crate::sampled::{
    FRICTION, LENGTH, Point, assert_is_the_dns, both_halves, hints, lines, lines_of, points, read,
    read_with,
};

fn with_stresses(p: Point) -> [f64; 8] {
    [p.y, p.u, p.k, p.epsilon, p.uu, p.vv, p.ww, p.uv]
}

fn with_k(p: Point) -> [f64; 4] {
    [p.y, p.u, p.k, p.epsilon]
}

#[test]
fn each_tools_headings_give_the_stresses() {
    for header in [
        "y-coordinate, x-velocity,turb-kinetic-energy, turb-diss-rate,uu-reynolds-stress,\
         vv-reynolds-stress,ww-reynolds-stress,uv-reynolds-stress",
        "\"Position[Y] (m)\",\"Velocity[i] (m/s)\",\"Turbulent Kinetic Energy (J/kg)\",\
         \"Turbulent Dissipation Rate (m^2/s^3)\",Specific Reynolds Stress uu (m^2/s^2),\
         Specific Reynolds Stress vv,Specific Reynolds Stress ww,Specific Reynolds Stress uv",
        "Y [ m ], Velocity u [ m s^-1 ], Turbulence Kinetic Energy [ m^2 s^-2 ], \
         Turbulence Eddy Dissipation [ m^2 s^-3 ], Reynolds Stress uu [ m^2 s^-2 ], \
         Reynolds Stress vv [ m^2 s^-2 ], Reynolds Stress ww, Reynolds Stress uv",
        "CoordinateY,VelocityX,TurbulentEnergyKinetic,TurbulentDissipation,ReynoldsStressXX,\
         ReynoldsStressYY,ReynoldsStressZZ,ReynoldsStressXY",
        "arc_length,U_X,turbulenceProperties:k,turbulenceProperties:epsilon,\
         turbulenceProperties:R_XX,turbulenceProperties:R_YY,turbulenceProperties:R_ZZ,\
         turbulenceProperties:R_YX",
        "Points_1,U_average:0,k_average,epsilon_average,R_0,R_1,R_2,R_3",
        "y,u,tke,eps,uu_11,uu_22,uu_33,uu_12",
    ] {
        assert_is_the_dns(read(format!("{header}\n{}", lines(",", with_stresses))), true);
    }
}

#[test]
fn a_tensors_order_is_told_from_its_values_in_either_half() {
    let all = both_halves();
    for rows in [&all[..], &all[..points().len()], &all[points().len() - 1..]] {
        let paraview =
            lines_of(rows, ",", |p| [p.y, p.u, p.epsilon, p.uu, p.vv, p.ww, p.uv, 0.0, 0.0]);
        let openfoam =
            lines_of(rows, ",", |p| [p.y, p.u, p.epsilon, p.uu, p.uv, 0.0, p.vv, 0.0, p.ww]);
        let full = lines_of(rows, ",", |p| {
            [p.y, p.u, p.epsilon, p.uu, p.uv, 0.0, p.uv, p.vv, 0.0, 0.0, 0.0, p.ww]
        });
        for (rows, count) in [(&paraview, 6), (&openfoam, 6), (&full, 9)] {
            for stem in ["R_", "R:", "UPrime2Mean_"] {
                let header: String = (0..count).map(|index| format!(",{stem}{index}")).collect();
                assert_is_the_dns(read(format!("y,U,epsilon{header}\n{rows}")), true);
            }
        }
    }
}

#[test]
fn an_unsteady_runs_means_outrank_its_instant_and_its_subgrid_part() {
    let les = |p: Point| {
        let [u, v, w] = [p.uu, p.vv, p.ww].map(f64::sqrt);
        [
            p.y,
            1.2 * p.u,
            p.u,
            0.1 * p.k,
            p.epsilon,
            u,
            v,
            w,
            p.uv,
            0.1 * p.uu,
            0.1 * p.vv,
            0.1 * p.ww,
        ]
    };
    let header = "y-coordinate,x-velocity,mean-x-velocity,turb-kinetic-energy,turb-diss-rate,\
                  rmse-x-velocity,rmse-y-velocity,rmse-z-velocity,resolved-uv-reynolds-stress,Rxx,Ryy,Rzz";
    let profile = read(format!("{header}\n{}", lines(",", les)));
    assert_eq!(profile.as_ref().unwrap().reading.unused[0], "column 10 (Rxx)");
    assert_is_the_dns(profile, true);

    let rans = |p: Point| [p.y, p.u, p.k, p.epsilon, 1e-3 * p.uu, 1e-3 * p.vv, 1e-3 * p.ww];
    let header = "y,UMean_x,k,epsilon,UPrime2Mean_xx,UPrime2Mean_yy,UPrime2Mean_zz";
    let profile = read(format!("{header}\n{}", lines(",", rans))).unwrap();
    assert!(!profile.has_stresses() && profile.warnings[0].contains("so k is used"));
}

#[test]
fn points_outside_the_mesh_are_left_out() {
    let rows = lines(",", |p| [p.u, p.k, p.epsilon, 1.0, p.y]);
    for outside in ["0,0,0,0", "nan,nan,nan,0"] {
        let text = format!(
            "U:0,k,epsilon,vtkValidPointMask,Points:1\n{outside},-1e-4\n{rows}{outside},0.02\n"
        );
        assert_is_the_dns(read(text), false);
    }
    for outside in ["nan,NaN,-nan", "null,null,null", "-1e+300,-1e+300,-1e+300"] {
        let text =
            format!("y,U,k,epsilon\n-1e-4,{outside}\n{}0.02,{outside}\n", lines(",", with_k));
        let profile = read(text);
        assert!(profile.as_ref().unwrap().description().contains("left out: 2"));
        assert_is_the_dns(profile, false);
    }
}

#[test]
fn units_in_headings_or_in_a_row_of_their_own_are_converted() {
    let scaled = |p: Point| [1e3 * p.y, 1e2 * p.u, 1e4 * p.k, 1e6 * p.epsilon];
    for header in [
        "y [mm],U (cm/s),k [cm^2/s^2],epsilon [mm2 s-3]",
        "y (mm),U [cms-1],k (cm/s)^2,Dissipation (Epsilon) [mm²/s³]",
        "y（mm）,U（cm/s）,k（cm2/s2）,epsilon（mm2/s3）",
        "y,U,k,epsilon\nmm,cm/s,cm**2/s**2,mm2/s3",
        "# y U k epsilon\n# [mm] [cm/s] [cm2/s2] [mm2/s3]",
    ] {
        assert_is_the_dns(read(format!("{header}\n{}", lines(",", scaled))), false);
    }
    let feet = |p: Point| [p.y / 0.0254, p.u / 0.3048, p.k, p.epsilon];
    assert_is_the_dns(
        read(format!("y (in),U (ft/s),k (J/kg),eps (W/kg)\n{}", lines(",", feet))),
        false,
    );
    let omega = |p: Point| [p.y, p.u, p.k, p.epsilon / (0.09 * p.k).max(1e-30)];
    let header = "Y [ m ], Velocity [ m s^-1 ], k, Turbulence Eddy Frequency [ s^-1 ]";
    assert_is_the_dns(read(format!("{header}\n{}", lines(", ", omega))), false);
    let mixed = |p: Point| [p.y, p.u, p.k / (FRICTION * FRICTION), p.epsilon];
    assert_is_the_dns(read(format!("y,U,k+,epsilon\n{}", lines(",", mixed))), false);
}

#[test]
fn a_column_of_y_plus_does_not_make_a_table_one_in_wall_units() {
    let with = |y_plus: fn(f64) -> f64| lines(",", |p| [y_plus(p.y), p.y, p.u, p.k, p.epsilon]);
    let (coordinate, on_walls) = (with(|y| y / LENGTH), with(|y| if y == 0.0 { 0.4 } else { 0.0 }));
    for text in [
        format!("y+,y [m],U [m/s],k,epsilon\n{coordinate}"),
        format!("y+,y,U,k,epsilon\n{coordinate}"),
        format!("y+,station,U [m/s],k,epsilon\n{coordinate}"),
        format!("yPlus,y,U,k,epsilon\n{on_walls}"),
    ] {
        assert_is_the_dns(read(text), false);
    }
}

#[test]
fn the_flow_and_the_wall_may_lie_along_any_axes() {
    let header = "X,Y,Z,U_x,U_y,U_z,epsilon,R_xx,R_yy,R_zz,R_xy,R_yz,R_xz";
    let z_up =
        |p: Point| [1.0, 2.0, p.y, p.u, 0.0, 0.0, p.epsilon, p.uu, p.ww, p.vv, 0.0, 0.0, p.uv];
    let along_z =
        |p: Point| [p.y, 2.0, 1.0, 1e-9, 0.0, p.u, p.epsilon, p.vv, p.ww, p.uu, 0.0, 0.0, p.uv];
    let along_y =
        |p: Point| [p.y, 2.0, 1.0, 0.0, p.u, 0.0, p.epsilon, p.vv, p.uu, p.ww, p.uv, 0.0, 0.0];
    for cells in [z_up as fn(Point) -> [f64; 13], along_z, along_y] {
        assert_is_the_dns(read(format!("{header}\n{}", lines(",", cells))), true);
    }
    assert_is_the_dns(
        read(format!("z,U,k,epsilon,uu,vv,ww,uv\n{}", lines(",", with_stresses))),
        true,
    );
}

#[test]
fn openfoams_file_names_stand_for_headers() {
    let velocity = ("a/x_by_h_01_U.xy", lines(" \t", |p| [p.y, p.u, 0.0, 0.0]));
    let scalars =
        ("a/x_by_h_01_p_rgh_k_nut_epsilon.xy", lines(" \t", |p| [p.y, 1.0, p.k, 0.0, p.epsilon]));
    let tensor = |p: Point| [0.5, p.y, 0.1, p.uu, p.uv, 0.0, p.vv, 0.0, p.ww];
    let stresses = ("a/line_turbulenceProperties:R.xy", lines(" ", tensor));
    let files = [velocity, scalars, stresses];
    assert_is_the_dns(read_with(&files[..2], &hints(&[])), false);
    assert_is_the_dns(read_with(&files, &hints(&[])), true);
    let together = ("line_epsilon_k_U.xy", lines(" ", |p| [p.y, p.epsilon, p.k, p.u, 0.0, 0.0]));
    assert_is_the_dns(read_with(&[together], &hints(&[])), false);
}

/// A file for each of U, k and ε, with these names, and this text around its two columns.
fn one_each(
    names: [&'static str; 3],
    wrap: impl Fn(usize, String) -> String,
) -> Vec<(&'static str, String)> {
    let file = |at: usize| (names[at], wrap(at, lines("\t", |p| [p.y, with_k(p)[at + 1]])));
    (0..3).map(file).collect()
}

#[test]
fn each_quantity_may_have_a_file_of_its_own() {
    let labels =
        ["Mean X Velocity", "Turbulent Kinetic Energy (k)", "Turbulent Dissipation Rate (Epsilon)"];
    let fluent = one_each(["a.xy", "b.xy", "c.xy"], |at, rows| {
        let label = labels[at];
        format!(
            "(title \"{label}\")\n(labels \"Position\" \"{label}\")\n\n((xy/key/label \"line 1\")\n{rows})\n"
        )
    });
    assert_is_the_dns(read_with(&fluent, &hints(&[])), false);
    let named = one_each(["U.dat", "run-2-tke.txt", "epsilon.csv"], |_, rows| rows);
    assert_is_the_dns(read_with(&named, &hints(&[])), false);
}

#[test]
fn columns_can_be_mapped_file_by_file() {
    let mut files = one_each(["/runs/a.dat", "/runs/1/b.dat", "/runs/2/b.dat"], |_, rows| rows);
    let mut mapping =
        vec![("y", "1"), ("u", "a.dat:2"), ("k", "1/b.dat:2"), ("epsilon", "2/b.dat: 2")];
    assert_is_the_dns(read_with(&files, &hints(&mapping)), false);

    files[0].1 = format!("speed:0,height\n{}", lines(",", |p| [p.u, p.y]));
    mapping.splice(..2, [("y", "a.dat:height"), ("y", "b.dat:1"), ("u", "a.dat:speed:0")]);
    assert_is_the_dns(read_with(&files, &hints(&mapping)), false);
    mapping[3].1 = "c.dat:2";
    let message = read_with(&files, &hints(&mapping)).unwrap_err().to_string();
    assert!(message.contains("flow.columns.k"), "{message}");
}

#[test]
fn the_blocks_of_cfd_post_and_the_plots_of_star_ccm_are_read() {
    let links: String =
        (1..points().len()).map(|point| format!("{}, {point}\n", point - 1)).collect();
    let line = format!(
        "\n[Name]\nLine 1\n\n[Data]\nY [ m ], Velocity u [ m s^-1 ], k, epsilon\n{}\n[Lines]\n{links}",
        lines(", ", with_k)
    );
    assert_is_the_dns(read(line), false);
    let series = |at: usize| {
        let (name, rows) = (["U", "k", "epsilon"][at], lines(", ", |p| [with_k(p)[at + 1], p.y]));
        format!("[Name]\nSeries {at}\n\n[Data]\n{name}, Y [ m ]\n{rows}\n")
    };
    assert_is_the_dns(read((0..3).map(series).collect()), false);

    let curves = [
        "Velocity: Magnitude (m/s)",
        "Turbulent Kinetic Energy (J/kg)",
        "Turbulent Dissipation Rate (m^2/s^3)",
    ];
    let header = curves.map(|curve| format!("\"Probe: Direction [0,1,0] (m)\",\"Probe: {curve}\""));
    let (up, down) = (points(), points().into_iter().rev());
    let rows = up
        .iter()
        .zip(down)
        .map(|(&a, b)| lines_of(&[a], ",", |a| [a.y, a.u, b.y, b.k, a.y, a.epsilon]));
    assert_is_the_dns(read(format!("{}\n{}", header.join(","), rows.collect::<String>())), false);
}

#[test]
fn tecplots_packings_and_fluents_profiles_are_read() {
    let count = points().len();
    let by_variable = |at: usize| lines(" ", |p| [with_k(p)[at]]);
    let block: Vec<_> = (0..4)
        .flat_map(|at| points().into_iter().map(move |p| with_k(p)[at].to_string()))
        .collect();
    let block: String = block.chunks(5).map(|line| line.join(" ") + "\n").collect();
    let links: String = (1..count).map(|point| format!("{point} {}\n", point + 1)).collect();
    let (names, rows) =
        ("VARIABLES = \"Y\"\n\"X Velocity\"\n\"k\" \"epsilon\"\n", lines(" ", with_k));
    for zone in [
        format!(
            "ZONE T=\"block I=2\"\n I={count}, J=1, K=1, ZONETYPE=Ordered\n DATAPACKING=POINT\n{rows}"
        ),
        format!("DATASETAUXDATA Common.UVar=\"2\"\nZONE I={count}, F=BLOCK\n{block}"),
        format!(
            "ZONE\n Nodes={count}, Elements={}, ZONETYPE=FELineSeg\n DATAPACKING=BLOCK\n{block}{links}",
            count - 1
        ),
        format!("ZONE N={count}, E={}, F=FEPOINT, ET=LINESEG\n{rows}{links}", count - 1),
        format!("ZONE I={count}\n{}", lines("\n", with_k)),
    ] {
        assert_is_the_dns(read(format!("TITLE = \"a\"\n{names}{zone}")), false);
    }
    let fields = ["y", "x-velocity", "turb-kinetic-energy", "turb-diss-rate"];
    let fields: String =
        (0..4).map(|at| format!("({}\n{})\n", fields[at], by_variable(at))).collect();
    assert_is_the_dns(read(format!("((outlet point {count})\n{fields})\n")), false);
}

#[test]
fn a_column_or_a_row_that_is_written_twice_is_one() {
    let twice = |p: Point| [p.y, p.u, p.k, p.epsilon, p.y];
    let again = lines_of(&points()[20..21], ",", |p| twice(Point { u: p.u * (1.0 + 1e-6), ..p }));
    let text =
        format!("y-coordinate,x-velocity,k,epsilon,y-coordinate\n{}{again}", lines(",", twice));
    assert_is_the_dns(read(text), false);
}
